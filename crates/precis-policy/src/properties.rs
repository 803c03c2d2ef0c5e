//! The Unicode properties that decide a policy's keys, beyond those of the profiles.
//!
//! They come from a generated table, so that no update of a dependency can change a key.
//! An unassigned code point has none.

pub(crate) use precis_core::internal::runs::Runs;

use crate::tables::{RECORDS, RUNS};

/// A set of properties.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Properties(u16);

impl Properties {
    pub(crate) const EMOJI: Self = Self(1);
    pub(crate) const EMOJI_PRESENTATION: Self = Self(1 << 1);
    pub(crate) const EMOJI_MODIFIER: Self = Self(1 << 2);
    pub(crate) const EMOJI_MODIFIER_BASE: Self = Self(1 << 3);
    /// Extended_Pictographic.
    pub(crate) const PICTOGRAPHIC: Self = Self(1 << 4);
    /// A letter of the Latin script that is not raised.
    pub(crate) const LATIN_LETTER: Self = Self(1 << 5);
    /// A letter with a `<super>` decomposition, such as `ʷ` and `ª`.
    pub(crate) const RAISED_LETTER: Self = Self(1 << 6);
    /// A letter or mark of the Arabic script.
    pub(crate) const ARABIC: Self = Self(1 << 7);
    /// A letter or mark of one of the ten scripts from Devanagari to Sinhala.
    pub(crate) const INDIC: Self = Self(1 << 8);
    pub(crate) const MONGOLIAN_LETTER: Self = Self(1 << 9);
    /// Of the Han script.
    pub(crate) const HAN: Self = Self(1 << 10);

    pub(crate) const fn of(all: &[Self]) -> Self {
        match all {
            [] => Self(0),
            [first, rest @ ..] => Self(first.0 | Self::of(rest).0),
        }
    }

    /// Whether `c` has any of these properties.
    pub(crate) fn holds_for(self, c: char) -> bool {
        RECORDS[RUNS.get(c.into())].0 & self.0 != 0
    }
}
