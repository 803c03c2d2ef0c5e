//! The values that a policy's settings can have, and the error for a wrong one.

use std::fmt;
use std::str::FromStr;

use precis_core::internal::show::Escaped;

/// The kind of name that a policy is for. It decides the identity, and the other
/// settings' defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Base {
    /// A login name. A name that UsernameCaseMapped accepts has that profile's result as its login
    /// key.
    Username,
    /// An email address, with a username's identity before the `@` and a domain's after it.
    Email,
    /// A name to show, which may hold spaces, symbols and emoji.
    DisplayName,
    /// The profile of RFC 8265 §3.3, as it is.
    UsernameCaseMapped,
    /// The profile of RFC 8265 §3.4, as it is.
    UsernameCasePreserved,
    /// The profile of RFC 8266, as it is.
    Nickname,
}

/// How a login key ignores case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Case {
    /// By lowercasing: `Strauß` and `Strauss` are two names.
    Lowercase,
    /// By case folding: `Strauß` and `Strauss` are one name.
    Fold,
    /// By Turkish lowercasing: `I` gives `ı`, and `İ` gives `i`.
    Turkish,
    /// Case matters: `Ana` and `ana` are two names.
    Preserve,
}

/// Whether a name may mix scripts. Latin with Japanese, Chinese or Korean counts as one script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mixing {
    /// A name must have one script. In an email address, each label counts on its own, and so does
    /// each side of a `+`.
    Refuse,
    /// Each word may have a script of its own. Spaces, punctuation and symbols separate words.
    Words,
    /// A name may mix any scripts.
    Allow,
}

/// Which characters a new name may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Characters {
    /// All that the base allows.
    All,
    /// Only those in common modern use, which UTS #39 §3.1 allows in identifiers.
    Recommended,
    /// Only ASCII, in the name's text. In an email address, only the part before the `@` is judged.
    Ascii,
}

/// Where in a new name ASCII punctuation may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PunctuationAt {
    /// Anywhere.
    Anywhere,
    /// Not at either end, and not twice in a row: `mona.` and `mona..dale` are refused.
    Between,
}

/// Which look-alike keys a name gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LookAlikes {
    /// Keys that match for names which are hard to tell apart: `martin` and `rnartin`.
    Strict,
    /// Keys that also ignore accents, strokes, small capitals, spaces and punctuation,
    /// and take `vv` for `w` and `i` for `l`: `admin` and `Àd.m1n`.
    Loose,
    /// No look-alike keys.
    Off,
}

/// Gives a type the words that stand for its values in a file.
macro_rules! words {
    ($type:ident, $setting:literal: $($value:ident = $word:literal),*) => {
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $(Self::$value => $word),* })
            }
        }

        /// Reads the word that a policy file uses, in any letter case.
        impl FromStr for $type {
            type Err = SettingError;

            fn from_str(word: &str) -> Result<Self, SettingError> {
                one_of($setting, word, &[$(($word, Self::$value)),*])
            }
        }
    };
}

words!(Base, "base": Username = "username", Email = "email", DisplayName = "display-name",
    UsernameCaseMapped = "UsernameCaseMapped", UsernameCasePreserved = "UsernameCasePreserved",
    Nickname = "Nickname");
words!(Case, "case": Lowercase = "lowercase", Fold = "fold", Turkish = "turkish", Preserve = "preserve");
words!(Mixing, "mixing": Refuse = "refuse", Words = "words", Allow = "allow");
words!(Characters, "characters": All = "all", Recommended = "recommended", Ascii = "ascii");
words!(PunctuationAt, "punctuation_at": Anywhere = "anywhere", Between = "between");
words!(LookAlikes, "look_alikes": Strict = "strict", Loose = "loose", Off = "off");

fn one_of<T: Copy>(
    setting: &'static str,
    word: &str,
    choices: &[(&str, T)],
) -> Result<T, SettingError> {
    let plain = |word: &str| word.replace(['-', '_'], "").to_ascii_lowercase();
    let found = choices.iter().find(|choice| plain(choice.0) == plain(word));
    found.map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        SettingError::of(
            setting,
            format!(
                "cannot be {}; it is one of {}",
                quoted(word),
                words.join(", ")
            ),
        )
    })
}

/// The beginning of a value, for a message.
pub(crate) fn quoted(value: &str) -> String {
    format!("\"{}\"", value.chars().take(40).collect::<String>())
}

/// A mistake in a policy's settings, or in its file.
///
/// ```
/// use precis_policy::{Base, Policy};
///
/// let error = Policy::builder(Base::Email).reserved(["admin"]).build().unwrap_err();
/// assert_eq!(error.to_string(), "reserved makes no sense for the base email");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct SettingError {
    pub(crate) line: Option<usize>,
    pub(crate) setting: Option<&'static str>,
    pub(crate) message: String,
}

impl SettingError {
    pub(crate) fn of(setting: &'static str, rest_of_sentence: impl fmt::Display) -> Self {
        SettingError {
            line: None,
            setting: Some(setting),
            message: format!("{setting} {rest_of_sentence}"),
        }
    }

    /// The line of the file, from 1. A policy that is built in Rust has none.
    pub const fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        Escaped(&self.message).fmt(f)
    }
}
