//! A refused label, and a mistake in a rule file.

use std::fmt;
use std::sync::Arc;

use precis_core::internal::show::{Character, Escaped};

use crate::limits;

/// A mistake in a rule file, or a limit that it exceeds.
///
/// ```
/// let error = "\n[a $B] ; fail".parse::<precis_rules::RuleFile>().unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 4: the variable $B is not defined");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {}", Escaped(.message))]
pub struct ParseError {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) message: String,
}

impl ParseError {
    /// The line, from 1.
    pub const fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters, from 1.
    pub const fn column(&self) -> usize {
        self.column
    }
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The label is empty.
    Empty,
    /// The label is over [`limits::LABEL_CHARS`].
    TooLong,
    /// A `fail` rule matched.
    Rule,
}

impl ErrorKind {
    /// A stable name for logs and APIs, such as `too_long`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::TooLong => "too_long",
            Self::Rule => "rule",
        }
    }
}

/// A refused label, with the rule's title and line and the position in the label.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error(pub(crate) Fault);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Empty,
    TooLong,
    Rule {
        title: Option<Arc<str>>,
        line: usize,
        character: char,
        offset: usize,
    },
}

impl Error {
    /// What kind of fault it is.
    pub const fn kind(&self) -> ErrorKind {
        match self.0 {
            Fault::Empty => ErrorKind::Empty,
            Fault::TooLong => ErrorKind::TooLong,
            Fault::Rule { .. } => ErrorKind::Rule,
        }
    }

    /// The last title above the rule, if there is one.
    pub fn title(&self) -> Option<&str> {
        match &self.0 {
            Fault::Rule { title, .. } => title.as_deref(),
            _ => None,
        }
    }

    /// The rule's line in the file, from 1.
    pub const fn line(&self) -> Option<usize> {
        match self.0 {
            Fault::Rule { line, .. } => Some(line),
            _ => None,
        }
    }

    /// The character at which the rule matched.
    pub const fn character(&self) -> Option<char> {
        match self.0 {
            Fault::Rule { character, .. } => Some(character),
            _ => None,
        }
    }

    /// That character's byte offset in the label.
    pub const fn offset(&self) -> Option<usize> {
        match self.0 {
            Fault::Rule { offset, .. } => Some(offset),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Fault::Empty => f.write_str("the label is empty"),
            Fault::TooLong => write!(
                f,
                "the label is longer than {} characters",
                limits::LABEL_CHARS
            ),
            Fault::Rule {
                title,
                line,
                character,
                offset,
            } => {
                write!(
                    f,
                    "{} at byte {offset} fails the rule on line {line}",
                    Character(*character)
                )?;
                title
                    .iter()
                    .try_for_each(|title| write!(f, ": {}", Escaped(title)))
            }
        }
    }
}
