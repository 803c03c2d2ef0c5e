//! Shared with `precis-policy`, and promised to nobody.

pub use crate::properties::{Kind, zero_of};

/// The General_Category of `c`.
#[inline]
pub fn kind(c: char) -> Kind {
    crate::cache::entry(c).properties.kind
}
