//! The RFCs' algorithms, written as plainly as the RFCs state them.
//!
//! Nothing here is fast, and nothing here uses the product's crates. The tables
//! are generated from this crate, and every fast path is tested against it.

pub mod age;
pub mod bidi;
pub mod context;
pub mod derivation;
pub mod domain;
pub mod emoji;
pub mod profile;
pub mod samples;
pub mod unicode;

/// Every code point, surrogates included.
pub const CODE_POINTS: std::ops::RangeInclusive<u32> = 0..=0x10_FFFF;
