//! Why a name is not valid.

use alloc::boxed::Box;
use core::fmt;

use precis_context::internal::fmt_beside_rtl;
use precis_core::UnicodeVersion;
use precis_core::internal::show::{Character, Escaped};

use crate::punycode::has_ace_prefix;
use crate::{BidiCondition, ContextRule, IdnaCategory};

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The name, or one of its labels, is empty.
    Empty,
    /// In ASCII form a label is over 63 bytes, or the name over 253.
    TooLong,
    /// A character is DISALLOWED (RFC 5891 §4.2.2).
    Disallowed,
    /// A code point is UNASSIGNED (RFC 5891 §4.2.2).
    Unassigned,
    /// A contextual rule does not allow a character where it stands (RFC 5891 §4.2.3.3).
    Context,
    /// A label is not in Normalization Form C (RFC 5891 §5.4).
    NotNfc,
    /// A hyphen is at an end of a label, or two are third and fourth (RFC 5891 §4.2.3.1).
    Hyphen,
    /// A label begins with a combining mark (RFC 5891 §4.2.3.2).
    LeadingMark,
    /// A label of a name that holds right-to-left text fails the Bidi Rule (RFC 5893 §2).
    Bidi,
    /// An `xn--` label is not the Punycode of a non-ASCII label (RFC 5891 §5.3).
    Punycode,
}

impl ErrorKind {
    /// A stable name for logs and APIs, such as `leading_mark`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::TooLong => "too_long",
            Self::Disallowed => "disallowed",
            Self::Unassigned => "unassigned",
            Self::Context => "context",
            Self::NotNfc => "not_nfc",
            Self::Hyphen => "hyphen",
            Self::LeadingMark => "leading_mark",
            Self::Bidi => "bidi",
            Self::Punycode => "punycode",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    EmptyName,
    EmptyLabel,
    NameTooLong,
    LabelTooLong,
    Disallowed(IdnaCategory),
    Unassigned,
    Context(ContextRule),
    NotNfc,
    HyphenAtEnd,
    ReservedHyphens,
    LeadingMark,
    Bidi(BidiCondition),
    NotAnALabel,
}

/// What is wrong with a label, and the offset and character to blame in its Unicode form.
pub(crate) struct Fault {
    pub(crate) cause: Cause,
    pub(crate) culprit: Option<(usize, char)>,
}

impl Fault {
    pub(crate) fn at(offset: usize, c: char, cause: Cause) -> Self {
        Fault {
            cause,
            culprit: Some((offset, c)),
        }
    }
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Fault {
            cause,
            culprit: None,
        }
    }
}

/// A refusal, which names the label, the character and the rule.
///
/// ```
/// use precis_idna::{ContextRule, to_ascii};
///
/// let error = to_ascii("www.a·b.example").unwrap_err();
/// assert_eq!((error.label_index(), error.label()), (Some(1), Some("a·b")));
/// assert_eq!((error.character(), error.offset()), (Some('·'), Some(5)));
/// assert_eq!(error.context_rule(), Some(ContextRule::MiddleDot));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    cause: Cause,
    label: Option<(usize, Box<str>)>,
    /// The refused character, and the input's own.
    characters: Option<(char, char)>,
    offset: Option<usize>,
    /// Whether the name would be valid under the mapping that was not asked for.
    mapping_helps: bool,
}

impl Error {
    pub(crate) fn of_name(cause: Cause) -> Self {
        Error {
            cause,
            label: None,
            characters: None,
            offset: None,
            mapping_helps: false,
        }
    }

    #[cold]
    pub(crate) fn of_label(fault: Fault, index: usize, start: usize, label: &str) -> Self {
        let in_input = fault.culprit.filter(|_| !has_ace_prefix(label));
        Error {
            cause: fault.cause,
            label: Some((index, label.into())),
            characters: fault.culprit.map(|(_, c)| (c, c)),
            offset: in_input.map(|(offset, _)| start + offset),
            mapping_helps: false,
        }
    }

    /// Moves the error's offset and character from the mapped name to `input`, by `origin`.
    #[cold]
    pub(crate) fn traced(mut self, input: &str, origin: impl FnOnce(usize) -> usize) -> Self {
        if let (Some(offset), Some((_, own))) = (&mut self.offset, &mut self.characters) {
            *offset = origin(*offset);
            *own = input[*offset..].chars().next().unwrap_or(*own);
        }
        self
    }

    pub(crate) fn with_mapping_hint(self, mapping_helps: bool) -> Self {
        Error {
            mapping_helps,
            ..self
        }
    }

