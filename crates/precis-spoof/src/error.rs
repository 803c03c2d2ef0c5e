//! Why a name could mislead.

use std::fmt;

use precis_core::internal::show::Character;

use crate::{MarkFault, Script};

/// The kind of a [`PolicyError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PolicyErrorKind {
    /// The name shows nothing.
    Blank,
    /// A character belongs to none of the allowed scripts.
    ScriptNotAllowed,
    /// A character does not go with the name's commonest script.
    MixedScript,
    /// A digit is of another system than an earlier one: see
    /// [`check_numbers`](crate::check_numbers).
    MixedNumbers,
    /// A combining mark comes first, is repeated, cannot be seen or is one too many:
    /// see [`check_marks`](crate::check_marks).
    Marks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Blank,
    NotAllowed,
    MixedWith(Script),
    MixedNumbers,
    Mark(MarkFault),
}

/// A refusal, which names the character and its script.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct PolicyError {
    cause: Cause,
    character: char,
    offset: usize,
}

impl PolicyError {
    pub(crate) const fn new(cause: Cause, offset: usize, character: char) -> Self {
        PolicyError {
            cause,
            character,
            offset,
        }
    }

    /// What kind of fault it is.
    pub const fn kind(&self) -> PolicyErrorKind {
        match self.cause {
            Cause::Blank => PolicyErrorKind::Blank,
            Cause::NotAllowed => PolicyErrorKind::ScriptNotAllowed,
            Cause::MixedWith(_) => PolicyErrorKind::MixedScript,
            Cause::MixedNumbers => PolicyErrorKind::MixedNumbers,
            Cause::Mark(_) => PolicyErrorKind::Marks,
        }
    }

    /// The character to blame; for a blank name, its first.
    pub const fn character(&self) -> char {
        self.character
    }

    /// The character's byte offset in the string that was checked.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// The character's script. `None` for a character that every script may use.
    pub fn script(&self) -> Option<Script> {
        Script::of(self.character)
    }

    /// The name's commonest script, for a `MixedScript` error.
    pub const fn main_script(&self) -> Option<Script> {
        match self.cause {
            Cause::MixedWith(main) => Some(main),
            _ => None,
        }
    }

    /// What is wrong with the mark, for a `Marks` error.
    pub const fn mark_fault(&self) -> Option<MarkFault> {
        match self.cause {
            Cause::Mark(fault) => Some(fault),
            _ => None,
        }
    }
}

impl fmt::Display for PolicyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let character = Character(self.character);
        let script = self.script().map_or("Common", Script::name);
        match self.cause {
            Cause::Blank => write!(
                f,
                "{character} ({script}) shows nothing, and nor does the rest of the name"
            ),
            Cause::NotAllowed => {
                write!(f, "{character} is {script}, which is not an allowed script")
            }
            Cause::MixedWith(main) => write!(
                f,
                "{character} is {script}, in a name that is mainly {main}"
            ),
            Cause::MixedNumbers => write!(
                f,
                "{character} is a digit of another system than the digits before it"
            ),
            Cause::Mark(fault) => {
                let fault = match fault {
                    MarkFault::Leading => "has no character before it",
                    MarkFault::Repeated => "is repeated on the same character",
                    MarkFault::Hidden => "cannot be seen on its letter",
                    MarkFault::Stacked => "goes on top of four others",
                };
                write!(f, "{character} is a combining mark that {fault}")
            }
        }
    }
}
