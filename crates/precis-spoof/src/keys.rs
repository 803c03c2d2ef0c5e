//! Look-alike keys: the skeleton of UTS #39 §4, case-folded.

use icu_casemap::CaseMapper;
use icu_locale_core::LanguageIdentifier;
use precis_core::facts::{Facts, survey};
use precis_profiles::{Error, Profile};

use crate::cache::{entry, uncached_key};
use crate::display_order::display_order;
use crate::ink::{Blanks, ink, may_hide_something};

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
        let mut seen = survey(comparison_key);
        let mut lowercase = comparison_key.into();
        if seen.any(Facts::CAPITAL) {
            let root = &LanguageIdentifier::UNKNOWN;
            lowercase = CaseMapper::new().lowercase_to_string(comparison_key, root);
        }
        let mut keys = LookAlikeKeys {
            first: skeleton("", &lowercase),
            others: Vec::new(),
            displayed_differs: false,
        };
        if text != lowercase {
            keys.displayed_differs = keys.add(skeleton("", text));
            seen |= survey(text);
            keys.add_readings(text, seen);
        }
        keys.add_readings(&lowercase, seen);
        if !seen.any(Facts::RTL) {
            keys.add_twins();
        }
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
        self.add(skeleton("", text));
        let seen = survey(text);
        self.add_readings(text, seen);
        if !seen.any(Facts::RTL) {
            self.add_twins();
        }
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
            self.others.push(key);
        }
        is_new
    }

    /// Adds the keys of what the eye makes of `text`, whose facts are among `seen`.
    fn add_readings(&mut self, text: &str, seen: Facts) {
        let is_plain_ascii = !seen.any(Facts::SPACE | Facts::NOT_FREEFORM) && text.is_ascii();
        let hides_something = !is_plain_ascii && may_hide_something(text);
        let is_rtl = seen.any(Facts::RTL) && survey(text).any(Facts::RTL);
        let reordered = is_rtl.then(|| display_order(text));
        if hides_something {
            for blanks in [Blanks::AsNothing, Blanks::AsSpaces] {
                let inked = ink(text, blanks);
                self.add(skeleton("", &inked));
                if let Some(reordered) = &reordered {
                    // A blank has a direction of its own, which can move what is around it.
                    self.add_in_display_order(&ink(reordered, blanks));
                    self.add_in_display_order(&display_order(&inked));
                }
            }
        } else if let Some(reordered) = &reordered {
            self.add_in_display_order(reordered);
        }
    }

    fn add_in_display_order(&mut self, shown: &str) {
        let key = skeleton(IN_DISPLAY_ORDER, shown);
        // Latin with a Hebrew letter or two can pass for Latin alone.
        let bare = &key[IN_DISPLAY_ORDER.len()..];
        if survey(shown).any(Facts::BIDI_L) && !survey(bare).any(Facts::RTL) {
            self.add(bare.into());
        }
        self.add(key);
    }

    /// Hebrew and Arabic have letters for `l`, `o` and `v`, so `סטוסט` passes for
    /// `volvo`. A name of no other letters needs a key in display order to meet it.
    fn add_twins(&mut self) {
        const IMITABLE: [char; 3] = ['l', 'o', 'v'];
        let is_imitable = |key: &&str| {
            key.chars()
                .all(|c| IMITABLE.contains(&c) || !c.is_alphabetic())
                && key.contains(IMITABLE)
        };
        let imitable = self.iter().filter(is_imitable);
        let twins: Vec<String> = imitable
            .map(|key| [IN_DISPLAY_ORDER, key].concat())
            .collect();
        for twin in twins {
            self.add(twin);
        }
    }
}

/// Joins the keys of the characters, unless marks could change places between two of them.
fn skeleton(prefix: &str, text: &str) -> String {
    // With room for an `m` or two, whose key is `rn`.
    let mut key = String::with_capacity(text.len() + 8);
    key.push_str(prefix);
    let mut open = false;
    for entry in text.chars().map(entry) {
        if open && entry.open_before {
            return [prefix, &uncached_key(text)].concat();
        }
        open = entry.open_after;
        match *entry.key.as_bytes() {
            // Most keys are one letter, which is not worth a call to copy.
            [byte @ ..0x80] => key.push(byte.into()),
            _ => key.push_str(&entry.key),
        }
    }
    key
}
