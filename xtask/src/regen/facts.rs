//! Decides which flags each code point gets.
//!
//! Here the flags are only names. Their bits and meanings are in `facts.rs` and `context_facts.rs`
//! of `precis-core`, and in `facts.rs` of `precis-text`.

use std::collections::HashSet;

use icu_normalizer::properties::{CanonicalComposition, CanonicalDecomposition, Decomposed};
use icu_properties::props::{
    BidiClass as Bidi, CanonicalCombiningClass as Ccc, CaseIgnorable, Cased, EastAsianWidth, Emoji,
    EmojiModifier, EmojiModifierBase, EmojiPresentation, ExtendedPictographic, GeneralCategory,
    GeneralCategoryGroup as Group, JoiningType as Jt, Script,
};
use precis_reference::derivation::Derived;
use precis_reference::derivation::Property::{ContextJ, ContextO, Disallowed, FreePval, Pvalid};
use precis_reference::unicode::{has, is_mark, is_space, nfc, nfd, nfkc, value};

/// The data for one assigned code point. A mapping is `None` if it leaves the code point unchanged.
#[derive(Clone, PartialEq)]
pub struct Entry {
    pub precis: Derived,
    pub idna: Derived,
    pub facts: Vec<&'static str>,
    pub traits: Vec<&'static str>,
    /// The flags that only policies use. A change to them can change a login key.
    pub policy: Vec<&'static str>,
    pub width: Option<char>,
    pub lowercase: Option<String>,
    pub fold: Option<String>,
}

/// Letters and symbols that are drawn as nothing. No Unicode property lists them.
pub const BLANK_GLYPHS: [char; 8] = [
    '\u{115F}',  // Hangul choseong filler
    '\u{1160}',  // Hangul jungseong filler
    '\u{2800}',  // Braille pattern blank
    '\u{FFFC}',  // object replacement character
    '\u{13441}', // Egyptian hieroglyph full blank
    '\u{13442}', // Egyptian hieroglyph half blank
    '\u{16FE4}', // Khitan small script filler
    '\u{1D159}', // musical symbol null notehead
];

/// The flags of an unassigned code point. Unicode gives even those a Bidi class.
pub fn unassigned(cp: u32) -> Vec<&'static str> {
    vec![
        "UNASSIGNED",
        "NOT_IDENTIFIER",
        "NOT_FREEFORM",
        "NOT_IDNA",
        bidi_group(value(cp)),
    ]
}

/// The characters that come first, and those that come second, in the pairs that NFC composes.
pub struct Compositions {
    pub firsts: HashSet<char>,
    pub seconds: HashSet<char>,
}

impl Compositions {
    pub fn new() -> Self {
        let pairs = ('\0'..=char::MAX).filter_map(|c| {
            let Decomposed::Expansion(first, second) = CanonicalDecomposition::new().decompose(c)
            else {
                return None;
            };
            let composed = CanonicalComposition::new().compose(first, second);
            composed.and(Some((first, second)))
        });
        let (firsts, seconds) = pairs.unzip();
        Compositions { firsts, seconds }
    }
}

pub fn facts(cp: u32, entry: &Entry, compositions: &Compositions) -> Vec<&'static str> {
    // A surrogate is not a `char` and occurs in no string. Only its derived property is used, so
    // any character can stand in for it here.
    let c = char::from_u32(cp).unwrap_or(char::REPLACEMENT_CHARACTER);
    let text = c.to_string();
    let lower = entry.lowercase.as_deref().unwrap_or_default();
    let decomposed = nfd(&text);
    let nonstarter = value::<Ccc>(cp) != Ccc::NotReordered;
    let property = entry.precis.0;
    named([
        ("NOT_IDENTIFIER", matches!(property, FreePval | Disallowed)),
        ("NOT_FREEFORM", property == Disallowed),
        ("CONTEXTUAL", matches!(property, ContextJ | ContextO)),
        ("NOT_IDNA", entry.idna.0 != Pvalid),
        ("MARK", is_mark(cp)),
        ("WIDTH_VARIANT", entry.width.is_some()),
        ("SPACE", c == ' '),
        ("NON_ASCII_SPACE", c != ' ' && is_space(cp)),
        ("ASCII_CAPITAL", c.is_ascii_uppercase()),
        ("OTHER_CAPITAL", entry.lowercase.is_some() && !c.is_ascii()),
        // The lowercase of `Σ` depends on its position in the word, so it can differ from the case
        // folding.
        ("FOLDS_OTHERWISE", entry.fold != entry.lowercase || c == 'Σ'),
        ("NOT_NFC", nfc(&text) != text),
        ("NOT_NFKC", nfkc(&text) != text),
        ("NOT_NFD", decomposed != text),
        ("NONSTARTER", nonstarter),
        (
            "COMBINES_BACKWARD",
            decomposed.starts_with(|first| compositions.seconds.contains(&first)),
        ),
        (
            "COMBINES_FORWARD",
            compositions.firsts.contains(&c)
                || lower.contains(|c| compositions.firsts.contains(&c))
                || decomposed != text
                || nonstarter,
        ),
        (bidi_group(value(cp)), true),
    ])
}

