//! Why a string is not in a class.

use core::fmt;

use precis_core::internal::padding::pad;
use precis_core::internal::show::{Character, noun};

use crate::{Category, ContextRule};

/// Why a class refuses a character. Displays as the rest of a sentence about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The class does not allow this category (RFC 8264 §4.2.3, §4.3.3).
    Disallowed(Category),
    /// Unicode has not assigned it (RFC 8264 §4.2.4, §4.3.4).
    Unassigned,
    /// Its rule does not allow it here (RFC 8264 §4.2.2, §4.3.2).
    Context(ContextRule),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Disallowed(category) => pad(
                f,
                format_args!("is {}, which is not allowed", noun(*category)),
            ),
            Self::Unassigned => f.pad("is not assigned in Unicode"),
            Self::Context(rule) => pad(f, format_args!("is {rule}")),
        }
    }
}

/// A character that a string class refuses.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} at byte {offset} {reason}", Character(*.character))]
pub struct ClassError {
    pub(crate) reason: Reason,
    pub(crate) character: char,
    pub(crate) offset: usize,
}

impl ClassError {
    /// Why the character is refused.
    pub const fn reason(&self) -> Reason {
        self.reason
    }

    /// The character.
    pub const fn character(&self) -> char {
        self.character
    }

    /// Its byte offset in the string.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}
