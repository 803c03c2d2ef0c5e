//! What is true of a code point among its neighbours: the contextual rules of
//! RFC 5892 appendix A, and the Bidi Rule of RFC 5893.
//!
//! ```
//! use precis_context::{BidiCondition, ContextRule, check_bidi_rule, check_context_rules};
//!
//! assert!(check_context_rules("col·legi").is_ok());
//! assert_eq!(check_context_rules("a·b").unwrap_err().rule(), ContextRule::MiddleDot);
//!
//! assert!(check_bidi_rule("שרה1").is_ok());
//! assert_eq!(check_bidi_rule("1שרה").unwrap_err().condition(), BidiCondition::FirstCharacter);
//! ```
//!
//! Both take time linear in the string, and need no `std` and no allocator.

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::missing_errors_doc)]

mod bidi_rule;
mod context_rules;
#[doc(hidden)]
pub mod internal;

pub use bidi_rule::{BidiCondition, BidiError, check_bidi_rule, has_rtl};
pub use context_rules::{ContextError, ContextRule, check_context_rules};
