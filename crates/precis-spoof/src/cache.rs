//! What the Unicode crates say of each character, asked once. Their binary
//! searches and normalizer are too slow to run on every name of a large table.

use std::sync::OnceLock;

use icu_casemap::CaseMapper;
use icu_properties::props::{
    CanonicalCombiningClass, GeneralCategory, GeneralCategoryGroup as Group, SoftDotted,
};
use icu_properties::{CodePointMapData, CodePointSetData};
use precis_core::show::is_blank_glyph;
use precis_core::{Category, category};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;
use unicode_script::{Script, UnicodeScript};
use unicode_security::mixed_script::AugmentedScriptSet;

const PAGE: usize = 128;

pub(crate) struct Entry {
    /// The case-folded skeleton of the character on its own.
    pub(crate) key: Box<str>,
    /// Whether normalization may move a mark across the character's start.
    pub(crate) open_before: bool,
    /// The same for its end.
    pub(crate) open_after: bool,
    /// The writing systems that it belongs to.
    pub(crate) systems: AugmentedScriptSet,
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

#[inline]
pub(crate) fn entry(c: char) -> &'static Entry {
    static PAGES: [OnceLock<Box<[Entry]>>; 0x11_0000 / PAGE] =
        [const { OnceLock::new() }; 0x11_0000 / PAGE];
    let (page, place) = (c as usize / PAGE, c as usize % PAGE);
    let chars = (page * PAGE..(page + 1) * PAGE).filter_map(|cp| char::from_u32(cp as u32));
    // Surrogates fill whole pages, so every page that holds a character is complete.
    &PAGES[page].get_or_init(|| chars.map(Entry::new).collect())[place]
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
        Entry {
            key: uncached_key(&text).into(),
            open_before: stages.iter().any(|stage| is_open(stage.chars().next())),
            open_after: stages
                .iter()
                .any(|stage| is_open(stage.chars().next_back())),
            systems: systems(c),
            role: role(c),
            top: top(c, &skeleton),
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
