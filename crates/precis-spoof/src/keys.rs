//! Look-alike keys: the skeleton of UTS #39 §4, case-folded.

use std::borrow::Cow;

use precis_profiles::{Error, Profile};

use crate::cache::entry;
use crate::display_order::display_order;
use crate::ink::{ink, may_hide_something, readings};
use crate::signs::Signs;
use crate::skeleton::folded_skeleton;

/// Begins the keys that are in display order. Without it, such a key would be the
/// stored-order key of the name's reverse. No other key holds an ASCII capital.
const IN_DISPLAY_ORDER: &str = "R";

/// The keys that a name shares with the names that look like it.
///
/// A key is the UTS #39 skeleton of the name, case-folded because the skeleton of
/// `0` is `O`. Most names have one. `Ian` has two, since it looks like `lan` as
/// displayed and like `ian` to someone who ignores case. Right-to-left text, blank
/// glyphs and hidden dots add more. Store all of [`iter`](Self::iter) under one
/// unique index.
///
/// **Unlike an enforced string, a key can change.** Compute the stored keys again
/// when [`KEY_VERSION`](crate::KEY_VERSION) changes. A key is no name: never show
/// it, and never log in by it.
///
/// ```
/// use precis_profiles::Nickname;
/// use precis_spoof::LookAlikeKeys;
///
/// let keys = LookAlikeKeys::new(Nickname, "Ian")?;
/// assert_eq!(keys.iter().collect::<Vec<_>>(), ["ian", "lan"]);
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LookAlikeKeys {
    /// The key of the name in lowercase.
    first: String,
    others: Vec<String>,
    /// Whether the key of the name as displayed is the first of `others`.
    displayed_differs: bool,
}

impl LookAlikeKeys {
    /// Enforces `name` under `profile`, and gives the keys of the result.
    ///
    /// # Errors
    ///
    /// If the profile refuses the name, or the result has no comparison key.
    pub fn new(profile: impl Profile, name: &str) -> Result<Self, Error> {
        let (enforced, key) = profile.enforce_with_key(name)?;
        Ok(Self::of(&enforced, key.as_deref().unwrap_or(&enforced)))
    }

    /// The keys of a name that is shown as `text` and compared by `comparison_key`.
    pub fn of(text: &str, comparison_key: &str) -> Self {
        // From the comparison key, so that names which compare equal share a key.
        let mut lowercase = Cow::Borrowed(comparison_key);
        let (mut first, mut signs) = skeleton("", &lowercase);
        if signs.has(Signs::CAPITAL) {
            lowercase = precis_profiles::internal::lowercase(comparison_key).into();
            (first, signs) = skeleton("", &lowercase);
        }
        let mut keys = LookAlikeKeys {
            first,
            others: Vec::new(),
            displayed_differs: false,
        };
        if text != lowercase {
            let (displayed, signs) = skeleton("", text);
            keys.displayed_differs = keys.add(displayed);
            keys.add_readings(text, signs);
        }
        keys.add_readings(&lowercase, signs);
        keys
    }

    /// Adds the keys of another form in which people see the name. A service that
    /// shows names as they were typed needs this.
    ///
    /// ```
    /// use precis_profiles::UsernameCaseMapped;
    /// use precis_spoof::LookAlikeKeys;
    ///
    /// let taken = LookAlikeKeys::new(UsernameCaseMapped, "lemon")?;
    /// let wanted = LookAlikeKeys::new(UsernameCaseMapped, "Iemon")?;
    /// assert!(!wanted.overlaps(&taken));
    /// assert!(wanted.also_shown_as("Iemon").overlaps(&taken));
    /// # Ok::<(), precis_profiles::Error>(())
    /// ```
    #[must_use]
    pub fn also_shown_as(mut self, text: &str) -> Self {
        let (key, signs) = skeleton("", text);
        self.add(key);
        self.add_readings(text, signs);
        self
    }

