//! What one quick pass over a name shows, so that most names are spared the closer looks.

use std::ops::{BitOr, BitOrAssign};

use unicode_script::Script;
use unicode_security::mixed_script::AugmentedScriptSet;

use crate::cache::entry;

/// A set of signs: those of one character, or of all the characters of a string.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Signs(u16);

impl Signs {
    /// Normalization may move a mark across the character's start.
    pub(crate) const OPEN_BEFORE: Self = Self(1);
    /// The same for its end.
    pub(crate) const OPEN_AFTER: Self = Self(1 << 1);
    pub(crate) const CAPITAL: Self = Self(1 << 2);
    pub(crate) const LEFT_TO_RIGHT: Self = Self(1 << 3);
    pub(crate) const RIGHT_TO_LEFT: Self = Self(1 << 4);
    /// Its key holds right-to-left text.
    pub(crate) const KEY_RIGHT_TO_LEFT: Self = Self(1 << 5);
    /// It is a space, a blank, an invisible character or a dot above.
    pub(crate) const MAY_HIDE: Self = Self(1 << 6);
    /// Its key holds a letter that right-to-left letters can imitate.
    pub(crate) const KEY_IMITABLE: Self = Self(1 << 7);
    /// Its key holds any other letter.
    pub(crate) const KEY_INIMITABLE: Self = Self(1 << 8);
    pub(crate) const MARK: Self = Self(1 << 9);
    /// It is a decimal digit, and not an ASCII one.
    pub(crate) const OTHER_DIGIT: Self = Self(1 << 10);

    /// The union of the signs that hold.
    pub(crate) fn of(signs: impl IntoIterator<Item = (Self, bool)>) -> Self {
        let holding = signs
            .into_iter()
            .filter_map(|(sign, holds)| holds.then_some(sign));
        holding.fold(Self::default(), BitOr::bitor)
    }

    #[inline]
    pub(crate) fn has(self, sign: Self) -> bool {
        self.0 & sign.0 != 0
    }
}

impl BitOr for Signs {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Signs {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// The one script of a character, in a form whose union over a string shows a second
/// script: the script's number, and above it that number's complement.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SoleScript(u16);

impl SoleScript {
    const ANY: Self = Self(0);
    const SEVERAL: Self = Self(u16::MAX);

    pub(crate) fn of(systems: AugmentedScriptSet) -> Self {
        let mut scripts = systems.base.iter();
        match (scripts.next(), scripts.next()) {
            _ if systems.is_all() => Self::ANY,
            (Some(script), None) if script != Script::Unknown => {
                Self(u16::from_be_bytes([!(script as u8), script as u8]))
            }
            _ => Self::SEVERAL,
        }
    }

    /// Two different numbers differ in some bit, which is then set in both halves.
    fn is_one(self) -> bool {
        let [complements, numbers] = self.0.to_be_bytes();
        complements & numbers == 0
    }
}

/// Which checks could refuse a text. The others need not run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Glance {
    signs: Signs,
    scripts: SoleScript,
}

impl Glance {
    /// Looks at each character once.
    #[inline]
    pub fn at(text: &str) -> Self {
        let mut glance = Glance::default();
        if !text.is_ascii() {
            for entry in text.chars().map(entry) {
                glance.signs |= entry.signs;
                glance.scripts.0 |= entry.script.0;
            }
        }
        glance
    }

    /// False only if [`is_mixed_script`](crate::is_mixed_script) is.
    pub fn may_mix_scripts(self) -> bool {
        !self.scripts.is_one()
    }

    /// False only if [`check_numbers`](crate::check_numbers) passes.
    pub fn may_mix_numbers(self) -> bool {
        self.signs.has(Signs::OTHER_DIGIT)
    }

    /// False only if [`check_marks`](crate::check_marks) passes.
    pub fn may_misuse_marks(self) -> bool {
        self.signs.has(Signs::MARK)
    }
}
