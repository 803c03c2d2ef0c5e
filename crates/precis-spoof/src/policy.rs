//! Which scripts a service allows, and whether a name may mix them.

use precis_text::{Role, character};
use unicode_script::Script as Inner;

use crate::Script;
use crate::error::{Cause, PolicyError};
use crate::mixing::{first_foreign_character, is_mixed_script};
use crate::script::writing_systems;

/// Whether `text` shows nothing: it holds only spaces, invisible characters, and
/// letters and symbols that are drawn blank, such as U+2800.
///
/// ```
/// assert!(precis_spoof::is_blank("\u{2800} \u{2800}"));
/// assert!(!precis_spoof::is_blank("a\u{2800}"));
/// ```
pub fn is_blank(text: &str) -> bool {
    text.chars().all(|c| {
        matches!(
            character(c).role,
            Role::Space | Role::Blank | Role::Invisible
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
    /// `Common` and `Inherited` stand for those characters, so they add nothing.
    #[must_use]
    pub fn allowed_scripts(self, scripts: impl IntoIterator<Item = Script>) -> Self {
        // To unicode-script, every character belongs to these two.
        let is_specific = |script: &Script| !matches!(script.0, Inner::Common | Inner::Inherited);
        ScriptPolicy {
            allowed: Some(scripts.into_iter().filter(is_specific).collect()),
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

    /// One error for each [`PolicyErrorKind`](crate::PolicyErrorKind) that applies, in that type's
    /// order.
    pub fn violations(&self, name: &str) -> impl Iterator<Item = PolicyError> + use<> {
        let error = |cause, (offset, character)| PolicyError::new(cause, offset, character);
        let blank = name.char_indices().next().filter(|_| is_blank(name));
        let foreign = self.allowed.as_ref().and_then(|allowed| {
            name.char_indices().find(|&(_, c)| {
                let systems = writing_systems(c);
                !systems.is_all()
                    && !allowed
                        .iter()
                        .any(|script| systems.base.contains_script(script.0))
            })
        });
        let is_mixed = self.mixing == Mixing::Refuse && is_mixed_script(name);
        let mixed = if is_mixed {
            first_foreign_character(name)
        } else {
            None
        };
        [
            blank.map(|culprit| error(Cause::Blank, culprit)),
            foreign.map(|culprit| error(Cause::NotAllowed, culprit)),
            mixed.map(|(offset, c, main)| error(Cause::MixedWith(main), (offset, c))),
        ]
        .into_iter()
        .flatten()
    }
}
