//! The record that the generated table has for each character.

use unicode_bidi::BidiClass;
use unicode_script::Script;

use crate::TextFacts;
use crate::tables::characters::{CHARACTERS, INDEX, MIRRORS};

/// What is known of a character. Many characters share one record.
#[derive(Debug)]
pub struct Character {
    pub facts: TextFacts,
    pub kind: Kind,
    pub role: Role,
    pub top: Top,
    pub slot: Option<Slot>,
    pub bidi_class: BidiClass,
    pub script: Script,
    pub script_use: ScriptUse,
    /// The nonspacing marks at the end of the character's decomposition.
    pub marks: &'static str,
}

/// A character's General_Category, with some of the categories merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Uppercase and titlecase letters (Lu and Lt).
    Capital,
    /// Lowercase letters (Ll).
    SmallLetter,
    /// Modifier letters and letters without case (Lm and Lo).
    OtherLetter,
    /// Nonspacing and enclosing marks (Mn and Me).
    NonspacingMark,
    /// Combining marks that have a width (Mc).
    SpacingMark,
    /// Decimal digits (Nd).
    Digit,
    /// Other numbers, such as `Ⅳ` and `½` (Nl and No).
    OtherNumber,
    /// All the categories of punctuation (P).
    Punctuation,
    /// All the categories of symbols (S).
    Symbol,
    /// Spaces, and the line and paragraph separators (Z).
    Separator,
    /// Private-use characters (Co).
    PrivateUse,
    /// The other categories under C, such as controls and unassigned code points.
    Other,
}

impl Kind {
    /// Whether the General_Category is L.
    pub const fn is_letter(self) -> bool {
        matches!(self, Self::Capital | Self::SmallLetter | Self::OtherLetter)
    }
}

/// The kinds of mark in the Brahmic scripts, in the order in which they follow a letter.
/// They come from Indic_Syllabic_Category.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Nukta,
    /// A sign that turns the next letter into a subscript, as the Khmer coeng does.
    Stacker,
    Subscript,
    Medial,
    Shifter,
    /// The first half of a two-part vowel sign.
    LeadingVowel,
    Vowel,
    Bindu,
    Virama,
    Tone,
    Other,
}

/// How a character is drawn among others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The character is not drawn, and has no width.
    Invisible,
    /// The character has a width, and is drawn as empty space.
    Blank,
    Space,
    /// A decimal digit. The value is the zero that goes with this digit.
    Digit(char),
    NonspacingMark,
    SpacingMark,
    /// The vowel AM of Thai and Lao, which is a nonspacing mark and a spacing vowel in one
    /// character. The value is that mark.
    MarkAndVowel(char),
    Other,
}

/// How a character affects a combining dot above (U+0307) that follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Top {
    /// The dot cannot be seen on this letter, as on `i`, `j` and `l`.
    HidesDot,
    ShowsDot,
    /// The character is not drawn on top of its letter, so whether the dot shows depends on the
    /// character before it.
    Unchanged,
    /// The character is itself a dot above, or looks like one.
    IsDot,
}

/// Which scripts use a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScriptUse {
    /// Every script uses it, as with digits and punctuation.
    Any,
    /// Only the script of its Script property uses it.
    Own,
    /// The scripts of its Script_Extensions use it. For an unassigned code point there are none.
    Several,
}

/// The generated table's record for `c`.
#[inline]
pub fn character(c: char) -> &'static Character {
    // A flat copy of the index for the scripts from Latin to Lao, in which most names are written.
    // It saves the look-ups of the trie.
    static COMMONEST: [u16; 0xF00] = INDEX.first();
    let number = COMMONEST.get(c as usize).copied();
    &CHARACTERS[usize::from(number.unwrap_or_else(|| INDEX.get(c.into())))]
}

/// The General_Category of `c`.
#[inline]
pub fn kind(c: char) -> Kind {
    character(c).kind
}

/// Whether `c` is a combining mark, which is drawn on the character before it.
#[inline]
pub fn is_mark(c: char) -> bool {
    matches!(kind(c), Kind::NonspacingMark | Kind::SpacingMark)
}

/// Whether `c` is a letter or symbol that is drawn as nothing.
#[inline]
pub fn is_blank_glyph(c: char) -> bool {
    character(c).role == Role::Blank
}

/// Whether `c` has the property White_Space.
#[inline]
pub fn is_white_space(c: char) -> bool {
    character(c).role == Role::Space
}

/// The value from 0 to 9 of a decimal digit of any script.
#[inline]
pub fn digit_value(c: char) -> Option<u32> {
    let Role::Digit(zero) = character(c).role else {
        return None;
    };
    Some(u32::from(c) - u32::from(zero))
}

/// The name of the Script of `c`, such as `Latin`. `None` for Common and Inherited.
pub fn script_name(c: char) -> Option<&'static str> {
    let script = character(c).script;
    (!matches!(script, Script::Common | Script::Inherited)).then(|| script.full_name())
}

/// The character that is the mirror image of `c` (Bidi_Mirroring_Glyph), or `c` if there is none.
pub fn mirrored(c: char) -> char {
    let place = MIRRORS.binary_search_by_key(&c, |pair| pair.0);
    place.map_or(c, |place| MIRRORS[place].1)
}
