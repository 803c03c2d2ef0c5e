//! ICU4X's normalization, applied only to characters that are assigned in our version of Unicode.
//!
//! Unicode never changes how an assigned character normalizes. Unassigned characters are left as
//! they are, so that a newer ICU4X gives the same keys.

use std::borrow::Cow;
use std::fmt;

use icu_normalizer::properties::CanonicalCompositionBorrowed as Composition;
use icu_normalizer::{
    ComposingNormalizerBorrowed as Composing, DecomposingNormalizerBorrowed as Decomposing,
};
use precis_context::internal::case;
use precis_core::internal::facts::{ScanFacts, facts, survey};

fn is_unassigned(c: char) -> bool {
    facts(c).any(ScanFacts::UNASSIGNED)
}

/// Normalizes `text` with `form`. `changes` is a mask for the characters that the form changes
/// whatever their neighbours are.
fn normalize(
    text: &str,
    changes: ScanFacts,
    form: fn(&str, &mut String) -> fmt::Result,
) -> Cow<'_, str> {
    let mut previous = ScanFacts::NONE;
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
    normalize(text, ScanFacts::NOT_NFC, |text, normal| {
        Composing::new_nfc().normalize_to(text, normal)
    })
}

/// Normalization Form D.
pub fn nfd(text: &str) -> Cow<'_, str> {
    normalize(text, ScanFacts::NOT_NFD, |text, normal| {
        Decomposing::new_nfd().normalize_to(text, normal)
    })
}

/// Normalization Form KD.
pub fn nfkd(text: &str) -> Cow<'_, str> {
    normalize(
        text,
        ScanFacts::NOT_NFD | ScanFacts::NOT_NFKC,
        |text, normal| Decomposing::new_nfkd().normalize_to(text, normal),
    )
}

/// Whether NFC composes `base` and `mark` into one character.
pub fn composes(base: char, mark: char) -> bool {
    !is_unassigned(base) && !is_unassigned(mark) && Composition::new().compose(base, mark).is_some()
}

/// Unicode's toLowerCase, from our own tables, so that it does not depend on the compiler's version
/// of Unicode.
pub fn lowercase(text: &str) -> Cow<'_, str> {
    if !survey(text).any(ScanFacts::CAPITAL) {
        return text.into();
    }
    let lowered = text
        .char_indices()
        .map(|(at, c)| case::lowercase(text, at, c));
    let lowered = lowered.flat_map(|(first, second)| [first].into_iter().chain(second));
    lowered.collect::<String>().into()
}