    /// The key of the name as it is displayed.
    pub fn displayed(&self) -> &str {
        let differing = self.others.first().filter(|_| self.displayed_differs);
        differing.unwrap_or(&self.first)
    }

    /// The key of the name in lowercase.
    pub fn lowercased(&self) -> &str {
        &self.first
    }

    /// All the different keys, the lowercased one first.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let others = self.others.iter().map(String::as_str);
        [self.lowercased()].into_iter().chain(others)
    }

    /// Whether the two names have a key in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.iter()
            .any(|key| other.iter().any(|theirs| key == theirs))
    }

    /// Tells whether the key was new.
    fn add(&mut self, key: String) -> bool {
        let is_empty = key.is_empty() || key == IN_DISPLAY_ORDER;
        let is_new = !is_empty && self.iter().all(|known| known != key);
        if is_new {
            // Folding leaves `m` of a capital, although the key of a small one is `rn`.
            let unfolded = key.contains('m').then(|| key.replace('m', "rn"));
            self.others.push(key);
            unfolded.into_iter().for_each(|key| _ = self.add(key));
        }
        is_new
    }

    /// Adds the keys of what the eye makes of `text`, which has these `signs`.
    #[inline]
    fn add_readings(&mut self, text: &str, signs: Signs) {
        if !(signs.has(Signs::MAY_HIDE) && may_hide_something(text)) {
            return self.add_in_display_order(text, signs);
        }
        // A blank has a direction of its own, which can move what is around it.
        let displayed = signs.has(Signs::RIGHT_TO_LEFT).then(|| display_order(text));
        for reading in readings(text) {
            let inked = ink(text, &reading);
            let (key, inked_signs) = skeleton("", &inked);
            self.add(key);
            self.add_in_display_order(&inked, inked_signs);
            if let Some(displayed) = &displayed {
                self.add_as_displayed(&ink(displayed, &reading));
            }
        }
    }

    /// Right-to-left text needs such a key, and so does whatever it can spell.
    #[inline]
    fn add_in_display_order(&mut self, text: &str, signs: Signs) {
        if signs.has(Signs::RIGHT_TO_LEFT) {
            self.add_as_displayed(&display_order(text));
        } else if signs.has(Signs::KEY_IMITABLE) && !signs.has(Signs::KEY_INIMITABLE) {
            self.add_as_displayed(text);
        }
    }

    /// `shown` has its characters from left to right.
    fn add_as_displayed(&mut self, shown: &str) {
        let (key, signs) = skeleton(IN_DISPLAY_ORDER, shown);
        // Latin with a Hebrew letter or two can pass for Latin alone.
        if signs.has(Signs::LEFT_TO_RIGHT) && !signs.has(Signs::KEY_RIGHT_TO_LEFT) {
            self.add(key[IN_DISPLAY_ORDER.len()..].into());
        }
        self.add(key);
    }
}

/// The keys in the order of [`LookAlikeKeys::iter`].
impl From<LookAlikeKeys> for Vec<String> {
    fn from(
        LookAlikeKeys {
            first, mut others, ..
        }: LookAlikeKeys,
    ) -> Self {
        others.insert(0, first);
        others
    }
}

/// The key of `text` after `prefix`, and the signs of its characters. It joins their
/// keys, unless marks could change places between two of them.
fn skeleton(prefix: &str, text: &str) -> (String, Signs) {
    // With room for a few of `m`, whose key is `rn`.
    let mut key = String::with_capacity(text.len() + 8);
    key.push_str(prefix);
    let (mut signs, mut previous, mut may_reorder) = (Signs::default(), Signs::default(), false);
    for entry in text.chars().map(entry) {
        may_reorder |= previous.has(Signs::OPEN_AFTER) & entry.signs.has(Signs::OPEN_BEFORE);
        (signs, previous) = (signs | entry.signs, entry.signs);
        match entry.short_key {
            Some(c) => key.push(c),
            None => key.push_str(&entry.key),
        }
    }
    if may_reorder {
        key = [prefix, &folded_skeleton(text)].concat();
    }
    (key, signs)
}
