//! Policies, through the public API.

mod accounts;
mod admission;
mod files;
mod identity;
mod look_alikes;
mod properties;
mod refusals;
#[cfg(feature = "serde")]
mod serde;
mod spellings;
mod stability;

use precis_policy::Policy;

/// A policy from its base and any more lines.
fn policy(base: &str, lines: &str) -> Policy {
    format!("base = '{base}'\n{lines}").parse().unwrap()
}

/// The text, or the kind of the refusal.
fn verdict(policy: &Policy, input: &str) -> Result<String, &'static str> {
    let result = policy.check(input);
    result
        .map(|name| name.text().into())
        .map_err(|error| error.kind().as_str())
}
