//! Writes a user's characters into a message so that they cannot rearrange it.

use core::fmt::{self, Write};

use crate::internal::facts::{ScanFacts, facts};
use crate::tables::mappings::BLANK_GLYPHS;
use crate::{Category, category};

/// Whether `c` leaves no ink: a control, an invisible or direction-changing
/// character, a space other than U+0020, or a code point without a glyph.
pub fn is_unseen(c: char) -> bool {
    facts(c).any(ScanFacts::NON_ASCII_SPACE)
        || BLANK_GLYPHS.contains(&c)
        || matches!(
            category(c),
            Category::Controls
                | Category::JoinControl
                | Category::PrecisIgnorableProperties
                | Category::Unassigned
                | Category::Other
        )
}

/// Whether `c` is a combining mark, which is drawn on the character before it.
#[inline]
pub const fn is_mark(c: char) -> bool {
    facts(c).any(ScanFacts::MARK)
}

/// Displays as `U+265A '♚'`, or as the number alone where the glyph would not do.
#[derive(Clone, Copy, Debug)]
pub struct Character(pub char);

impl fmt::Display for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let c = self.0;
        write!(f, "U+{:04X}", u32::from(c))?;
        if is_unseen(c) || is_mark(c) {
            return Ok(());
        }
        write!(f, " '{c}'")
    }
}

/// Displays a text with each unseen character as `\u{202E}`.
#[derive(Clone, Copy, Debug)]
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, c) in self.0.char_indices() {
            // A text that spells out an escape must not pass for one.
            if is_unseen(c) || self.0[at..].starts_with("\\u{") {
                write!(f, "\\u{{{:04X}}}", u32::from(c))?;
            } else {
                f.write_char(c)?;
            }
        }
        Ok(())
    }
}

/// What a character of `category` is, in words for the person who typed it.
pub const fn noun(category: Category) -> &'static str {
    match category {
        Category::Exceptions | Category::BackwardCompatible => {
            "a character that the standard singles out"
        }
        Category::Unassigned => "an unassigned code point",
        Category::Ascii7 => "a printable ASCII character",
        Category::JoinControl => "a join control",
        Category::OldHangulJamo => "a Hangul jamo outside a modern syllable",
        Category::PrecisIgnorableProperties => "an invisible character or a noncharacter",
        Category::Controls => "a control character",
        Category::HasCompat => "a compatibility form",
        Category::LetterDigits => "a letter, mark or digit",
        Category::OtherLetterDigits => "a special kind of letter, number or mark",
        Category::Spaces => "a space",
        Category::Symbols => "a symbol",
        Category::Punctuation => "non-ASCII punctuation",
        Category::Other => "a formatting or private-use character",
    }
}