/// The flag for a Bidi class. Classes that the Bidi Rule treats alike share a flag.
pub fn bidi_group(class: Bidi) -> &'static str {
    match class {
        Bidi::LeftToRight => "BIDI_L",
        Bidi::RightToLeft | Bidi::ArabicLetter => "BIDI_R",
        Bidi::ArabicNumber => "BIDI_AN",
        Bidi::EuropeanNumber => "BIDI_EN",
        Bidi::NonspacingMark => "BIDI_NSM",
        Bidi::EuropeanSeparator
        | Bidi::CommonSeparator
        | Bidi::EuropeanTerminator
        | Bidi::OtherNeutral
        | Bidi::BoundaryNeutral => "BIDI_NEUTRAL",
        _ => "BIDI_OTHER",
    }
}

pub fn traits(cp: u32) -> Vec<&'static str> {
    let (joining, script) = (value::<Jt>(cp), value::<Script>(cp));
    named([
        (
            "JOINS_NEXT",
            matches!(joining, Jt::LeftJoining | Jt::DualJoining),
        ),
        (
            "JOINS_PREVIOUS",
            matches!(joining, Jt::RightJoining | Jt::DualJoining),
        ),
        ("TRANSPARENT", joining == Jt::Transparent),
        ("VIRAMA", value::<Ccc>(cp) == Ccc::Virama),
        ("GREEK", script == Script::Greek),
        ("HEBREW", script == Script::Hebrew),
        (
            "KANA_OR_HAN",
            matches!(script, Script::Hiragana | Script::Katakana | Script::Han),
        ),
        ("CASED", has::<Cased>(cp)),
        ("CASE_IGNORABLE", has::<CaseIgnorable>(cp)),
    ])
}

pub fn policy(cp: u32, entry: &Entry) -> Vec<&'static str> {
    const INDIC: [Script; 10] = [
        Script::Devanagari,
        Script::Bengali,
        Script::Gurmukhi,
        Script::Gujarati,
        Script::Oriya,
        Script::Tamil,
        Script::Telugu,
        Script::Kannada,
        Script::Malayalam,
        Script::Sinhala,
    ];
    let script = value::<Script>(cp);
    let is_letter = Group::Letter.contains(value(cp));
    let is_raised = entry.facts.contains(&"NOT_NFKC") && is_raised_letter(cp);
    named([
        (
            "LATIN_LETTER",
            is_letter && script == Script::Latin && !is_raised,
        ),
        ("RAISED_LETTER", is_raised),
        (
            "ARABIC",
            (is_letter || is_mark(cp)) && script == Script::Arabic,
        ),
        (
            "INDIC",
            (is_letter || is_mark(cp)) && INDIC.contains(&script),
        ),
        ("MONGOLIAN_LETTER", is_letter && script == Script::Mongolian),
        ("HAN", script == Script::Han),
        ("EMOJI", has::<Emoji>(cp)),
        ("EMOJI_PRESENTATION", has::<EmojiPresentation>(cp)),
        ("EMOJI_MODIFIER", has::<EmojiModifier>(cp)),
        ("EMOJI_MODIFIER_BASE", has::<EmojiModifierBase>(cp)),
        ("PICTOGRAPHIC", has::<ExtendedPictographic>(cp)),
    ])
}

/// Whether a letter with a compatibility decomposition is a superscript. ICU4X does not give the
/// type of a decomposition, so the subscript letters are ruled out by a list. The conformance run
/// checks the result against Unicode's own file.
fn is_raised_letter(cp: u32) -> bool {
    let is_lowered = matches!(cp, 0x37A | 0x1D62..=0x1D6A | 0x2090..=0x209F | 0x2C7C | 0x1DFD0 | 0x1E051..=0x1E06A);
    let is_modifier = value::<GeneralCategory>(cp) == GeneralCategory::ModifierLetter;
    matches!(cp, 0xAA | 0xBA)
        || is_modifier && !is_lowered && value::<EastAsianWidth>(cp) != EastAsianWidth::Halfwidth
}

pub fn named<const N: usize>(flags: [(&'static str, bool); N]) -> Vec<&'static str> {
    flags
        .iter()
        .filter(|flag| flag.1)
        .map(|flag| flag.0)
        .collect()
}
