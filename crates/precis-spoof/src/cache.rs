//! Caches what the tables say of each character. Binary searches and normalization are too slow to
//! run on every name of a large table.

use std::sync::{LazyLock, OnceLock};

use precis_core::internal::facts::{Facts, facts, survey};
use precis_core::internal::show::is_blank_glyph;
use precis_core::{Category, age, category};
use unicode_script::{Script, UnicodeScript};
use unicode_security::mixed_script::AugmentedScriptSet;

use crate::drawn::may_be_drawn_otherwise;
use crate::normalization::{combining_class, nfd};
use crate::properties::{Kind, Properties, is_white_space, properties, zero_of};
use crate::signs::Signs;
use crate::skeleton::{folded_skeleton, skeleton};

const PAGE: usize = 128;

/// The Latin letters that Hebrew and Arabic ones pass for: `סטוסט` looks like `volvo`.
const IMITABLE: [char; 3] = ['l', 'o', 'v'];

pub(crate) struct Entry {
    /// The case-folded skeleton of the character on its own.
    pub(crate) key: Box<str>,
    /// That key, if it is one character. Most are, and those are quicker to copy.
    pub(crate) short_key: Option<char>,
    pub(crate) properties: &'static Properties,
    pub(crate) signs: Signs,
    /// The writing systems that it belongs to.
    pub(crate) systems: AugmentedScriptSet,
    pub(crate) script: Script,
    /// That script, unless others use the character too.
    pub(crate) only_script: Option<Script>,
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

/// The case-folded skeleton of `text`, and the signs of its characters. It joins their
/// keys, unless marks could change places between two of them.
pub(crate) fn key_of(text: &str) -> (String, Signs) {
    if let Some(found) = key_of_ascii(text) {
        return found;
    }
    // With room for a few of `m`, whose key is `rn`.
    let mut key = String::with_capacity(text.len() + 8);
    let (mut signs, mut previous, mut may_reorder) = (Signs::default(), Signs::default(), false);
    for entry in text.chars().map(entry) {
        may_reorder |= previous.has(Signs::OPEN_AFTER) & entry.signs.has(Signs::OPEN_BEFORE);
        (signs, previous) = (signs | entry.signs, entry.signs);
        match entry.short_key {
            Some(c) => key.push(c),
            None => key.push_str(&entry.key),
        }
    }
    if may_reorder {
        key = folded_skeleton(text);
    }
    (key, signs)
}

/// The fast path of [`key_of`], with no branch for each byte. It fails unless the text is short ASCII,
/// and each character's key is one or two bytes of ASCII.
fn key_of_ascii(text: &str) -> Option<(String, Signs)> {
    /// For each byte: its key, the key's length or 0 if it does not fit, and its signs.
    static KEYS: LazyLock<[([u8; 2], u8, Signs); 256]> = LazyLock::new(|| {
        std::array::from_fn(|byte| {
            let Entry { key, signs, .. } = entry(char::from(byte as u8 & 0x7F));
            match *key.as_bytes() {
                [only] => ([only, 0], 1, *signs),
                [first, second] if key.is_ascii() => ([first, second], 2, *signs),
                _ => ([0, 0], 0, *signs),
            }
        })
    });
    const LONGEST: usize = 64;
    if text.len() > LONGEST || !text.is_ascii() {
        return None;
    }
    let keys = &*KEYS;
    let (mut key, mut end) = ([0; 2 * LONGEST], 0);
    let (mut signs, mut all_fit) = (Signs::default(), true);
    for byte in text.bytes() {
        let (bytes, length, more_signs) = keys[usize::from(byte)];
        key[end..end + 2].copy_from_slice(&bytes);
        end += usize::from(length);
        (signs, all_fit) = (signs | more_signs, all_fit & (length != 0));
    }
    let key = str::from_utf8(&key[..end]).ok()?;
    all_fit.then(|| (key.into(), signs))
}

impl Entry {
    fn new(c: char) -> Self {
        let text = c.to_string();
        let decomposed = nfd(&text);
        let skeleton = skeleton(&text);
        // The skeleton normalizes twice, before its mapping and after.
        let stages = [&*decomposed, &*skeleton];
        let is_open = |edge: Option<char>| edge.is_none_or(|c| combining_class(c) != 0);
        let before_marks = decomposed.trim_end_matches(|c| role(c) == Role::NonspacingMark);
        let (key, role, top) = (folded_skeleton(&text), role(c), top(c, &skeleton));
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
            (Signs::BLANK, role == Role::Blank),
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
                Signs::MAY_BE_DRAWN_OTHERWISE,
                may_be_drawn_otherwise(c, &decomposed),
            ),
        ]);
        Entry {
            short_key: key.parse().ok(),
            key: key.into(),
            properties: properties(c),
            signs,
            systems: systems(c),
            script: c.script(),
            only_script: Some(c.script()).filter(|&script| {
                script != Script::Unknown && c.script_extension() == script.into()
            }),
            role,
            top,
            marks: decomposed[before_marks.len()..].chars().collect(),
        }
    }
}

/// Whether `c` is a letter that no right-to-left letter passes for. Letters newer than
/// Unicode 16 do not count, because release 220a4c4 may have stored keys without knowing them.
fn is_inimitable(c: char) -> bool {
    let is_old = age(c).is_some_and(|age| age.major() <= 16);
    properties(c).is_alphabetic && is_old && !IMITABLE.contains(&c)
}

/// Script_Extensions, except that shared digits and punctuation belong to any script.
fn systems(c: char) -> AugmentedScriptSet {
    let is_shared = matches!(
        properties(c).kind,
        Kind::Punctuation | Kind::Digit | Kind::OtherNumber
    );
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
    match properties(c).kind {
        _ if is_blank_glyph(c) => Role::Blank,
        _ if c == '\u{E33}' => Role::MarkAndVowel('\u{E4D}'),
        _ if c == '\u{EB3}' => Role::MarkAndVowel('\u{ECD}'),
        _ if is_ignorable => Role::Invisible,
        _ if is_white_space(c) => Role::Space,
        Kind::Digit => Role::Digit(zero_of(c)),
        Kind::NonspacingMark => Role::NonspacingMark,
        Kind::SpacingMark => Role::SpacingMark,
        _ => Role::Other,
    }
}

fn top(c: char, skeleton: &str) -> Top {
    const ABOVE: u8 = 230;
    let stands_elsewhere = |c: char| !matches!(combining_class(c), 0 | ABOVE);
    let topmost = skeleton.chars().rfind(|&c| !stands_elsewhere(c));
    let is_small = properties(c).kind == Kind::SmallLetter || c.is_ascii();
    match topmost {
        _ if skeleton == "\u{307}" => Top::IsDot,
        _ if properties(c).is_soft_dotted => Top::HidesDot,
        None => Top::Unchanged,
        // The dot of a capital İ shows, and so does the point over a Hebrew vav.
        Some('i' | 'j' | 'l') if is_small && c != 'I' => Top::HidesDot,
        Some(_) => Top::ShowsDot,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ascii_fast_path_gives_the_folded_skeleton() {
        let mut rng = fastrand::Rng::with_seed(3);
        let any = (0..5000).map(|_| {
            (0..rng.usize(..70))
                .map(|_| rng.char('\0'..='\x7F'))
                .collect()
        });
        for text in any.chain(["m".repeat(64), "m".repeat(65)]) {
            let text: String = text;
            assert_eq!(key_of(&text).0, folded_skeleton(&text), "{text:?}");
        }
        assert!(key_of_ascii(&"m".repeat(64)).is_some());
    }
}