    /// The same error, for an input that begins at `start` of a longer one.
    #[must_use]
    pub fn shifted(self, start: usize) -> Self {
        Error {
            offset: self.offset.map(|offset| offset.saturating_add(start)),
            ..self
        }
    }

    /// What kind of fault it is.
    pub const fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::EmptyName | Cause::EmptyLabel => ErrorKind::Empty,
            Cause::NameTooLong | Cause::LabelTooLong => ErrorKind::TooLong,
            Cause::Disallowed(_) => ErrorKind::Disallowed,
            Cause::Unassigned => ErrorKind::Unassigned,
            Cause::Context(_) => ErrorKind::Context,
            Cause::NotNfc => ErrorKind::NotNfc,
            Cause::HyphenAtEnd | Cause::ReservedHyphens => ErrorKind::Hyphen,
            Cause::LeadingMark => ErrorKind::LeadingMark,
            Cause::Bidi(_) => ErrorKind::Bidi,
            Cause::NotAnALabel => ErrorKind::Punycode,
        }
    }

    /// The faulty label, after any mapping. `None` if the fault is the whole name's.
    pub fn label(&self) -> Option<&str> {
        self.label.as_ref().map(|label| &*label.1)
    }

    /// That label's place in the name, from 0.
    pub fn label_index(&self) -> Option<usize> {
        self.label.as_ref().map(|label| label.0)
    }

    /// The character to blame, as it stands in the input or as an A-label encodes it.
    pub fn character(&self) -> Option<char> {
        self.characters.map(|(_, own)| own)
    }

    /// That character's byte offset in the input. One that an A-label encodes has none.
    pub const fn offset(&self) -> Option<usize> {
        self.offset
    }

    /// The category behind a `Disallowed` or `Unassigned` error.
    pub const fn category(&self) -> Option<IdnaCategory> {
        match self.cause {
            Cause::Disallowed(category) => Some(category),
            Cause::Unassigned => Some(IdnaCategory::Unassigned),
            _ => None,
        }
    }

    /// The rule behind a `Context` error.
    pub const fn context_rule(&self) -> Option<ContextRule> {
        match self.cause {
            Cause::Context(rule) => Some(rule),
            _ => None,
        }
    }

    /// The condition behind a `Bidi` error.
    pub const fn bidi_condition(&self) -> Option<BidiCondition> {
        match self.cause {
            Cause::Bidi(condition) => Some(condition),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.label {
            Some((index, label)) => write!(f, "label {} \"{}\"", index + 1, Escaped(label))?,
            None => f.write_str("the domain name")?,
        }
        if let Some((refused, own)) = self.characters {
            write!(f, ": {}", Character(own))?;
            match self.offset {
                Some(offset) => write!(f, " at byte {offset}")?,
                None => f.write_str(", which it encodes,")?,
            }
            if refused != own {
                write!(f, " gives {}, and that", Character(refused))?;
            }
        }
        write!(f, " {}", self.cause)?;
        if self.mapping_helps {
            f.write_str("; the mapping option would accept this name")?;
        }
        Ok(())
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EmptyName | Self::EmptyLabel => "is empty",
            Self::NameTooLong => "is longer than 253 bytes in ASCII form",
            Self::LabelTooLong => "is longer than 63 bytes in ASCII form",
            Self::Disallowed(IdnaCategory::Unstable) => {
                "is a capital or a variant form, which is not allowed (RFC 5892 §2.2)"
            }
            Self::Disallowed(_) => "is not allowed in a domain name (RFC 5891 §4.2.2)",
            Self::Unassigned => {
                return write!(f, "is not assigned in Unicode {}", UnicodeVersion::LATEST);
            }
            Self::Context(rule) => return write!(f, "is {rule}"),
            Self::NotNfc => "begins text that is not in Normalization Form C (RFC 5891 §5.4)",
            Self::HyphenAtEnd => "cannot begin or end a label (RFC 5891 §4.2.3.1)",
            Self::ReservedHyphens => {
                "cannot be both third and fourth in a label (RFC 5891 §4.2.3.1)"
            }
            Self::LeadingMark => {
                "is a combining mark, which cannot begin a label (RFC 5891 §4.2.3.2)"
            }
            Self::Bidi(condition) => return fmt_beside_rtl(*condition, f),
            Self::NotAnALabel => "is not the Punycode of a non-ASCII label (RFC 5891 §5.3)",
        })
    }
}
