//! The normalization rule (RFC 8264 §5.2.4), through ICU4X.

use alloc::vec::Vec;
use core::fmt;

use precis_context::internal::normalization::{Piece, compose_all, in_canonical_order};
use precis_core::internal::facts::ScanFacts;
use precis_core::internal::mappings::accented;

use super::{Emit, Sink};
use crate::Normalization;
use crate::buffer::Buffer;

/// All our calls of ICU4X. Its normalizers are constants with generic methods, so calling them from
/// several places would put several copies of their data and code in the program.
mod icu {
    use core::fmt::{Result, Write};

    use icu_normalizer::properties::{
        CanonicalCombiningClassMapBorrowed as Classes, CanonicalCompositionBorrowed as Composition,
    };
    use icu_normalizer::{
        ComposingNormalizerBorrowed as Composing, DecomposingNormalizerBorrowed as Decomposing,
    };

    pub(super) static NFC: Composing = Composing::new_nfc();
    pub(super) static NFKC: Composing = Composing::new_nfkc();
    pub(super) static NFD: Decomposing = Decomposing::new_nfd();
    pub(super) static NFKD: Decomposing = Decomposing::new_nfkd();
    pub(super) static CLASSES: Classes = Classes::new();
    pub(super) static COMPOSITION: Composition = Composition::new();

    #[inline(never)]
    pub(super) fn nfc(text: &str, sink: &mut dyn Write) -> Result {
        NFC.normalize_to(text, sink)
    }

    #[inline(never)]
    pub(super) fn nfkc(text: &str, sink: &mut dyn Write) -> Result {
        NFKC.normalize_to(text, sink)
    }

    #[inline(never)]
    pub(super) fn nfd(text: &str, sink: &mut dyn Write) -> Result {
        NFD.normalize_to(text, sink)
    }

    #[inline(never)]
    pub(super) fn nfkd(text: &str, sink: &mut dyn Write) -> Result {
        NFKD.normalize_to(text, sink)
    }
}

/// A function that normalizes a string and writes the result.
type Write = fn(&str, &mut dyn fmt::Write) -> fmt::Result;

/// A normalization form, with the data that it needs.
#[derive(Debug)]
pub(crate) struct Normalizer {
    /// A mask for the characters that this form changes, whatever their neighbours are.
    pub(crate) changes: ScanFacts,
    decompose: Write,
    /// Writes the composed form, NFC or NFKC. `None` for NFD and NFKD.
    compose: Option<Write>,
}

pub(crate) const NFC: Normalizer = Normalizer {
    changes: ScanFacts::NOT_NFC,
    compose: Some(icu::nfc),
    ..NFD
};

const NFD: Normalizer = Normalizer {
    changes: ScanFacts::NOT_NFD,
    decompose: icu::nfd,
    compose: None,
};

const NFKC: Normalizer = Normalizer {
    changes: ScanFacts::NOT_NFKC,
    compose: Some(icu::nfkc),
    ..NFKD
};

const NFKD: Normalizer = Normalizer {
    changes: ScanFacts::of(&[ScanFacts::NOT_NFKC, ScanFacts::NOT_NFD]),
    decompose: icu::nfkd,
    compose: None,
};

impl Normalizer {
    #[inline]
    pub(crate) const fn of(form: Normalization) -> &'static Self {
        match form {
            Normalization::Nfc => &NFC,
            Normalization::Nfd => &NFD,
            Normalization::Nfkc => &NFKC,
            Normalization::Nfkd => &NFKD,
        }
    }

    pub(crate) const fn composes(&self) -> bool {
        self.compose.is_some()
    }

    pub(super) fn may_change(&self, text: &str, seen: ScanFacts) -> bool {
        let may_combine = seen.any(ScanFacts::COMBINES_BACKWARD | ScanFacts::NONSTARTER);
        seen.any(self.changes) || may_combine && !self.leaves_alone(text)
    }

    /// Whether `text` is already normalized. Each piece of the normalizer's output is compared with
    /// `text` and then dropped, so that a long string needs no copy.
    fn leaves_alone(&self, text: &str) -> bool {
        let (mut rest, mut is_same) = (text.chars(), true);
        self.write(text, &mut Sink(|c| is_same &= rest.next() == Some(c)));
        is_same && rest.next().is_none()
    }

    fn write(&self, text: &str, sink: &mut dyn fmt::Write) {
        let _ = self.compose.unwrap_or(self.decompose)(text, sink);
    }

    pub(super) fn apply(&self, text: &str, output: &mut impl Buffer) {
        self.write(text, &mut Sink(|c| output.push(c)));
    }

    /// Normalizes `text`, and emits each character with the offset that it came from. A composed
    /// character has the offset of its first part. ICU4X does not report origins, so this follows
    /// the algorithm of UAX #15 itself.
    pub(super) fn apply_with_origins(&self, text: &str, emit: Emit<'_>) {
        let mut pieces = Vec::new();
        for (origin, c) in text.char_indices() {
            let mut sink = Sink(|c| {
                pieces.push(Piece {
                    c,
                    class: combining_class(c),
                    origin,
                })
            });
            let _ = (self.decompose)(c.encode_utf8(&mut [0; 4]), &mut sink);
        }
        let mut ordered = Vec::with_capacity(pieces.len());
        in_canonical_order(&pieces, |piece| ordered.push(piece));
        let normal = if self.composes() {
            compose_all(&mut ordered, compose)
        } else {
            &ordered
        };
        normal.iter().for_each(|piece| emit(piece.origin, piece.c));
    }
}

pub(super) fn combining_class(c: char) -> u8 {
    icu::CLASSES.get_u8(c)
}

/// Whether canonical ordering leaves `second` after `first`.
pub(crate) fn in_order(first: char, second: char) -> bool {
    let class = combining_class(second);
    class == 0 || combining_class(first) <= class
}

/// The primary composite of two characters.
#[inline]
pub(crate) fn compose(first: char, second: char) -> Option<char> {
    accented(first, second).or_else(|| icu::COMPOSITION.compose(first, second))
}
