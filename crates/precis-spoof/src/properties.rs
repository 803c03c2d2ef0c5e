//! The Unicode properties behind look-alike keys. They come from generated tables, and
//! not from a dependency or from `std`, whose Unicode could change under a stored key.

pub(crate) use precis_core::internal::runs::Runs;
use unicode_bidi::BidiClass;

use crate::tables::properties::{MIRRORS, RECORDS, RUNS};

/// The General_Category, as finely as the checks on names need it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Lu and Lt.
    Capital,
    /// Ll.
    SmallLetter,
    /// Lm and Lo.
    OtherLetter,
    /// Mn and Me.
    NonspacingMark,
    /// Mc.
    SpacingMark,
    /// Nd.
    Digit,
    /// Nl and No.
    OtherNumber,
    /// P.
    Punctuation,
    /// S.
    Symbol,
    /// Z.
    Separator,
    /// Co.
    PrivateUse,
    /// The rest of C.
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
pub(crate) enum Slot {
    Nukta,
    /// It makes a subscript of the next letter, as the Khmer coeng does.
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

pub(crate) struct Properties {
    pub(crate) kind: Kind,
    pub(crate) slot: Option<Slot>,
    pub(crate) bidi_class: BidiClass,
    pub(crate) is_alphabetic: bool,
    pub(crate) is_soft_dotted: bool,
    /// Default_Ignorable_Code_Point.
    pub(crate) is_ignorable: bool,
}

pub(crate) fn properties(c: char) -> &'static Properties {
    &RECORDS[RUNS.get(c.into())]
}

/// White_Space.
pub(crate) fn is_white_space(c: char) -> bool {
    matches!(c, '\t'..='\r' | '\u{85}') || properties(c).kind == Kind::Separator
}

/// Bidi_Mirroring_Glyph, or `c` if it has none.
pub(crate) fn mirrored(c: char) -> char {
    let place = MIRRORS.binary_search_by_key(&c, |pair| pair.0);
    place.map_or(c, |place| MIRRORS[place].1)
}

/// The zero of a decimal digit's system. Unicode encodes each system as a run from zero
/// to nine, and runs may adjoin.
pub(crate) fn zero_of(digit: char) -> char {
    let is_digit = |&c: &char| properties(c).kind == Kind::Digit;
    let value = ('\0'..digit).rev().take_while(is_digit).count() % 10;
    ('\0'..=digit).nth_back(value).unwrap_or(digit)
}
