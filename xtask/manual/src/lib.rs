//! Runs the Rust examples of the README and the docs as documentation tests.

#![cfg(doctest)]

#[doc = include_str!("../../../README.md")]
mod readme {}

#[doc = include_str!("../../../docs/profiles.md")]
mod profiles {}

#[doc = include_str!("../../../docs/domains.md")]
mod domains {}

#[doc = include_str!("../../../docs/rule-files.md")]
mod rule_files {}

#[doc = include_str!("../../../docs/look-alikes.md")]
mod look_alikes {}

#[doc = include_str!("../../../docs/policies.md")]
mod policies {}

#[doc = include_str!("../../../docs/sign-up.md")]
mod sign_up {}

#[doc = include_str!("../../../docs/migrating.md")]
mod migrating {}

#[doc = include_str!("../../../docs/errors.md")]
mod errors {}
