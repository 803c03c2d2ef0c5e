//! Normalization Form C, through ICU4X.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use icu_normalizer::properties::{
    CanonicalCombiningClassMapBorrowed as Classes, CanonicalCompositionBorrowed as Composition,
};
use icu_normalizer::{
    ComposingNormalizerBorrowed as Composing, DecomposingNormalizerBorrowed as Decomposing,
};
use precis_context::internal::normalization::{Piece, compose_all, in_canonical_order};

// ICU4X's data is `const`, so each place that made one of these would get a copy.
static NFC: Composing = Composing::new_nfc();
static NFD: Decomposing = Decomposing::new_nfd();
static CLASSES: Classes = Classes::new();
static COMPOSITION: Composition = Composition::new();

pub(crate) fn nfc(text: &str) -> Cow<'_, str> {
    NFC.normalize(text)
}

/// The offset in `text` of the first character behind the one at `offset` of its NFC.
pub(crate) fn origin_under_nfc(text: &str, offset: usize) -> usize {
    let (mut pieces, mut ordered) = (Vec::new(), Vec::new());
    for (origin, c) in text.char_indices() {
        let piece = |c| Piece {
            c,
            class: CLASSES.get_u8(c),
            origin,
        };
        pieces.extend(NFD.normalize(c.encode_utf8(&mut [0; 4])).chars().map(piece));
    }
    in_canonical_order(&pieces, |piece| ordered.push(piece));
    let mut written = 0;
    let found = compose_all(&mut ordered, |first, second| {
        COMPOSITION.compose(first, second)
    })
    .iter()
    .find(|piece| {
        written += piece.c.len_utf8();
        written > offset
    });
    found.map_or(0, |piece| piece.origin)
}
