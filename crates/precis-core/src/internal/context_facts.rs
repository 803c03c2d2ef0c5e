//! What the contextual rules and final sigma ask about a character's neighbours.

use crate::tables::traits::{INDEX, TRAITS};

/// A set of facts for the rules that look at neighbours. Only a few characters call for them, so they stay out of the
/// [`ScanFacts`](crate::internal::facts::ScanFacts) that every scan reads.
#[derive(Clone, Copy, Debug)]
pub struct ContextFacts(u16);

impl ContextFacts {
    /// Joining_Type L or D.
    pub const JOINS_NEXT: Self = Self(1);
    /// Joining_Type R or D.
    pub const JOINS_PREVIOUS: Self = Self(1 << 1);
    /// Joining_Type T.
    pub const TRANSPARENT: Self = Self(1 << 2);
    /// Canonical_Combining_Class Virama.
    pub const VIRAMA: Self = Self(1 << 3);
    /// Script Greek.
    pub const GREEK: Self = Self(1 << 4);
    /// Script Hebrew.
    pub const HEBREW: Self = Self(1 << 5);
    /// Script Hiragana, Katakana or Han.
    pub const KANA_OR_HAN: Self = Self(1 << 6);
    /// Cased.
    pub const CASED: Self = Self(1 << 7);
    /// Case_Ignorable.
    pub const CASE_IGNORABLE: Self = Self(1 << 8);

    pub(crate) const fn of(all: &[Self]) -> Self {
        match all {
            [] => Self(0),
            [first, rest @ ..] => Self(first.0 | Self::of(rest).0),
        }
    }

    /// Whether `c` has this fact.
    #[inline]
    pub const fn holds_for(self, c: char) -> bool {
        TRAITS[INDEX.get(c as u32) as usize].0 & self.0 != 0
    }

    /// Whether it holds for the first of `neighbours` that is not to be `skipped`.
    pub fn holds_past(self, skipped: Self, mut neighbours: impl Iterator<Item = char>) -> bool {
        let nearest = neighbours.find(|&c| !skipped.holds_for(c));
        nearest.is_some_and(|c| self.holds_for(c))
    }
}
