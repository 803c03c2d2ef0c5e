//! Why a profile refuses a string.

use core::fmt;

use precis_classes::Reason;
use precis_context::internal::fmt_beside_rtl;
use precis_core::internal::show::Character;

use crate::{BidiCondition, Category, ContextRule, UnicodeVersion};

/// The kind of an [`Error`]. If there are several faults, the kind listed first is reported.
/// `Disallowed`, `Context` and `Excluded` rank equally: the leftmost in the string wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or the result is over the profile's limit.
    TooLong,
    /// A code point is unassigned, or newer than the profile's repertoire.
    Unassigned,
    /// The rules still changed the string on their fourth pass (RFC 8264 §7).
    Unstable,
    /// The result, or a part of a separated string, is empty.
    Empty,
    /// The string class does not allow a character.
    Disallowed,
    /// A contextual rule does not allow a character where it stands.
    Context,
    /// The profile excludes a character.
    Excluded,
    /// The string fails the Bidi Rule.
    Bidi,
    /// The bytes of a password are not UTF-8. Only a `SecretError` has this kind, and no other
    /// fault is looked for.
    Malformed,
}

impl ErrorKind {
    /// A stable name for logs and APIs, such as `too_long`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::TooLong => "too_long",
            Self::Unassigned => "unassigned",
            Self::Unstable => "unstable",
            Self::Empty => "empty",
            Self::Disallowed => "disallowed",
            Self::Context => "context",
            Self::Excluded => "excluded",
            Self::Bidi => "bidi",
            Self::Malformed => "malformed",
        }
    }
}

/// Writes [`as_str`](Self::as_str).
impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// The message for a refused password. It quotes no part of the password.
#[cfg(any(feature = "serde", feature = "zeroize"))]
pub(crate) const fn of_a_password(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::TooLong => "the password is too long",
        ErrorKind::Empty => "the password is empty",
        ErrorKind::Malformed => "the password is not UTF-8",
        ErrorKind::Unstable => "the password keeps changing when the rules are applied again",
        ErrorKind::Context | ErrorKind::Bidi => {
            "the password holds a character that is not allowed where it stands"
        }
        ErrorKind::Unassigned | ErrorKind::Disallowed | ErrorKind::Excluded => {
            "the password holds a character that is not allowed"
        }
    }
}

/// A refusal. Its message is fit to show the person who typed the string, and
/// holds at most the one character to blame.
///
/// ```
/// use precis_profiles::{Category, ErrorKind, Profile, UsernameCaseMapped};
///
/// let error = UsernameCaseMapped.enforce("Ｋing♚").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Disallowed);
/// assert_eq!((error.character(), error.offset()), (Some('♚'), Some(6)));
/// assert_eq!(error.category(), Some(Category::Symbols));
/// assert_eq!(error.to_string(), "U+265A '♚' at byte 6 is a symbol, which is not allowed");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error(pub(crate) Fault);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    TooLong {
        limit: usize,
    },
    Unstable,
    Empty,
    EmptyPart {
        offset: usize,
    },
    /// `offender` is the refused character of the mapped string. `character` is the character of
    /// the input that it came from, and `offset` is that character's offset.
    Character {
        cause: Cause,
        character: char,
        offset: usize,
        offender: char,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Unassigned(UnicodeVersion),
    Class(Reason),
    Excluded,
    Separator,
    Bidi(BidiCondition),
}

impl Fault {
    pub(crate) fn at(offset: usize, character: char, cause: Cause) -> Self {
        Self::Character {
            cause,
            character,
            offset,
            offender: character,
        }
    }

    pub(crate) const fn kind(&self) -> ErrorKind {
        match self {
            Self::TooLong { .. } => ErrorKind::TooLong,
            Self::Unstable => ErrorKind::Unstable,
            Self::Empty | Self::EmptyPart { .. } => ErrorKind::Empty,
            Self::Character { cause, .. } => match cause {
                Cause::Unassigned(_) => ErrorKind::Unassigned,
                Cause::Class(Reason::Context(_)) => ErrorKind::Context,
                Cause::Class(_) => ErrorKind::Disallowed,
                Cause::Excluded | Cause::Separator => ErrorKind::Excluded,
                Cause::Bidi(_) => ErrorKind::Bidi,
            },
        }
    }
}

impl Error {
    /// What kind of fault it is.
    pub const fn kind(&self) -> ErrorKind {
        self.0.kind()
    }

    /// The character to blame, as it stands in the input, whatever the mappings
    /// made of it. If several characters combined into the refused one, this is the first of them.
    pub const fn character(&self) -> Option<char> {
        match self.0 {
            Fault::Character { character, .. } => Some(character),
            _ => None,
        }
    }

    /// The byte offset in the input of that character, or of an empty part.
    pub const fn offset(&self) -> Option<usize> {
        match self.0 {
            Fault::Character { offset, .. } | Fault::EmptyPart { offset } => Some(offset),
            _ => None,
        }
    }

    /// The category behind a `Disallowed` or `Unassigned` error.
    pub const fn category(&self) -> Option<Category> {
        match self.cause() {
            Some(Cause::Class(Reason::Disallowed(category))) => Some(category),
            Some(Cause::Unassigned(_)) => Some(Category::Unassigned),
            _ => None,
        }
    }

    /// The rule behind a `Context` error.
    pub const fn context_rule(&self) -> Option<ContextRule> {
        match self.cause() {
            Some(Cause::Class(Reason::Context(rule))) => Some(rule),
            _ => None,
        }
    }

    /// The condition behind a `Bidi` error.
    pub const fn bidi_condition(&self) -> Option<BidiCondition> {
        match self.cause() {
            Some(Cause::Bidi(condition)) => Some(condition),
            _ => None,
        }
    }

    /// The limit, in bytes, behind a `TooLong` error.
    pub const fn limit(&self) -> Option<usize> {
        match self.0 {
            Fault::TooLong { limit } => Some(limit),
            _ => None,
        }
    }

    /// The same error, for an input that begins at `start` of a longer one.
    #[must_use]
    pub const fn shifted(mut self, start: usize) -> Self {
        if let Fault::Character { offset, .. } | Fault::EmptyPart { offset } = &mut self.0 {
            *offset = offset.saturating_add(start);
        }
        self
    }

    const fn cause(&self) -> Option<Cause> {
        match self.0 {
            Fault::Character { cause, .. } => Some(cause),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Fault::TooLong { limit } => {
                write!(
                    f,
                    "the string is longer than {limit} bytes, as given or once mapped"
                )
            }
            Fault::Unstable => {
                f.write_str("the string keeps changing when the rules are applied again")
            }
            Fault::Empty => f.write_str("the string is empty, as given or once mapped"),
            Fault::EmptyPart { offset } => write!(f, "the part at byte {offset} is empty"),
            Fault::Character {
                cause,
                character,
                offset,
                offender,
            } => {
                write!(f, "{} at byte {offset} ", Character(character))?;
                if offender != character {
                    write!(f, "gives {}, and that ", Character(offender))?;
                }
                cause.fmt(f)
            }
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unassigned(version) => write!(f, "is not assigned in Unicode {version}"),
            Self::Class(reason) => reason.fmt(f),
            Self::Excluded => f.write_str("is not allowed here"),
            Self::Separator => f.write_str("is the separator, which a part cannot hold"),
            Self::Bidi(condition) => fmt_beside_rtl(*condition, f),
        }
    }
}
