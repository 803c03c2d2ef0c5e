//! The normalization rule (RFC 8264 §5.2.4), through ICU4X.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;

use precis_core::facts::Facts;
use precis_core::mappings::accented;

use super::{Emit, Sink, find_origin};
use crate::Normalization;
use crate::buffer::Buffer;

/// ICU4X's data is `const` and its code generic, so each place that used them would get a copy.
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

/// Writes a normal form of a string.
type Write = fn(&str, &mut dyn fmt::Write) -> fmt::Result;

/// A normalization form, with the data that it needs.
#[derive(Debug)]
pub(crate) struct Normalizer {
    /// The characters that it changes wherever they stand.
    pub(crate) changes: Facts,
    decompose: Write,
    /// The whole of a form that composes.
    compose: Option<Write>,
}

pub(crate) const NFC: Normalizer = Normalizer {
    changes: Facts::NOT_NFC,
    compose: Some(icu::nfc),
    ..NFD
};

const NFD: Normalizer = Normalizer {
    changes: Facts::NOT_NFD,
    decompose: icu::nfd,
    compose: None,
};

const NFKC: Normalizer = Normalizer {
    changes: Facts::NOT_NFKC,
    compose: Some(icu::nfkc),
    ..NFKD
};

const NFKD: Normalizer = Normalizer {
    changes: Facts::of(&[Facts::NOT_NFKC, Facts::NOT_NFD]),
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

    pub(super) fn may_change(&self, text: &str, seen: Facts) -> bool {
        let may_combine = seen.any(Facts::COMBINES_BACKWARD | Facts::NONSTARTER);
        seen.any(self.changes) || may_combine && !self.leaves_alone(text)
    }

    /// Compares as it goes, so that a long string in its final form needs no copy.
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

    /// ICU4X does not tell where a character came from, so this goes through the
    /// algorithm of UAX #15 with an origin attached to each. A composite has its first.
    pub(super) fn follow(&self, text: &str, emit: Emit<'_>) {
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
        pieces = in_canonical_order(&pieces);
        if self.composes() {
            pieces = compose_all(pieces);
        }
        pieces.iter().for_each(|piece| emit(piece.origin, piece.c));
    }
}

/// A class at a time, which is linear, and far less code than a stable sort.
fn in_canonical_order(pieces: &[Piece]) -> Vec<Piece> {
    let mut ordered = Vec::with_capacity(pieces.len());
    for run in pieces.chunk_by(|_, next| next.class != 0) {
        let classes = || run.iter().map(|piece| piece.class);
        let mut next = classes().min();
        while let Some(class) = next {
            ordered.extend(run.iter().filter(|piece| piece.class == class));
            next = classes().filter(|&other| other > class).min();
        }
    }
    ordered
}

#[derive(Clone, Copy)]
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

/// Whether `text` is in Normalization Form C.
pub fn is_nfc(text: &str) -> bool {
    icu::NFC.is_normalized(text)
}

/// Normalization Form C.
pub fn nfc(text: &str) -> Cow<'_, str> {
    icu::NFC.normalize(text)
}

/// The offset in `text` of the first character behind the one at `offset` of its NFC.
pub fn origin_under_nfc(text: &str, offset: usize) -> usize {
    find_origin(offset, &|emit| NFC.follow(text, emit))
}
