//! Unicode 3.2 for the characters that it had: today's data, less the changes since.

use icu_normalizer::ComposingNormalizer;
use precis_core::internal::facts::{ScanFacts, facts};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Table D.1 of RFC 3454.
    RightToLeft,
    /// Table D.2.
    LeftToRight,
    Neither,
}

pub(crate) fn direction(c: char) -> Direction {
    match u32::from(c) {
        0x6DD => Direction::RightToLeft,
        0x17B4 | 0x17B5 | 0x1885 | 0x1886 => Direction::LeftToRight,
        // The styled nablas and partial differentials.
        0x1D6C1 | 0x1D6FB | 0x1D735 | 0x1D76F | 0x1D7A9 => Direction::LeftToRight,
        0x1D6DB | 0x1D715 | 0x1D74F | 0x1D789 | 0x1D7C3 => Direction::LeftToRight,
        0x70F | 0xCBF | 0xCC6 | 0x1734 | 0x2132 | 0x302E | 0x302F => Direction::Neither,
        // Braille.
        0x2800..=0x28FF => Direction::Neither,
        _ if facts(c).any(ScanFacts::BIDI_R) => Direction::RightToLeft,
        _ if facts(c).any(ScanFacts::BIDI_L) => Direction::LeftToRight,
        _ => Direction::Neither,
    }
}

pub(crate) fn nfkc(text: &str) -> String {
    // Corrigendum 4 changed five decompositions.
    let uncorrected = text.chars().map(|c| match c {
        '\u{2F868}' => '\u{2136A}',
        '\u{2F874}' => '\u{5F33}',
        '\u{2F91F}' => '\u{43AB}',
        '\u{2F95F}' => '\u{7AAE}',
        '\u{2F9BF}' => '\u{4D57}',
        _ => c,
    });
    ComposingNormalizer::new_nfkc()
        .normalize_iter(uncorrected)
        .collect()
}
