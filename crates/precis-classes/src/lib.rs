//! Whether a string is in a PRECIS string class (RFC 8264 §4).
//!
//! ```
//! use precis_classes::{FreeformClass, IdentifierClass};
//!
//! assert!(IdentifierClass.contains("zoë"));
//! assert!(!IdentifierClass.contains("Jack of ♦s"));
//! assert!(FreeformClass.contains("Jack of ♦s"));
//! ```
//!
//! A class maps nothing: to handle what people type, use `precis-profiles`.
//! This crate needs no `std` and no allocator.

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::missing_errors_doc)]

mod error;
#[doc(hidden)]
pub mod internal;

use precis_context::internal::Context;
use precis_core::internal::facts::{ScanFacts, facts};

pub use StringClass::{FreeformClass, IdentifierClass};
pub use error::{ClassError, Reason};
pub use precis_context::ContextRule;
pub use precis_core::Category;

/// A set of strings that a profile builds on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StringClass {
    /// Letters, digits and printable ASCII other than the space (RFC 8264 §4.2).
    IdentifierClass,
    /// Those, and spaces, symbols, punctuation and compatibility forms (RFC 8264 §4.3).
    FreeformClass,
}

impl StringClass {
    /// Checks that the class allows each character of `text` where it stands, in
    /// linear time. The empty string is in every class.
    ///
    /// # Errors
    ///
    /// The leftmost character that the class refuses.
    ///
    /// ```
    /// use precis_classes::{Category, IdentifierClass, Reason};
    ///
    /// let error = IdentifierClass.check("henryⅣ").unwrap_err();
    /// assert_eq!((error.character(), error.offset()), ('Ⅳ', 5));
    /// assert_eq!(error.reason(), Reason::Disallowed(Category::HasCompat));
    /// ```
    #[inline]
    pub fn check(self, text: &str) -> Result<(), ClassError> {
        let needs_check = internal::refused_by(self) | ScanFacts::CONTEXTUAL;
        let mut context = Context::new(text);
        for (offset, character) in text
            .char_indices()
            .filter(|&(_, c)| facts(c).any(needs_check))
        {
            let reason = match ContextRule::of(character) {
                Some(rule) if context.confirms(rule, offset) => continue,
                Some(rule) => Reason::Context(rule),
                None if facts(character).any(ScanFacts::UNASSIGNED) => Reason::Unassigned,
                None => Reason::Disallowed(precis_core::category(character)),
            };
            return Err(ClassError {
                reason,
                character,
                offset,
            });
        }
        Ok(())
    }

    /// Whether [`check`](Self::check) accepts `text`.
    #[must_use]
    pub fn contains(self, text: &str) -> bool {
        self.check(text).is_ok()
    }
}
