//! ICU4X's normalization, for the characters that our tables know.
//!
//! Unicode never changes how an assigned character normalizes. Any other is left as it
//! is, so that a newer ICU4X gives the same keys.

use icu_normalizer::DecomposingNormalizerBorrowed as Decomposing;
use icu_normalizer::properties::CanonicalCombiningClassMapBorrowed as Classes;
use precis_core::facts::{Facts, facts};

fn is_unassigned(c: char) -> bool {
    facts(c).any(Facts::UNASSIGNED)
}

pub(crate) fn nfd(text: &str) -> String {
    let mut normal = String::with_capacity(text.len());
    for piece in text.split_inclusive(is_unassigned) {
        let known = piece.trim_end_matches(is_unassigned);
        normal.extend([
            &Decomposing::new_nfd().normalize(known),
            &piece[known.len()..],
        ]);
    }
    normal
}

pub(crate) fn combining_class(c: char) -> u8 {
    if is_unassigned(c) {
        0
    } else {
        Classes::new().get_u8(c)
    }
}
