//! What the Unicode crates say of each character, asked once. Their binary
//! searches and normalizer are too slow to run on every name of a large table.

use std::sync::OnceLock;

use icu_casemap::CaseMapper;
use icu_properties::props::{
    CanonicalCombiningClass, GeneralCategory, GeneralCategoryGroup as Group, SoftDotted,
};
use icu_properties::{CodePointMapData, CodePointSetData};
use precis_core::facts::{Facts, facts, survey};
use precis_core::show::is_blank_glyph;
use precis_core::{Category, category};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;
use unicode_script::{Script, UnicodeScript};
use unicode_security::mixed_script::AugmentedScriptSet;

use crate::glance::{Signs, SoleScript};

const PAGE: usize = 128;

/// The Latin letters that Hebrew and Arabic ones pass for: `סטוסט` looks like `volvo`.
const IMITABLE: [char; 3] = ['l', 'o', 'v'];

pub(crate) struct Entry {
    /// The case-folded skeleton of the character on its own.
    pub(crate) key: Box<str>,
    /// That key, if it is one character. Most are, and those are quicker to copy.
    pub(crate) short_key: Option<char>,
    pub(crate) signs: Signs,
    /// The writing systems that it belongs to.
    pub(crate) systems: AugmentedScriptSet,
    pub(crate) script: SoleScript,
    pub(crate) role: Role,
    pub(crate) top: Top,
    /// The nonspacing marks at the end of its decomposition.
    pub(crate) marks: Box<[char]>,
}

/// What a character is to the checks on names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It has no glyph and takes no room.
    Invisible,
    /// It takes room and leaves no ink.
    Blank,
    Space,
    /// A decimal digit, with the zero of its system.
    Digit(char),
    NonspacingMark,
    SpacingMark,
    /// Thai and Lao AM: this nonspacing mark and a spacing vowel, in one character.
    MarkAndVowel(char),
    Other,
}

/// What becomes of a dot that is put above a character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Top {
    /// It is lost in the letter, as in `i`, `j` and `l`.
    HidesDot,
    ShowsDot,
    /// The character stands elsewhere than on top, so the one before it decides.
    Unchanged,
    /// The character is such a dot, or can pass for one.
    IsDot,
}

#[inline(always)]
pub(crate) fn entry(c: char) -> &'static Entry {
    static PAGES: [OnceLock<Box<[Entry]>>; 0x11_0000 / PAGE] =
        [const { OnceLock::new() }; 0x11_0000 / PAGE];
    let (page, place) = (c as usize / PAGE, c as usize % PAGE);
    &PAGES[page].get_or_init(|| entries_of(page))[place]
}

/// Surrogates fill whole pages, so every page that holds a character is complete.
#[cold]
fn entries_of(page: usize) -> Box<[Entry]> {
    let chars = (page * PAGE..(page + 1) * PAGE).filter_map(|cp| char::from_u32(cp as u32));
    chars.map(Entry::new).collect()
}

/// The case-folded skeleton of `text`, straight from the crates.
pub(crate) fn uncached_key(text: &str) -> String {
    let skeleton: String = unicode_security::skeleton(text).collect();
    CaseMapper::new().fold_string(&skeleton).into_owned()
}

