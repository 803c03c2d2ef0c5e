//! Tables of code points as text: their ranges, and what changes between two of them.
//!
//! ```
//! assert_eq!(precis_table::parse_range("0041-005A"), Some(0x41..=0x5A));
//! ```
//!
//! It holds no Unicode data, so that the tool which writes that data can use it. Its API is promised
//! to nobody.

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod changes;

use std::ops::RangeInclusive;

pub use changes::{Changes, UNASSIGNED};

/// Reads `0041`, `0041-005A` or `0041..005A`, as IANA and Unicode write them. The
/// code points come as indexes into a table of them all.
///
/// ```
/// use precis_table::parse_range;
///
/// assert_eq!(parse_range("0041..005A"), Some(0x41..=0x5A));
/// for wrong in ["005A-0041", "110000", "+41", "0041-", ""] {
///     assert_eq!(parse_range(wrong), None);
/// }
/// ```
pub fn parse_range(text: &str) -> Option<RangeInclusive<usize>> {
    let (first, last) = text
        .split_once('-')
        .or(text.split_once(".."))
        .unwrap_or((text, text));
    let hex = |digits: &str| {
        usize::from_str_radix(digits, 16)
            .ok()
            .filter(|_| !digits.starts_with('+'))
    };
    let (first, last) = (hex(first)?, hex(last)?);
    (first <= last && last <= char::MAX as usize).then_some(first..=last)
}
