//! What a service allows of scripts.

use std::fmt;

use precis_core::show::{Character, is_blank_glyph};
use precis_core::{Category, category};

use crate::Script;
use crate::cache::entry;
use crate::mixing::{intruder, is_mixed_script};

/// Whether `text` shows nothing: it holds only spaces, invisible characters, and
/// letters and symbols that are drawn blank, such as U+2800.
///
/// ```
/// assert!(precis_spoof::is_blank("\u{2800} \u{2800}"));
/// assert!(!precis_spoof::is_blank("a\u{2800}"));
/// ```
pub fn is_blank(text: &str) -> bool {
    text.chars().all(|c| {
        c.is_whitespace()
            || is_blank_glyph(c)
            || matches!(
                category(c),
                Category::JoinControl | Category::PrecisIgnorableProperties
            )
    })
}

/// Whether a [`ScriptPolicy`] lets a name mix scripts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mixing {
    /// A name for which [`is_mixed_script`] holds is refused.
    #[default]
    Refuse,
    /// Any mix of the allowed scripts passes.
    Allow,
}

/// Refuses names that look blank, that mix scripts, or that use a script which
/// the service does not support. Give it the enforced string.
///
/// ```
/// use precis_spoof::{PolicyErrorKind, ScriptPolicy};
///
/// let policy = ScriptPolicy::new().allowed_scripts(["Latin".parse()?, "Greek".parse()?]);
/// assert!(policy.check("οδος_7").is_ok());
/// assert_eq!(policy.check("иван").unwrap_err().kind(), PolicyErrorKind::ScriptNotAllowed);
/// # Ok::<(), precis_spoof::UnknownScript>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ScriptPolicy {
    allowed: Option<Vec<Script>>,
    mixing: Mixing,
}

impl ScriptPolicy {
    /// Any script, but no mix and no blank name.
    pub const fn new() -> Self {
        ScriptPolicy {
            allowed: None,
            mixing: Mixing::Refuse,
        }
    }

    /// Sets the only scripts allowed, besides the characters that any script may use.
    #[must_use]
    pub fn allowed_scripts(self, scripts: impl IntoIterator<Item = Script>) -> Self {
        ScriptPolicy {
            allowed: Some(scripts.into_iter().collect()),
            ..self
        }
    }

    /// Sets whether scripts may mix.
    #[must_use]
    pub fn mixing(self, mixing: Mixing) -> Self {
        ScriptPolicy { mixing, ..self }
    }

    /// The first of the [`violations`](Self::violations), if there is one.
    pub fn check(&self, name: &str) -> Result<(), PolicyError> {
        self.violations(name).next().map_or(Ok(()), Err)
    }

    /// One error for each [`PolicyErrorKind`] that applies, in that type's order.
    pub fn violations(&self, name: &str) -> impl Iterator<Item = PolicyError> + use<> {
        let error = |cause, (offset, character)| PolicyError {
            cause,
            character,
            offset,
        };
        let blank = name.char_indices().next().filter(|_| is_blank(name));
        let foreign = self.allowed.as_ref().and_then(|allowed| {
            name.char_indices().find(|&(_, c)| {
                let systems = entry(c).systems;
                !systems.is_all()
                    && !allowed
                        .iter()
                        .any(|script| systems.base.contains_script(script.0))
            })
        });
        let is_mixed = self.mixing == Mixing::Refuse && is_mixed_script(name);
        let mixed = if is_mixed { intruder(name) } else { None };
        [
            blank.map(|culprit| error(Cause::Blank, culprit)),
            foreign.map(|culprit| error(Cause::NotAllowed, culprit)),
            mixed.map(|(offset, c, main)| error(Cause::MixedWith(main), (offset, c))),
        ]
        .into_iter()
        .flatten()
    }
}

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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Blank,
    NotAllowed,
    MixedWith(Script),
}

/// A refusal, which names the character and its script.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct PolicyError {
    cause: Cause,
    character: char,
    offset: usize,
}

impl PolicyError {
    /// What kind of fault it is.
    pub const fn kind(&self) -> PolicyErrorKind {
        match self.cause {
            Cause::Blank => PolicyErrorKind::Blank,
            Cause::NotAllowed => PolicyErrorKind::ScriptNotAllowed,
            Cause::MixedWith(_) => PolicyErrorKind::MixedScript,
        }
    }

    /// The character to blame; for a blank name, its first.
    pub const fn character(&self) -> char {
        self.character
    }

    /// Its byte offset in the string that was checked.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// Its script. Only a blank character can lack one.
    pub fn script(&self) -> Option<Script> {
        Script::of(self.character)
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
        }
    }
}
