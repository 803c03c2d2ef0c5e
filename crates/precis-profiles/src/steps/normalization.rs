//! The normalization rule (RFC 8264 §5.2.4), through ICU4X.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use icu_normalizer::properties::{CanonicalCombiningClassMap, CanonicalComposition};
use icu_normalizer::{ComposingNormalizerBorrowed, DecomposingNormalizerBorrowed};
use precis_core::mappings::accented;

use super::{Sink, find_origin};
use crate::Normalization;
use crate::engine::Buffer;

static NFC: ComposingNormalizerBorrowed = ComposingNormalizerBorrowed::new_nfc();
static NFKC: ComposingNormalizerBorrowed = ComposingNormalizerBorrowed::new_nfkc();
static NFD: DecomposingNormalizerBorrowed = DecomposingNormalizerBorrowed::new_nfd();
static NFKD: DecomposingNormalizerBorrowed = DecomposingNormalizerBorrowed::new_nfkd();

impl Normalization {
    pub(crate) const fn composes(self) -> bool {
        matches!(self, Self::Nfc | Self::Nfkc)
    }

    pub(super) fn holds_for(self, text: &str) -> bool {
        match self {
            Self::Nfc => NFC.is_normalized(text),
            Self::Nfkc => NFKC.is_normalized(text),
            Self::Nfd => NFD.is_normalized(text),
            Self::Nfkd => NFKD.is_normalized(text),
        }
    }

    pub(super) fn apply(self, text: &str, output: &mut impl Buffer) {
        let sink = &mut Sink(|piece: &str| output.push_str(piece));
        // The sink cannot fail.
        let _ = match self {
            Self::Nfc => NFC.normalize_to(text, sink),
            Self::Nfkc => NFKC.normalize_to(text, sink),
            Self::Nfd => NFD.normalize_to(text, sink),
            Self::Nfkd => NFKD.normalize_to(text, sink),
        };
    }

    /// The offset in `text` of the first character that went into the one at
    /// `offset` of its normal form. ICU4X does not tell, so this goes through
    /// the algorithm of UAX #15 with an origin attached to each character.
    pub(super) fn origin(self, text: &str, offset: usize) -> usize {
        let decomposer = match self {
            Self::Nfc | Self::Nfd => &NFD,
            Self::Nfkc | Self::Nfkd => &NFKD,
        };
        let mut pieces = Vec::new();
        for (origin, c) in text.char_indices() {
            let decomposed = decomposer.normalize_iter(core::iter::once(c));
            pieces.extend(decomposed.map(|c| Piece {
                c,
                class: combining_class(c),
                origin,
            }));
        }
        for marks in pieces.split_mut(|piece| piece.class == 0) {
            marks.sort_by_key(|piece| piece.class);
        }
        if self.composes() {
            pieces = compose_all(pieces);
        }
        find_origin(offset, |emit| {
            pieces.iter().for_each(|piece| emit(piece.origin, piece.c))
        })
    }
}

struct Piece {
    c: char,
    class: u8,
    origin: usize,
}

fn compose_all(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut composed: Vec<Piece> = Vec::new();
    let mut last_starter = 0;
    for piece in pieces {
        if let Some([starter, between @ ..]) = composed.get_mut(last_starter..)
            && between.last().is_none_or(|mark| mark.class < piece.class)
            && let Some(composite) = compose(starter.c, piece.c)
        {
            starter.c = composite;
            continue;
        }
        if piece.class == 0 {
            last_starter = composed.len();
        }
        composed.push(piece);
    }
    composed
}

pub(super) fn combining_class(c: char) -> u8 {
    CanonicalCombiningClassMap::new().get_u8(c)
}

/// Whether canonical ordering leaves `second` after `first`.
pub(crate) fn in_order(first: char, second: char) -> bool {
    let class = combining_class(second);
    class == 0 || combining_class(first) <= class
}

/// The primary composite of two characters.
#[inline]
pub(crate) fn compose(first: char, second: char) -> Option<char> {
    accented(first, second).or_else(|| CanonicalComposition::new().compose(first, second))
}

/// Whether `text` is in Normalization Form C.
pub fn is_nfc(text: &str) -> bool {
    NFC.is_normalized(text)
}

/// Normalization Form C.
pub fn nfc(text: &str) -> Cow<'_, str> {
    NFC.normalize(text)
}

/// The offset in `text` of the first character behind the one at `offset` of its NFC.
pub fn origin_under_nfc(text: &str, offset: usize) -> usize {
    Normalization::Nfc.origin(text, offset)
}
