//! Flags that tell which further keys a text may have, so that most names are spared the work.

use std::ops::BitOr;

/// A set of signs: those of one character, or of all the characters of a string.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Signs(u16);

impl Signs {
    /// Normalization may move a mark across the character's start.
    pub(crate) const OPEN_BEFORE: Self = Self(1);
    /// The same for its end.
    pub(crate) const OPEN_AFTER: Self = Self(1 << 1);
    /// It is a blank glyph.
    pub(crate) const BLANK: Self = Self(1 << 2);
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
    /// Fonts may draw it like something that Unicode's list does not name.
    pub(crate) const MAY_BE_DRAWN_OTHERWISE: Self = Self(1 << 9);

    /// The union of the signs that hold.
    pub(crate) fn of(signs: impl IntoIterator<Item = (Self, bool)>) -> Self {
        let holding = signs
            .into_iter()
            .filter_map(|(sign, holds)| holds.then_some(sign));
        holding.fold(Self::default(), BitOr::bitor)
    }

    /// Whether right-to-left letters can spell a text that has these signs.
    pub(crate) fn is_imitable(self) -> bool {
        self.has(Self::KEY_IMITABLE) && !self.has(Self::KEY_INIMITABLE)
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
