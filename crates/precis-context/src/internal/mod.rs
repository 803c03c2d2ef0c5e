//! Shared with the crates above this one, and promised to nobody.

pub mod case;
pub mod normalization;

pub use crate::bidi_rule::{fmt_beside_rtl, is_plainly_rtl};
pub use crate::context_rules::Context;
