//! Runs the Rust examples of the README and the docs as documentation tests.

#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/profiles.md")]
mod profiles {}

#[doc = include_str!("../../docs/policies.md")]
mod policies {}

#[doc = include_str!("../../docs/sign-up.md")]
mod sign_up {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/rust.md")]
mod rust {}
