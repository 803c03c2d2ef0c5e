//! The flags of a character. `cargo xtask regen` decides which characters have each flag, and
//! writes the flags by name in the generated table.
//!
//! A character's *skeleton* is the text that UTS #39 says it can be confused with.

use std::ops::BitOr;

use crate::character;

/// A set of flags that policies and look-alike checks need. It holds the flags of one character, or
/// the union of the flags of a text's characters.
#[derive(Clone, Copy, Debug, Default)]
pub struct TextFacts(u32);

impl TextFacts {
    /// The Unicode property Emoji.
    pub const EMOJI: Self = Self(1);
    /// The Unicode property Emoji_Presentation.
    pub const EMOJI_PRESENTATION: Self = Self(1 << 1);
    /// The Unicode property Emoji_Modifier.
    pub const EMOJI_MODIFIER: Self = Self(1 << 2);
    /// The Unicode property Emoji_Modifier_Base.
    pub const EMOJI_MODIFIER_BASE: Self = Self(1 << 3);
    /// The Unicode property Extended_Pictographic.
    pub const PICTOGRAPHIC: Self = Self(1 << 4);
    /// A letter of the Latin script that is not raised.
    pub const LATIN_LETTER: Self = Self(1 << 5);
    /// A letter with a `<super>` decomposition, such as `ʷ` and `ª`.
    pub const RAISED_LETTER: Self = Self(1 << 6);
    /// A letter or mark of the Arabic script.
    pub const ARABIC: Self = Self(1 << 7);
    /// A letter or mark of one of the ten scripts from Devanagari to Sinhala.
    pub const INDIC: Self = Self(1 << 8);
    /// A letter of the Mongolian script.
    pub const MONGOLIAN_LETTER: Self = Self(1 << 9);
    /// A character of the Han script.
    pub const HAN: Self = Self(1 << 10);
    /// A character in a block of Latin, Greek or Cyrillic letters. A mark on such a letter is an
    /// accent, and never a vowel.
    pub const EUROPEAN: Self = Self(1 << 11);
    /// A letter, digit or vowel sign of a script that has no flag above.
    pub const OF_ANOTHER_SCRIPT: Self = Self(1 << 12);

    /// A combining mark or a regional indicator, whose appearance depends on its neighbours.
    pub const COMBINES: Self = Self(1 << 13);
    /// An accent that any script may use.
    pub const ACCENT: Self = Self(1 << 14);
    /// A space, punctuation, an ASCII symbol, or a letter that is drawn as an apostrophe or a quote.
    pub const SEPARATOR: Self = Self(1 << 15);
    /// The Unicode property Default_Ignorable_Code_Point.
    pub const IGNORABLE: Self = Self(1 << 16);
    /// A letter or symbol that is drawn as nothing, such as U+2800.
    pub const BLANK: Self = Self(1 << 17);
    /// A character that a reader may not see: a space, a blank, an invisible character or a dot
    /// above.
    pub const MAY_HIDE: Self = Self(1 << 18);
    /// A control, an ignorable character, or a space or a digit beyond ASCII.
    pub const UNSEEN_OR_DIGIT: Self = Self(1 << 19);
    /// A visible character that is neither a mark nor a space, and that NFKC and case folding never
    /// change.
    pub const INERT: Self = Self(1 << 20);
    /// A left-to-right character (Bidi class L).
    pub const LEFT_TO_RIGHT: Self = Self(1 << 21);
    /// A right-to-left character or an Arabic digit (Bidi class R, AL or AN).
    pub const RIGHT_TO_LEFT: Self = Self(1 << 22);

    /// The character or its skeleton begins with a combining mark, which normalization may swap
    /// with a mark before it.
    pub(crate) const OPEN_BEFORE: Self = Self(1 << 23);
    /// The character or its skeleton ends with a combining mark, which normalization may swap with
    /// a mark after it.
    pub(crate) const OPEN_AFTER: Self = Self(1 << 24);
    /// The character is, or can be confused with, right-to-left text.
    pub const SKELETON_RIGHT_TO_LEFT: Self = Self(1 << 25);
    /// The character's skeleton holds `l`, `o` or `v`. Right-to-left letters can imitate those
    /// three: `סטוסט` looks like `volvo`.
    pub const SKELETON_IMITABLE: Self = Self(1 << 26);
    /// The character's skeleton holds a letter that right-to-left letters cannot imitate.
    pub const SKELETON_INIMITABLE: Self = Self(1 << 27);
    /// The character's skeleton holds a separator or an accent.
    pub const SKELETON_ORNAMENTED: Self = Self(1 << 28);
    /// A combining mark, or a character that is a mark and a vowel in one.
    pub const MARK: Self = Self(1 << 29);

    /// The union of the flags of all the characters of `text`.
    #[inline]
    pub fn of_text(text: &str) -> Self {
        text.chars()
            .fold(Self(0), |all, c| all | character(c).facts)
    }

    /// The union of the flags in `all`, for constants, where `|` cannot be used.
    pub(crate) const fn of(all: &[Self]) -> Self {
        match all {
            [] => Self(0),
            [first, rest @ ..] => Self(first.0 | Self::of(rest).0),
        }
    }

    /// Whether this set and `others` have a flag in common.
    #[inline]
    pub fn any(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// Whether `c` has any of these flags.
    #[inline]
    pub fn holds_for(self, c: char) -> bool {
        character(c).facts.any(self)
    }
}

impl BitOr for TextFacts {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
