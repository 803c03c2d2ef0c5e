//! The derived properties: RFC 8264 §8 and §9, RFC 5892 §2 and §3.

use icu_properties::props::{
    DefaultIgnorableCodePoint, GeneralCategory as Gc, GeneralCategoryGroup as Group, JoinControl,
    NoncharacterCodePoint, WhiteSpace,
};

use crate::unicode::{fold, has, is_conjoining_jamo, is_mark, is_space, nfkc, value};
use Property::{ContextJ, ContextO, Disallowed, FreePval, Pvalid, Unassigned};

/// Code points pinned to a value, whatever Unicode now says of them.
pub type BackwardCompatible = [(u32, Property)];

/// RFC 8264 §9.7. See `docs/unicode-updates.md` before adding to it.
pub const PRECIS_BACKWARD_COMPATIBLE: &BackwardCompatible = &[];

/// RFC 5892 §2.7. See `docs/unicode-updates.md` before adding to it.
pub const IDNA_BACKWARD_COMPATIBLE: &BackwardCompatible = &[];

/// A value of either derived property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the RFCs' own names")]
pub enum Property {
    Pvalid,
    FreePval,
    ContextJ,
    ContextO,
    Disallowed,
    Unassigned,
}

impl Property {
    /// The value as IANA's tables spell it.
    pub fn name(self) -> &'static str {
        match self {
            Pvalid => "PVALID",
            FreePval => "ID_DIS or FREE_PVAL",
            ContextJ => "CONTEXTJ",
            ContextO => "CONTEXTO",
            Disallowed => "DISALLOWED",
            Unassigned => "UNASSIGNED",
        }
    }
}

/// A value, and the name of the category that decided it.
pub type Derived = (Property, &'static str);

/// RFC 8264 §8.
pub fn precis(cp: u32) -> Derived {
    precis_with(cp, PRECIS_BACKWARD_COMPATIBLE)
}

/// RFC 8264 §8, with a given BackwardCompatible list.
pub fn precis_with(cp: u32, pinned: &BackwardCompatible) -> Derived {
    let gc = value::<Gc>(cp);
    if let Some(derived) = first_steps(cp, pinned) {
        derived
    } else if (0x21..=0x7E).contains(&cp) {
        (Pvalid, "Ascii7")
    } else if has::<JoinControl>(cp) {
        (ContextJ, "JoinControl")
    } else if is_conjoining_jamo(cp) {
        (Disallowed, "OldHangulJamo")
    } else if has::<DefaultIgnorableCodePoint>(cp) || has::<NoncharacterCodePoint>(cp) {
        (Disallowed, "PrecisIgnorableProperties")
    } else if gc == Gc::Control {
        (Disallowed, "Controls")
    } else if changes(cp, nfkc) {
        (FreePval, "HasCompat")
    } else if is_letter_digit(gc) {
        (Pvalid, "LetterDigits")
    } else if Group::Letter.union(Group::Number).contains(gc) || is_mark(cp) {
        // What LetterDigits left of these: Lt, Nl, No and Me.
        (FreePval, "OtherLetterDigits")
    } else if is_space(cp) {
        (FreePval, "Spaces")
    } else if Group::Symbol.contains(gc) {
        (FreePval, "Symbols")
    } else if Group::Punctuation.contains(gc) {
        (FreePval, "Punctuation")
    } else {
        (Disallowed, "Other")
    }
}

/// RFC 5892 §3.
pub fn idna(cp: u32) -> Derived {
    idna_with(cp, IDNA_BACKWARD_COMPATIBLE)
}

/// RFC 5892 §3, with a given BackwardCompatible list.
pub fn idna_with(cp: u32, pinned: &BackwardCompatible) -> Derived {
    // By their ranges, since ICU4X knows blocks only from 2.4.
    const IGNORABLE_BLOCKS: [std::ops::RangeInclusive<u32>; 3] = [
        0x20D0..=0x20FF,   // Combining Diacritical Marks for Symbols
        0x1D100..=0x1D1FF, // Musical Symbols
        0x1D200..=0x1D24F, // Ancient Greek Musical Notation
    ];
    if let Some(derived) = first_steps(cp, pinned) {
        derived
    } else if matches!(cp, 0x2D | 0x30..=0x39 | 0x61..=0x7A) {
        (Pvalid, "Ldh")
    } else if has::<JoinControl>(cp) {
        (ContextJ, "JoinControl")
    } else if changes(cp, |text| nfkc(&fold(&nfkc(text)))) {
        (Disallowed, "Unstable")
    } else if has::<DefaultIgnorableCodePoint>(cp)
        || has::<WhiteSpace>(cp)
        || has::<NoncharacterCodePoint>(cp)
    {
        (Disallowed, "IgnorableProperties")
    } else if IGNORABLE_BLOCKS.iter().any(|block| block.contains(&cp)) {
        (Disallowed, "IgnorableBlocks")
    } else if is_conjoining_jamo(cp) {
        (Disallowed, "OldHangulJamo")
    } else if is_letter_digit(value(cp)) {
        (Pvalid, "LetterDigits")
    } else {
        (Disallowed, "Other")
    }
}

/// The three steps that both algorithms begin with.
fn first_steps(cp: u32, pinned: &BackwardCompatible) -> Option<Derived> {
    if let Some(property) = exception(cp) {
        Some((property, "Exceptions"))
    } else if let Some(&(_, property)) = pinned.iter().find(|pin| pin.0 == cp) {
        Some((property, "BackwardCompatible"))
    } else if is_unassigned(cp) {
        Some((Unassigned, "Unassigned"))
    } else {
        None
    }
}

/// RFC 5892 §2.6.
fn exception(cp: u32) -> Option<Property> {
    match cp {
        0xDF | 0x3C2 | 0x6FD | 0x6FE | 0xF0B | 0x3007 => Some(Pvalid),
        0xB7 | 0x375 | 0x5F3 | 0x5F4 | 0x30FB | 0x660..=0x669 | 0x6F0..=0x6F9 => Some(ContextO),
        0x640 | 0x7FA | 0x302E | 0x302F | 0x3031..=0x3035 | 0x303B => Some(Disallowed),
        _ => None,
    }
}

/// RFC 5892 §2.10.
pub fn is_unassigned(cp: u32) -> bool {
    value::<Gc>(cp) == Gc::Unassigned && !has::<NoncharacterCodePoint>(cp)
}

/// RFC 5892 §2.1.
fn is_letter_digit(gc: Gc) -> bool {
    matches!(
        gc,
        Gc::LowercaseLetter
            | Gc::UppercaseLetter
            | Gc::OtherLetter
            | Gc::DecimalNumber
            | Gc::ModifierLetter
            | Gc::NonspacingMark
            | Gc::SpacingMark
    )
}

/// Whether `operation` changes the code point. None changes a surrogate.
fn changes(cp: u32, operation: impl Fn(&str) -> String) -> bool {
    char::from_u32(cp)
        .map(String::from)
        .is_some_and(|text| operation(&text) != text)
}
