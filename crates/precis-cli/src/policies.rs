//! What `--policy` names, and the hint that a ready policy would serve better than a profile.

use std::cell::Cell;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result, bail};
use precis_policy::Policy;

use crate::args::{ProfileArgs, ProfileName};
use crate::terminal::shown;

type Make = fn() -> Policy;

const READY: [(&str, Make); 3] = [
    ("username", Policy::username),
    ("email", Policy::email),
    ("display-name", Policy::display_name),
];

/// A ready policy, or else the one in the file `name`.
pub fn load(name: &Path) -> Result<Policy> {
    if let Some((_, ready)) = READY.iter().find(|ready| name.as_os_str() == ready.0) {
        return Ok(ready());
    }
    match Policy::load(name) {
        Err(error) if error.kind() == ErrorKind::NotFound => bail!(
            "there is no policy file {}, and the ready policies are username, email and display-name",
            shown(name)
        ),
        result => result.with_context(|| format!("cannot read the policy {}", shown(name))),
    }
}

/// Tells the user, once, if a ready policy would accept a name that their profile refuses.
#[derive(Default)]
pub struct Hint {
    candidates: Vec<(&'static str, Policy)>,
    is_given: Cell<bool>,
}

impl Hint {
    /// Considers the ready policies that are `wanted`. There is no hint for a password, nor under
    /// `--unicode`, which refuses on purpose.
    pub fn new(profile: &ProfileArgs, wanted: impl Fn(&str) -> bool) -> Self {
        let applies =
            profile.name != ProfileName::OpaqueString && profile.repertoire.unicode.is_none();
        let candidates = READY.iter().filter(|ready| applies && wanted(ready.0));
        Hint {
            candidates: candidates.map(|&(name, ready)| (name, ready())).collect(),
            is_given: Cell::new(false),
        }
    }

    /// The hint, the first time that it applies.
    pub fn for_refused(&self, name: &str) -> Option<String> {
        if self.is_given.get() {
            return None;
        }
        let takes = |policy: &Policy| {
            policy
                .review(name)
                .is_ok_and(|(_, objections)| objections.is_empty())
        };
        let (policy, _) = self.candidates.iter().find(|(_, policy)| takes(policy))?;
        self.is_given.set(true);
        Some(format!(
            "precis: hint: the {policy} policy takes a name that this profile refuses; see `precis check --policy {policy}`"
        ))
    }
}
