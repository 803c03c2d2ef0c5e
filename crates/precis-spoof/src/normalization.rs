//! ICU4X's normalization, for the characters that our tables know.
//!
//! Unicode never changes how an assigned character normalizes. Any other is left as it
//! is, so that a newer ICU4X gives the same keys.

use std::fmt;

use icu_normalizer::properties::CanonicalCombiningClassMapBorrowed as Classes;
use icu_normalizer::{
    ComposingNormalizerBorrowed as Composing, DecomposingNormalizerBorrowed as Decomposing,
};
use precis_core::facts::{Facts, facts};

fn is_unassigned(c: char) -> bool {
    facts(c).any(Facts::UNASSIGNED)
}

fn normalize(text: &str, form: fn(&str, &mut String) -> fmt::Result) -> String {
    let mut normal = String::with_capacity(text.len());
    for piece in text.split_inclusive(is_unassigned) {
        let known = piece.trim_end_matches(is_unassigned);
        // Writing to a string cannot fail.
        let _ = form(known, &mut normal);
        normal += &piece[known.len()..];
    }
    normal
}

/// Normalization Form C.
pub fn nfc(text: &str) -> String {
    normalize(text, |text, normal| {
        Composing::new_nfc().normalize_to(text, normal)
    })
}

/// Normalization Form D.
pub fn nfd(text: &str) -> String {
    normalize(text, |text, normal| {
        Decomposing::new_nfd().normalize_to(text, normal)
    })
}

/// Normalization Form KD.
pub fn nfkd(text: &str) -> String {
    normalize(text, |text, normal| {
        Decomposing::new_nfkd().normalize_to(text, normal)
    })
}

pub(crate) fn combining_class(c: char) -> u8 {
    if is_unassigned(c) {
        0
    } else {
        Classes::new().get_u8(c)
    }
}
