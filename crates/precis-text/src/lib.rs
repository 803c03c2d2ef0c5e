//! What `precis-spoof` and `precis-policy` ask of a character, with normalization and rewriting by
//! rows. It knows nothing of names. **Its API is promised to nobody**, and may change in any release.
//!
//! ```
//! assert_eq!(precis_text::nfc("e\u{301}"), "é");
//! ```
//!
//! The answers come from generated tables, and not from a dependency or from `std`, whose Unicode
//! could change under a stored key.

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![allow(missing_docs, reason = "a field or a variant is named for what it is")]

mod character;
mod facts;
mod mark_order;
mod normalization;
mod rewrites;
mod skeleton;
#[rustfmt::skip]
mod tables;

use precis_core::internal::trie::Trie;

pub use character::*;
pub use facts::TextFacts;
pub use mark_order::in_mark_order;
pub use normalization::{composes, lowercase, nfc, nfd, nfkd};
pub use precis_core::internal::mappings::fold;
pub use rewrites::{Rewrites, Row};
pub use skeleton::{skeleton, skeleton_of_character};
pub use tables::characters::SCRIPTS;
