//! The mapping of RFC 5895 §2.

use alloc::borrow::Cow;
use alloc::string::String;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::mappings::{lowercase, width};

use crate::nfc::{nfc, origin_under_nfc};

const IDEOGRAPHIC_FULL_STOP: char = '\u{3002}';

pub(crate) fn map(name: &str) -> Cow<'_, str> {
    let (mut previous, mut may_change) = (ScanFacts::NONE, false);
    for c in name.chars() {
        let current = facts(c);
        may_change |= c != '.' && current.any(ScanFacts::NOT_IDNA | previous.interacts_with());
        previous = current;
    }
    if !may_change {
        return Cow::Borrowed(name);
    }
    let unnormalized: String = before_nfc(name).map(|(_, c)| c).collect();
    // An unassigned code point must reach the tests: a newer ICU4X might normalize it away.
    let is_unassigned = |c| facts(c).any(ScanFacts::UNASSIGNED);
    let mut mapped = String::with_capacity(unnormalized.len());
    for piece in unnormalized.split_inclusive(is_unassigned) {
        let known = piece.trim_end_matches(is_unassigned);
        mapped.extend([&nfc(known), &piece[known.len()..]]);
    }
    if mapped == name {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(mapped)
    }
}

/// The offset in `name` of the first character behind the one at `offset` of its mapping.
pub(crate) fn origin(name: &str, offset: usize) -> usize {
    let unnormalized: String = before_nfc(name).map(|(_, c)| c).collect();
    let index = unnormalized[..origin_under_nfc(&unnormalized, offset)]
        .chars()
        .count();
    before_nfc(name).nth(index).map_or(0, |(origin, _)| origin)
}

/// Steps 1, 2 and 4. Each character comes with the offset that it came from. Step 4 can come before
/// NFC, which changes neither full stop.
fn before_nfc(name: &str) -> impl Iterator<Item = (usize, char)> {
    name.char_indices().flat_map(|(at, c)| {
        let (first, second) = if facts(c).any(ScanFacts::NOT_IDNA) {
            lowercase(c)
        } else {
            (c, None)
        };
        let first = match width(first) {
            IDEOGRAPHIC_FULL_STOP => '.',
            other => other,
        };
        [first].into_iter().chain(second).map(move |c| (at, c))
    })
}
