//! Look-alike keys: the case-folded skeleton (UTS #39 §4) of each form of a name, and of
//! each way to read that form in `readings.rs`.

use precis_profiles::{Error, Profile};
use precis_text::{TextFacts, lowercase, skeleton};

use crate::earlier_keys;
use crate::ink::ways_to_read_blanks;
use crate::readings::{Order, READINGS, Text, View};

/// The most keys of one name. Only a text to which many readings apply comes near it.
pub const MOST_KEYS: usize = 32;

/// The prefix of a key that is in display order. Without it, a right-to-left name would share a key
/// with the same letters in reverse. No other key holds an ASCII capital.
const IN_DISPLAY_ORDER: &str = "R";

/// The keys that a name shares with the names that look like it.
///
/// A key is the UTS #39 skeleton of the name, case-folded because the skeleton of
/// `0` is `O`. Most names have one. `Ian` has two, since it looks like `lan` as
/// displayed and like `ian` to someone who ignores case. Right-to-left text, and
/// whatever fonts draw alike, add more, up to 32. Store all of [`iter`](Self::iter) for a new
/// name under one unique index.
///
/// **Unlike an enforced string, a key can change.** When [`KEY_VERSION`](crate::KEY_VERSION)
/// changes, add each name's new keys to a table with no unique index, since two names may now share
/// one. A key is not a name: never show it, and never log
/// in by it.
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
    /// The first is the key of the name in lowercase.
    keys: Vec<String>,
    /// The index of the key of the name as displayed.
    displayed: usize,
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
        keys_of_forms(text, comparison_key, &[])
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
        let (form, key) = Text::with_key(text);
        self.add(key);
        self.add_readings(form.if_readable().as_slice());
        self
    }

    /// The key of the name as it is displayed.
    pub fn displayed(&self) -> &str {
        &self.keys[self.displayed]
    }

    /// The key of the name in lowercase.
    pub fn lowercased(&self) -> &str {
        &self.keys[0]
    }

    /// All the different keys, the lowercased one first.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.keys.iter().map(String::as_str)
    }

    /// Whether the two names have a key in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.iter()
            .any(|key| other.iter().any(|theirs| key == theirs))
    }

    /// Adds a key for each reading of each form. The most important keys come first, because any
    /// beyond `MOST_KEYS` are left out.
    fn add_readings(&mut self, forms: &[Text<'_>]) {
        if forms.is_empty() {
            return;
        }
        let mut earlier = Vec::new();
        for blanks in ways_to_read_blanks(forms.iter().map(|form| (form.text, form.facts))) {
            if self.keys.len() == MOST_KEYS {
                return;
            }
            let mut views: Vec<_> = forms.iter().map(|form| form.view(&blanks)).collect();
            earlier.extend(earlier_keys::redraw(&mut views));
            self.add_readings_of(&views);
        }
        earlier.into_iter().for_each(|key| self.add(key));
    }

    fn add_readings_of(&mut self, views: &[View<'_>]) {
        for read in READINGS {
            for (text, order) in views.iter().filter_map(read) {
                let (key, facts) = skeleton(&text);
                match order {
                    Order::Stored => self.add(key),
                    Order::Displayed => self.add_displayed(&key, facts),
                }
            }
        }
    }

    fn add_displayed(&mut self, key: &str, facts: TextFacts) {
        // Latin with a Hebrew letter or two can pass for Latin alone.
        if facts.any(TextFacts::LEFT_TO_RIGHT) && !facts.any(TextFacts::SKELETON_RIGHT_TO_LEFT) {
            self.add(key.into());
        }
        if !key.is_empty() {
            self.add([IN_DISPLAY_ORDER, key].concat());
        }
    }

    fn add(&mut self, key: String) {
        let second = with_rn(&key);
        for key in [key].into_iter().chain(second) {
            if !key.is_empty() && self.keys.len() < MOST_KEYS && !self.keys.contains(&key) {
                self.keys.push(key);
            }
        }
    }
}

/// [`LookAlikeKeys::of`], with the keys of `other_forms` too.
pub fn keys_of_forms(text: &str, comparison_key: &str, other_forms: &[&str]) -> LookAlikeKeys {
    // Start from the comparison key, so that names which compare equal share a key.
    let lowercased = lowercase(comparison_key);
    let (first, key) = Text::with_key(&lowercased);
    let mut keys = LookAlikeKeys {
        keys: Vec::with_capacity(4),
        displayed: 0,
    };
    keys.keys.push(key);
    let mut readable = Vec::from_iter(first.if_readable());
    if text != lowercased {
        let (form, key) = Text::with_key(text);
        keys.displayed = usize::from(!key.is_empty() && key != keys.keys[0]);
        keys.add(key);
        readable.extend(form.if_readable());
    }
    if let Some(key) = with_rn(&keys.keys[0]) {
        keys.add(key);
    }
    for (index, &other) in other_forms.iter().enumerate() {
        if other != text && other != lowercased && !other_forms[..index].contains(&other) {
            let (form, key) = Text::with_key(other);
            keys.add(key);
            readable.extend(form.if_readable());
        }
    }
    keys.add_readings(&readable);
    keys
}

/// A second key, with `rn` for each `m`. The skeleton of a small `m` is `rn`, but a letter that
/// looks like a capital `M` is case-folded to `m` afterwards.
fn with_rn(key: &str) -> Option<String> {
    key.bytes()
        .any(|byte| byte == b'm')
        .then(|| key.replace('m', "rn"))
}

/// The keys in the order of [`LookAlikeKeys::iter`].
impl From<LookAlikeKeys> for Vec<String> {
    fn from(keys: LookAlikeKeys) -> Self {
        keys.keys
    }
}
