//! ICU4X's normalization, for the characters that our tables know.
//!
//! Unicode never changes how an assigned character normalizes. Any other is left as it
//! is, so that a newer ICU4X gives the same keys.

use std::borrow::Cow;
use std::fmt;

use icu_normalizer::properties::CanonicalCombiningClassMapBorrowed as Classes;
use icu_normalizer::{
    ComposingNormalizerBorrowed as Composing, DecomposingNormalizerBorrowed as Decomposing,
};
use precis_core::internal::facts::{Facts, facts};

fn is_unassigned(c: char) -> bool {
    facts(c).any(Facts::UNASSIGNED)
}

/// `changes` are the facts of the characters that the form may change on their own.
fn normalize(
    text: &str,
    changes: Facts,
    form: fn(&str, &mut String) -> fmt::Result,
) -> Cow<'_, str> {
    let mut previous = Facts::NONE;
    let mut may_change = |c| {
        let interacts_with = std::mem::replace(&mut previous, facts(c)).interacts_with();
        previous.any(changes | interacts_with)
    };
    if !text.chars().any(&mut may_change) {
        return text.into();
    }
    let mut normal = String::with_capacity(2 * text.len());
    for piece in text.split_inclusive(is_unassigned) {
        let known = piece.trim_end_matches(is_unassigned);
        // Writing to a string cannot fail.
        let _ = form(known, &mut normal);
        normal += &piece[known.len()..];
    }
    normal.into()
}

/// Normalization Form C.
pub fn nfc(text: &str) -> Cow<'_, str> {
    normalize(text, Facts::NOT_NFC, |text, normal| {
        Composing::new_nfc().normalize_to(text, normal)
    })
}

/// Normalization Form D.
pub fn nfd(text: &str) -> Cow<'_, str> {
    normalize(text, Facts::NOT_NFD, |text, normal| {
        Decomposing::new_nfd().normalize_to(text, normal)
    })
}

/// Normalization Form KD.
pub fn nfkd(text: &str) -> Cow<'_, str> {
    normalize(text, Facts::NOT_NFD | Facts::NOT_NFKC, |text, normal| {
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
