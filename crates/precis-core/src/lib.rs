//! What is true of one code point: its PRECIS property (RFC 8264), its IDNA2008
//! property (RFC 5892), the category that decided each, and its age.
//!
//! ```
//! use precis_core::{Category, DerivedProperty, category, derived_property};
//!
//! assert_eq!(derived_property('é'), DerivedProperty::Pvalid);
//! assert_eq!(derived_property('♚'), DerivedProperty::FreePval);
//! assert_eq!(category('♚'), Category::Symbols);
//! ```
//!
//! The crate needs no `std`, no allocator and no other crate.

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod age;
mod idna;
mod precis;
#[rustfmt::skip]
mod tables;
mod trie;

// Shared with the crates above this one, and promised to nobody.
#[doc(hidden)]
pub mod facts;
#[doc(hidden)]
pub mod mappings;
#[doc(hidden)]
pub mod scan;
#[doc(hidden)]
pub mod show;
#[doc(hidden)]
pub mod traits;
#[doc(hidden)]
pub mod words;

pub use age::{UNICODE_VERSION, UnicodeVersion, UnknownVersion, age, age_u32};
pub use idna::{
    IdnaCategory, IdnaProperty, idna_category, idna_category_u32, idna_property, idna_property_u32,
};
pub use precis::{
    Category, DerivedProperty, category, category_u32, derived_property, derived_property_u32,
};
