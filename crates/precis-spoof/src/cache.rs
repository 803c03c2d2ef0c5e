//! What unicode-security says of each character, asked once. Its binary searches
//! and normalizer are too slow to run on every name of a large table.

use std::sync::OnceLock;

use icu_casemap::CaseMapper;
use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup as Group};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;
use unicode_script::{Script, UnicodeScript};
use unicode_security::mixed_script::AugmentedScriptSet;

const PAGE: usize = 128;

pub(crate) struct Entry {
    /// The look-alike key of the character on its own.
    pub(crate) key: Box<str>,
    /// Whether normalization may move a mark across the character's start.
    pub(crate) open_before: bool,
    /// The same for its end.
    pub(crate) open_after: bool,
    /// The writing systems that it belongs to.
    pub(crate) systems: AugmentedScriptSet,
}

pub(crate) fn entry(c: char) -> &'static Entry {
    static PAGES: [OnceLock<Box<[Entry]>>; 0x11_0000 / PAGE] =
        [const { OnceLock::new() }; 0x11_0000 / PAGE];
    let (page, place) = (c as usize / PAGE, c as usize % PAGE);
    let chars = (page * PAGE..(page + 1) * PAGE).filter_map(|cp| char::from_u32(cp as u32));
    // Surrogates fill whole pages, so every page that holds a character is complete.
    &PAGES[page].get_or_init(|| chars.map(Entry::new).collect())[place]
}

/// The look-alike key of `text`, straight from the crates.
pub(crate) fn uncached_key(text: &str) -> String {
    let skeleton: String = unicode_security::skeleton(text).collect();
    CaseMapper::new().fold_string(&skeleton).into_owned()
}

impl Entry {
    fn new(c: char) -> Self {
        let text = c.to_string();
        // The skeleton normalizes twice, before its mapping and after.
        let stages: [String; 2] = [
            text.nfd().collect(),
            unicode_security::skeleton(&text).collect(),
        ];
        let is_open = |edge: Option<char>| edge.is_none_or(|c| canonical_combining_class(c) != 0);
        Entry {
            key: uncached_key(&text).into(),
            open_before: stages.iter().any(|stage| is_open(stage.chars().next())),
            open_after: stages
                .iter()
                .any(|stage| is_open(stage.chars().next_back())),
            systems: systems(c),
        }
    }
}

/// Script_Extensions, except that shared digits and punctuation belong to any script.
fn systems(c: char) -> AugmentedScriptSet {
    let category = CodePointMapData::<GeneralCategory>::new().get(c);
    if c.script() == Script::Common && Group::Punctuation.union(Group::Number).contains(category) {
        AugmentedScriptSet::default()
    } else {
        AugmentedScriptSet::for_char(c)
    }
}
