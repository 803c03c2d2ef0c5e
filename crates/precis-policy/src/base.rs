//! What each [`Base`] means. No other file matches on a `Base`.

use crate::{Base, Case, LookAlikes, Mixing};

/// What RFC 5322 §3.2.3 allows in a dot-atom, besides letters and digits.
pub(crate) const DOT_ATOM: &str = "!#$%&'*+-/=?^_`{|}~.";

/// How a name gets its text and its login key. The module `identity` has the code for each form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// A username that is shown as it was typed.
    Username,
    /// A username that is shown as its login key.
    MappedUsername,
    Address,
    DisplayName,
    Nickname,
}

#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) form: Form,
    /// Whether this is `username`, `email` or `display-name`. Those three tolerate what keyboards
    /// type, such as a curly apostrophe, and check digits and marks. A bare RFC profile does
    /// neither.
    pub(crate) is_ready: bool,
    pub(crate) needs_a_letter_or_digit: bool,
    /// The settings that make no sense for this base.
    pub(crate) lacks: &'static [&'static str],
    // The defaults of the settings.
    pub(crate) case: Case,
    pub(crate) max_length: usize,
    /// `None` allows all.
    pub(crate) punctuation: Option<&'static str>,
    pub(crate) mixing: Mixing,
    pub(crate) look_alikes: LookAlikes,
}

/// The defaults of a bare RFC profile. Each base states only how it differs from these.
const PROFILE: Definition = Definition {
    form: Form::Username,
    is_ready: false,
    needs_a_letter_or_digit: false,
    lacks: &["dotless_domains"],
    case: Case::Lowercase,
    max_length: usize::MAX,
    punctuation: None,
    mixing: Mixing::Refuse,
    look_alikes: LookAlikes::Strict,
};

impl Base {
    pub(crate) const fn definition(self) -> &'static Definition {
        match self {
            Self::Username => &Definition {
                is_ready: true,
                needs_a_letter_or_digit: true,
                max_length: 64,
                punctuation: Some("._-'"),
                ..PROFILE
            },
            Self::Email => &Definition {
                form: Form::Address,
                is_ready: true,
                lacks: &[
                    "spaces",
                    "reserved",
                    "reserved_words",
                    "punctuation_at",
                    "digits_only",
                ],
                punctuation: Some(DOT_ATOM),
                // A person cannot choose another address, so refusing a look-alike would lock them
                // out.
                look_alikes: LookAlikes::Off,
                ..PROFILE
            },
            Self::DisplayName => &Definition {
                form: Form::DisplayName,
                is_ready: true,
                lacks: &["spaces", "dotless_domains"],
                max_length: 64,
                mixing: Mixing::Words,
                ..PROFILE
            },
            Self::UsernameCaseMapped => &Definition {
                form: Form::MappedUsername,
                ..PROFILE
            },
            Self::UsernameCasePreserved => &Definition {
                case: Case::Preserve,
                ..PROFILE
            },
            Self::Nickname => &Definition {
                form: Form::Nickname,
                lacks: &["spaces", "dotless_domains"],
                ..PROFILE
            },
        }
    }
}

impl Form {
    /// Whether spaces split a name into userparts (RFC 8265 §3.1).
    pub(crate) const fn is_username(self) -> bool {
        match self {
            Self::Username | Self::MappedUsername => true,
            Self::Address | Self::DisplayName | Self::Nickname => false,
        }
    }
}
