//! Loads the policy that `--policy` names, and suggests a built-in policy where a profile refuses
//! names that it would accept.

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

/// The built-in policy called `name`, or else the policy in the file at that path.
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

/// Tells the user, once, if a built-in policy would accept a name that their profile refuses.
#[derive(Default)]
pub struct Hint {
    candidates: Vec<(&'static str, Policy)>,
    is_given: Cell<bool>,
}

impl Hint {
    /// Prepares a hint about the built-in policies for which `wanted` returns true. There is no
    /// hint for the password profile, nor with `--unicode`, where refusing new characters is what
    /// the user asked for.
    pub fn new(profile: &ProfileArgs, wanted: impl Fn(&str) -> bool) -> Self {
        let applies =
            profile.name != ProfileName::OpaqueString && profile.repertoire.unicode.is_none();
        let candidates = READY.iter().filter(|ready| applies && wanted(ready.0));
        Hint {
            candidates: candidates.map(|&(name, ready)| (name, ready())).collect(),
            is_given: Cell::new(false),
        }
    }

    /// The hint, if one of the policies accepts `name` and no hint has been given yet.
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
