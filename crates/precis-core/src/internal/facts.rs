//! The packed facts that the upper layers scan by. This is their one layout:
//! the generated table names the flags and knows nothing of their bits.

use core::ops::{BitAnd, BitOr, BitOrAssign};

use crate::tables::facts::{BMP, FACTS, LOWERCASE_DELTAS, SUPPLEMENTARY};

/// A set of facts for a scan: those of one character, or of all the characters of a string.
///
/// A scan asks these of every character, so all of them come in one fast look-up. The
/// [`ContextFacts`](crate::internal::context_facts::ContextFacts), which a rule asks of a few
/// neighbours, have a smaller and slower table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScanFacts(u32);

/// Three facts matter only after certain characters. Shifting a character's top three bits down by
/// this much gives the facts that matter in the next character.
const NEXT: u32 = 29;

/// The five bits from this one up are an index into `LOWERCASE_DELTAS`. They mean nothing in a
/// union of several characters' facts.
const DELTA: u32 = 24;

impl ScanFacts {
    pub const NONE: Self = Self(0);

    /// NFC may compose it with what precedes it (NFC_Quick_Check is Maybe).
    pub const COMBINES_BACKWARD: Self = Self(1);
    /// Something that combines backward may not be left alone after it, or
    /// after its lowercase.
    pub const COMBINES_FORWARD: Self = Self::COMBINES_BACKWARD.matters_next();
    /// Its combining class is not 0. Two in a row may be out of order.
    pub const NONSTARTER: Self = Self(1 << 1).matters_twice_in_a_row();
    /// U+0020. Two in a row may have to collapse.
    pub const SPACE: Self = Self(1 << 2).matters_twice_in_a_row();

    /// UNASSIGNED.
    pub const UNASSIGNED: Self = Self(1 << 3);
    /// The IdentifierClass never allows it.
    pub const NOT_IDENTIFIER: Self = Self(1 << 4);
    /// The FreeformClass never allows it.
    pub const NOT_FREEFORM: Self = Self(1 << 5);
    /// CONTEXTJ or CONTEXTO.
    pub const CONTEXTUAL: Self = Self(1 << 6);
    /// Anything but PVALID under IDNA2008.
    pub const NOT_IDNA: Self = Self(1 << 7);
    /// A combining mark: its General_Category is M.
    pub const MARK: Self = Self(1 << 8);

    /// It has a `<wide>` or `<narrow>` decomposition.
    pub const WIDTH_VARIANT: Self = Self(1 << 9);
    /// Zs, and not U+0020.
    pub const NON_ASCII_SPACE: Self = Self(1 << 10);
    /// A to Z.
    pub const ASCII_CAPITAL: Self = Self(1 << 11);
    /// Any other character that toLowerCase changes.
    pub const OTHER_CAPITAL: Self = Self(1 << 12);
    /// Either of those.
    pub const CAPITAL: Self = Self::of(&[Self::ASCII_CAPITAL, Self::OTHER_CAPITAL]);
    /// toCaseFold and toLowerCase may differ on it.
    pub const FOLDS_OTHERWISE: Self = Self(1 << 13);
    /// NFC changes it wherever it stands.
    pub const NOT_NFC: Self = Self(1 << 14);
    /// NFKC changes it wherever it stands.
    pub const NOT_NFKC: Self = Self(1 << 15);
    /// NFD changes it wherever it stands.
    pub const NOT_NFD: Self = Self(1 << 16);

    /// Bidi class L.
    pub const BIDI_L: Self = Self(1 << 17);
    /// Bidi class R or AL.
    pub const BIDI_R: Self = Self(1 << 18);
    /// Bidi class AN.
    pub const BIDI_AN: Self = Self(1 << 19);
    /// Bidi class EN.
    pub const BIDI_EN: Self = Self(1 << 20);
    /// Bidi class NSM.
    pub const BIDI_NSM: Self = Self(1 << 21);
    /// Bidi class ES, CS, ET, ON or BN.
    pub const BIDI_NEUTRAL: Self = Self(1 << 22);
    /// Any other Bidi class.
    pub const BIDI_OTHER: Self = Self(1 << 23);
    /// What makes a string right-to-left (RFC 5893 §1.4).
    pub const RTL: Self = Self::of(&[Self::BIDI_R, Self::BIDI_AN]);

    /// The union of `all`, for where `|` cannot be used.
    pub const fn of(mut all: &[Self]) -> Self {
        let mut bits = 0;
        while let [first, rest @ ..] = all {
            bits |= first.0;
            all = rest;
        }
        Self(bits)
    }

    /// The flag that makes a character [interact with](Self::interacts_with) a following one that
    /// has this fact.
    const fn matters_next(self) -> Self {
        Self(self.0 << NEXT)
    }

    const fn matters_twice_in_a_row(self) -> Self {
        Self::of(&[self, self.matters_next()])
    }

    pub(crate) const fn lowercase_delta(place: u32) -> Self {
        Self(place << DELTA)
    }

    /// The lowercase of `c`, whose facts these are, if it is a capital of the
    /// regular kind: its lowercase is near it, is the same in any context, and
    /// has no fact that `c` lacks.
    #[inline(always)]
    pub fn regular_lowercase(self, c: char) -> Option<char> {
        match LOWERCASE_DELTAS[(self.0 >> DELTA & 0x1F) as usize] {
            0 => None,
            delta => char::from_u32(u32::from(c).wrapping_add_signed(delta.into())),
        }
    }

    /// Whether any of `others` is among these.
    #[inline]
    pub const fn any(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// The facts by which the next character could compose with this one, be reordered, or repeat a
    /// space.
    #[inline]
    pub const fn interacts_with(self) -> Self {
        Self(self.0 >> NEXT)
    }
}

impl BitOr for ScanFacts {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for ScanFacts {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for ScanFacts {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// The facts of `c`.
#[inline]
pub const fn facts(c: char) -> ScanFacts {
    match c as usize {
        cp @ ..0x800 => SHORT[cp],
        cp @ 0x800..0x1_0000 => FACTS[BMP.get(cp / 64, cp % 64)],
        _ => FACTS[SUPPLEMENTARY.get(c as u32) as usize],
    }
}

/// The facts of all the characters of `text` together.
#[inline]
pub fn survey(text: &str) -> ScanFacts {
    text.chars().map(facts).fold(ScanFacts::NONE, BitOr::bitor)
}

/// The facts of the characters of one or two bytes, which need no trie look-up.
pub(crate) static SHORT: [ScanFacts; 0x800] = {
    let mut table = [ScanFacts::NONE; 0x800];
    let mut cp = 0;
    while cp < table.len() {
        table[cp] = FACTS[BMP.get(cp / 64, cp % 64)];
        cp += 1;
    }
    table
};