impl Entry {
    fn new(c: char) -> Self {
        let text = c.to_string();
        let decomposed: String = text.nfd().collect();
        let skeleton: String = unicode_security::skeleton(&text).collect();
        // The skeleton normalizes twice, before its mapping and after.
        let stages = [&decomposed, &skeleton];
        let is_open = |edge: Option<char>| edge.is_none_or(|c| canonical_combining_class(c) != 0);
        let before_marks = decomposed.trim_end_matches(|c| role(c) == Role::NonspacingMark);
        let (key, role, top) = (uncached_key(&text), role(c), top(c, &skeleton));
        let is_inimitable = |c: char| c.is_alphabetic() && !IMITABLE.contains(&c);
        let signs = Signs::of([
            (
                Signs::OPEN_BEFORE,
                stages.iter().any(|stage| is_open(stage.chars().next())),
            ),
            (
                Signs::OPEN_AFTER,
                stages
                    .iter()
                    .any(|stage| is_open(stage.chars().next_back())),
            ),
            (Signs::CAPITAL, facts(c).any(Facts::CAPITAL)),
            (Signs::LEFT_TO_RIGHT, facts(c).any(Facts::BIDI_L)),
            (Signs::RIGHT_TO_LEFT, facts(c).any(Facts::RTL)),
            (Signs::KEY_RIGHT_TO_LEFT, survey(&key).any(Facts::RTL)),
            (
                Signs::MAY_HIDE,
                matches!(role, Role::Invisible | Role::Blank | Role::Space) || top == Top::IsDot,
            ),
            (Signs::KEY_IMITABLE, key.contains(IMITABLE)),
            (Signs::KEY_INIMITABLE, key.contains(is_inimitable)),
            (
                Signs::MARK,
                matches!(
                    role,
                    Role::NonspacingMark | Role::SpacingMark | Role::MarkAndVowel(_)
                ),
            ),
            (
                Signs::OTHER_DIGIT,
                matches!(role, Role::Digit(zero) if zero != '0'),
            ),
        ]);
        let systems = systems(c);
        Entry {
            short_key: key.parse().ok(),
            key: key.into(),
            signs,
            systems,
            script: SoleScript::of(systems),
            role,
            top,
            marks: decomposed[before_marks.len()..].chars().collect(),
        }
    }
}

fn general_category(c: char) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get(c)
}

/// Script_Extensions, except that shared digits and punctuation belong to any script.
fn systems(c: char) -> AugmentedScriptSet {
    let is_shared = Group::Punctuation
        .union(Group::Number)
        .contains(general_category(c));
    if c.script() == Script::Common && is_shared {
        AugmentedScriptSet::default()
    } else {
        AugmentedScriptSet::for_char(c)
    }
}

fn role(c: char) -> Role {
    let is_ignorable = matches!(
        category(c),
        Category::JoinControl | Category::PrecisIgnorableProperties
    );
    match general_category(c) {
        _ if is_blank_glyph(c) => Role::Blank,
        _ if c == '\u{E33}' => Role::MarkAndVowel('\u{E4D}'),
        _ if c == '\u{EB3}' => Role::MarkAndVowel('\u{ECD}'),
        _ if is_ignorable => Role::Invisible,
        _ if c.is_whitespace() => Role::Space,
        GeneralCategory::DecimalNumber => Role::Digit(zero_of(c)),
        GeneralCategory::NonspacingMark | GeneralCategory::EnclosingMark => Role::NonspacingMark,
        GeneralCategory::SpacingMark => Role::SpacingMark,
        _ => Role::Other,
    }
}

/// Unicode encodes each system's digits as a run from zero to nine. Runs may adjoin.
fn zero_of(digit: char) -> char {
    let is_digit = |&c: &char| general_category(c) == GeneralCategory::DecimalNumber;
    let value = ('\0'..digit).rev().take_while(is_digit).count() % 10;
    ('\0'..=digit).nth_back(value).unwrap_or(digit)
}

fn top(c: char, skeleton: &str) -> Top {
    let stands_elsewhere = |c: char| {
        let class = CanonicalCombiningClass(canonical_combining_class(c));
        ![
            CanonicalCombiningClass::NotReordered,
            CanonicalCombiningClass::Above,
        ]
        .contains(&class)
    };
    let topmost = skeleton.chars().rfind(|&c| !stands_elsewhere(c));
    let is_small = general_category(c) == GeneralCategory::LowercaseLetter || c.is_ascii();
    match topmost {
        _ if skeleton == "\u{307}" => Top::IsDot,
        _ if CodePointSetData::new::<SoftDotted>().contains(c) => Top::HidesDot,
        None => Top::Unchanged,
        // The dot of a capital İ shows, and so does the point over a Hebrew vav.
        Some('i' | 'j' | 'l') if is_small && c != 'I' => Top::HidesDot,
        Some(_) => Top::ShowsDot,
    }
}
