//! What is true of one code point: its PRECIS property (RFC 8264), its IDNA2008
//! property (RFC 5892), the category that decided each, and its age.
//!
//! ```
//! use precis_core::{Category, category, derived_property};
//!
//! assert!(derived_property('é').in_identifier_class()); // For usernames.
//! assert!(!derived_property('♚').in_identifier_class());
//! assert!(derived_property('♚').in_freeform_class()); // For passwords and nicknames.
//! assert_eq!(category('♚'), Category::Symbols);
//! ```
//!
//! **A class is no filter for keystrokes.** A profile maps a string before it checks the class. So it
//! accepts `Ｊuliet` and decomposed Hangul as usernames, although the IdentifierClass has neither `Ｊ`
//! nor a jamo.
//!
//! | To | Use |
//! | --- | --- |
//! | Check or store what a person types | The crate `precis-profiles` |
//! | Check a string exactly as it is, with the contextual rules | The crate `precis-classes` |
//! | Build a regex, or a table of your own | [`ranges`] and [`idna_ranges`] |
//!
//! The crate needs no `std`, no allocator and no other crate.

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::missing_errors_doc)]

mod age;
mod idna;
mod names;
mod precis;
mod ranges;
#[rustfmt::skip]
mod tables;

#[doc(hidden)]
pub mod internal;

pub use age::{UNICODE_VERSION, UnicodeVersion, UnknownVersion, age, age_u32};
pub use idna::{
    IdnaCategory, IdnaProperty, idna_category, idna_category_u32, idna_property, idna_property_u32,
};
pub use names::UnknownProperty;
pub use precis::{
    Category, DerivedProperty, category, category_u32, derived_property, derived_property_u32,
};
pub use ranges::{idna_ranges, ranges};

#[cfg(test)]
mod tests {
    use super::tables::{age, facts, mappings, properties, traits};

    #[test]
    fn the_tables_keep_to_their_budgets() {
        let derived_property = size_of_val(&properties::INDEX) + size_of_val(&properties::PRECIS);
        let others = [
            size_of_val(&properties::IDNA),
            size_of_val(&facts::BMP),
            size_of_val(&facts::SUPPLEMENTARY),
            size_of_val(&facts::FACTS),
            size_of_val(&facts::LOWERCASE_DELTAS),
            size_of_val(&super::internal::facts::SHORT),
            size_of_val(&traits::INDEX),
            size_of_val(&traits::TRAITS),
            size_of_val(&mappings::ACCENTED),
            size_of_val(&mappings::FOLD),
            size_of_val(&mappings::LOWERCASE),
            size_of_val(&mappings::WIDTH),
            size_of_val(&age::RUNS),
            size_of_val(&age::VERSIONS),
        ];
        let total = derived_property + others.iter().sum::<usize>();
        extern crate std;
        std::println!("derived_property: {derived_property} bytes; all tables: {total} bytes");
        assert!(derived_property <= 32 * 1024);
        assert!(total <= 96 * 1024);
    }
}
