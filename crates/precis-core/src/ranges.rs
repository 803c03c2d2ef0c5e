//! The derived properties as ranges of code points, for a regex or a table of one's own.

use core::fmt::Debug;
use core::iter::{FusedIterator, successors};
use core::ops::RangeInclusive;

use crate::{DerivedProperty, IdnaProperty, derived_property_u32, idna_property_u32};

/// The PRECIS derived property of every code point, surrogates included, as maximal ranges in order.
///
/// ```
/// use precis_core::{DerivedProperty, ranges};
///
/// assert_eq!(ranges().nth(2), Some((0x21..=0x7E, DerivedProperty::Pvalid)));
///
/// // The inside of a regex's character class.
/// let identifier: String = ranges()
///     .filter(|(_, property)| property.in_identifier_class())
///     .map(|(range, _)| format!(r"\x{{{:X}}}-\x{{{:X}}}", range.start(), range.end()))
///     .collect();
/// assert!(identifier.starts_with(r"\x{21}-\x{7E}\x{B7}-\x{B7}"));
/// ```
pub fn ranges() -> impl FusedIterator<Item = (RangeInclusive<u32>, DerivedProperty)> + Clone + Debug
{
    maximal_ranges(derived_property_u32)
}

/// [`ranges`] for the IDNA2008 derived property.
///
/// ```
/// use precis_core::{IdnaProperty, idna_ranges};
///
/// assert_eq!(idna_ranges().nth(3), Some((0x30..=0x39, IdnaProperty::Pvalid)));
/// ```
pub fn idna_ranges()
-> impl FusedIterator<Item = (RangeInclusive<u32>, IdnaProperty)> + Clone + Debug {
    maximal_ranges(idna_property_u32)
}

fn maximal_ranges<T: Copy + Debug + Eq>(
    property_of: impl Fn(u32) -> Option<T> + Copy,
) -> impl FusedIterator<Item = (RangeInclusive<u32>, T)> + Clone + Debug {
    let range_from = move |first| {
        let property = property_of(first)?;
        let alike = (first..).take_while(|&code_point| property_of(code_point) == Some(property));
        Some((first..=alike.last()?, property))
    };
    successors(range_from(0), move |(range, _)| range_from(range.end() + 1))
}
