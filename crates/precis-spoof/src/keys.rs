//! Look-alike keys: the skeleton of UTS #39 §4, case-folded.

use icu_casemap::CaseMapper;
use icu_locale_core::LanguageIdentifier;
use precis_core::facts::{Facts, survey};
use precis_profiles::{Error, Profile};

use crate::cache::{entry, uncached_key};

/// The keys that a name shares with the names that look like it.
///
/// A key is the UTS #39 skeleton of the enforced string, case-folded because the
/// skeleton of `0` is `O`. A name with capitals has two, since `Ian` looks like
/// `lan` as displayed and like `ian` to someone who ignores case. Store all of
/// [`iter`](Self::iter) under one unique index.
///
/// **Unlike an enforced string, a key can change with the Unicode version.**
/// Compute the stored keys again when [`UNICODE_VERSION`](crate::UNICODE_VERSION)
/// changes. A key is no name: never show it, and never log in by it.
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
    displayed: String,
    /// Empty where it would be the same.
    lowercased: String,
}

impl LookAlikeKeys {
    /// Enforces `name` under `profile`, and gives the keys of the result.
    ///
    /// # Errors
    ///
    /// If the profile refuses the name, or the result has no comparison key.
    pub fn new(profile: impl Profile, name: &str) -> Result<Self, Error> {
        let (enforced, key) = profile.enforce_with_key(name)?;
        let mut keys = Self::empty();
        keys.set(&enforced, key.as_deref());
        Ok(keys)
    }

    /// A value for [`set`](Self::set) to fill.
    #[doc(hidden)]
    pub const fn empty() -> Self {
        LookAlikeKeys {
            displayed: String::new(),
            lowercased: String::new(),
        }
    }

    /// Becomes the keys of an enforced string and its comparison key, without allocating anew.
    #[doc(hidden)]
    pub fn set(&mut self, enforced: &str, comparison_key: Option<&str>) {
        write_key(enforced, &mut self.displayed);
        self.lowercased.clear();
        // From the comparison key, so that names which compare equal share this one.
        let text = comparison_key.unwrap_or(enforced);
        if survey(text).any(Facts::CAPITAL) {
            let lower = CaseMapper::new().lowercase_to_string(text, &LanguageIdentifier::UNKNOWN);
            write_key(&lower, &mut self.lowercased);
        } else if comparison_key.is_some() {
            write_key(text, &mut self.lowercased);
        }
        if self.lowercased == self.displayed {
            self.lowercased.clear();
        }
    }

    /// The key of the name as it is displayed.
    pub fn displayed(&self) -> &str {
        &self.displayed
    }

    /// The key of the name in lowercase.
    pub fn lowercased(&self) -> &str {
        if self.lowercased.is_empty() {
            &self.displayed
        } else {
            &self.lowercased
        }
    }

    /// The one or two different keys, the lowercased one first.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let lowercased = Some(self.lowercased.as_str()).filter(|key| !key.is_empty());
        lowercased.into_iter().chain([self.displayed()])
    }

    /// Whether the two names have a key in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.iter()
            .any(|key| other.iter().any(|theirs| key == theirs))
    }
}

/// Joins the keys of the characters, unless marks could change places between two of them.
fn write_key(text: &str, key: &mut String) {
    key.clear();
    let mut open = false;
    for entry in text.chars().map(entry) {
        if open && entry.open_before {
            *key = uncached_key(text);
            return;
        }
        open = entry.open_after;
        match *entry.key.as_bytes() {
            // Most keys are one letter, which is not worth a call to copy.
            [byte @ ..0x80] => key.push(byte.into()),
            _ => key.push_str(&entry.key),
        }
    }
}
