//! Computes the data on each character's appearance, from which look-alike keys are made.
//!
//! Look-alike keys may change with a new version of the keys, so the ledger holds only a digest of
//! this data. The flags are described in `facts.rs` of `precis-text`.

use anyhow::{Context, Result, ensure};
use icu_properties::PropertyNamesShort;
use icu_properties::props::{
    Alphabetic, BidiClass, BidiMirroringGlyph, CanonicalCombiningClass as Ccc,
    GeneralCategory as Gc, GeneralCategoryGroup as Group, IndicSyllabicCategory as Syllabic,
    SoftDotted, WhiteSpace,
};
use precis_reference::CODE_POINTS;
use precis_reference::age::age;
use precis_reference::derivation;
use precis_reference::unicode::{fold, has, is_mark, nfd, nfkc, value};

use super::facts::{BLANK_GLYPHS, Compositions, bidi_group, named};
use super::trie::intern;

/// The Latin letters that Hebrew and Arabic letters can imitate.
const IMITABLE: [char; 3] = ['l', 'o', 'v'];

#[derive(Clone, Debug)]
pub struct LookAlikes {
    pub looks: Vec<Look>,
    /// For each code point, its index in `looks`.
    pub index: Vec<u16>,
    /// Each character whose case-folded skeleton differs from it, with that skeleton. Hangul
    /// syllables are left out.
    pub skeletons: Vec<(char, String)>,
    pub mirrors: Vec<(char, char)>,
}

/// The fields of a `precis_text::Character`. Enum values and flags are held as their names, to be
/// written as source code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    pub facts: Vec<&'static str>,
    pub kind: &'static str,
    pub role: String,
    pub top: &'static str,
    pub slot: Option<&'static str>,
    pub bidi_class: &'static str,
    pub marks: String,
}

impl LookAlikes {
    pub fn new() -> Result<Self> {
        let compositions = Compositions::new();
        let (mut skeletons, mut looks) = (Vec::new(), Vec::new());
        for cp in CODE_POINTS {
            // A surrogate is not a `char` and occurs in no string, so a private-use character
            // stands in for it.
            let c = char::from_u32(cp).unwrap_or('\u{E000}');
            let (text, unfolded) = (c.to_string(), skeleton(c));
            let folded = fold(&unfolded);
            // The table holds skeletons that are already case-folded, and they are normalized
            // afterwards. That gives the standard's result only if folding changes no combining
            // mark.
            ensure!(
                nfd(&folded) == folded && nonstarters(&folded) == nonstarters(&unfolded),
                "case folding changes the marks in the skeleton of {c:?}"
            );
            looks.push(look(c, &unfolded, &folded, &compositions)?);
            if folded != text && !('가'..='힣').contains(&c) {
                skeletons.push((c, folded));
            }
        }
        let (looks, index) = intern("looks", looks)?;
        let mirror = |c| Some((c, value::<BidiMirroringGlyph>(c).mirroring_glyph?));
        let mirrors = ('\0'..=char::MAX).filter_map(mirror).collect();
        Ok(LookAlikes {
            looks,
            index,
            skeletons,
            mirrors,
        })
    }
}

/// The skeleton of `c`, as UTS #39 §4 defines it, with ICU4X's normalization.
fn skeleton(c: char) -> String {
    let prototype = |part: char| String::from_iter(unicode_security::skeleton(&part.to_string()));
    nfd(&String::from_iter(
        nfd(&c.to_string()).chars().map(prototype),
    ))
}

fn is_starter(c: char) -> bool {
    value::<Ccc>(c) == Ccc::NotReordered
}

fn nonstarters(text: &str) -> String {
    text.replace(is_starter, "")
}

fn look(c: char, unfolded: &str, folded: &str, compositions: &Compositions) -> Result<Look> {
    let text = c.to_string();
    let (decomposed, role, top) = (nfd(&text), role(c), top(c, unfolded));
    let before_marks = decomposed.trim_end_matches(|part| self::role(part) == "NonspacingMark");
    // Whether the character's decomposition or its skeleton has a combining mark at one end. `edge`
    // picks the first character or the last. UTS #39 applies NFD both to the text and to its
    // skeleton, so marks can be reordered in either.
    let is_open = |edge: fn(&str) -> Option<char>| {
        [&decomposed, unfolded]
            .into_iter()
            .any(|stage| !edge(stage).is_some_and(is_starter))
    };
    let is_right_to_left = |c: char| matches!(bidi_group(value(c)), "BIDI_R" | "BIDI_AN");
    let is_unseen_or_digit = folded.is_empty()
        || value::<Gc>(c) == Gc::Control
        || !c.is_ascii() && matches!(kind(c), "Separator" | "Digit");
    // Hangul vowels and final consonants compose by arithmetic, so they are not in the list of
    // pairs.
    let may_compose = decomposed.starts_with(|first| compositions.seconds.contains(&first))
        || ('\u{1160}'..='\u{11FF}').contains(&c);
    let is_mapped = nfkc(&text) != text || fold(&decomposed) != decomposed;
    let is_inert = !(is_unseen_or_digit || c == ' ' || is_mark(c) || may_compose || is_mapped);
    let facts = named([
        ("EUROPEAN", is_european(c)),
        ("OF_ANOTHER_SCRIPT", is_of_another_script(c)),
        ("COMBINES", is_mark(c) || ('🇦'..='🇿').contains(&c)),
        ("MARK", is_mark(c) || role.starts_with("MarkAndVowel")),
        ("ACCENT", is_accent(c)),
        ("SEPARATOR", is_separator(c)),
        ("IGNORABLE", folded.is_empty()),
        ("BLANK", role == "Blank"),
        (
            "MAY_HIDE",
            matches!(&*role, "Invisible" | "Blank" | "Space") || top == "IsDot",
        ),
        ("UNSEEN_OR_DIGIT", is_unseen_or_digit),
        ("INERT", is_inert),
        ("LEFT_TO_RIGHT", bidi_group(value(c)) == "BIDI_L"),
        ("RIGHT_TO_LEFT", is_right_to_left(c)),
        ("OPEN_BEFORE", is_open(|stage| stage.chars().next())),
        ("OPEN_AFTER", is_open(|stage| stage.chars().next_back())),
        ("SKELETON_RIGHT_TO_LEFT", folded.contains(is_right_to_left)),
        ("SKELETON_IMITABLE", folded.contains(IMITABLE)),
        ("SKELETON_INIMITABLE", folded.contains(is_inimitable)),
        (
            "SKELETON_ORNAMENTED",
            folded.contains(|c| is_separator(c) || is_accent(c)),
        ),
    ]);
    let bidi_class = PropertyNamesShort::<BidiClass>::new().get(value(c));
    Ok(Look {
        facts,
        kind: kind(c),
        role,
        top,
        slot: slot(c, compositions),
        bidi_class: bidi_class.context("a Bidi class has no name")?,
        marks: decomposed[before_marks.len()..].into(),
    })
}

fn kind(c: char) -> &'static str {
    match value::<Gc>(c) {
        Gc::UppercaseLetter | Gc::TitlecaseLetter => "Capital",
        Gc::LowercaseLetter => "SmallLetter",
        Gc::ModifierLetter | Gc::OtherLetter => "OtherLetter",
        Gc::NonspacingMark | Gc::EnclosingMark => "NonspacingMark",
        Gc::SpacingMark => "SpacingMark",
        Gc::DecimalNumber => "Digit",
        Gc::LetterNumber | Gc::OtherNumber => "OtherNumber",
        Gc::PrivateUse => "PrivateUse",
        gc if Group::Punctuation.contains(gc) => "Punctuation",
        gc if Group::Symbol.contains(gc) => "Symbol",
        gc if Group::Separator.contains(gc) => "Separator",
        _ => "Other",
    }
}

/// Where a mark of a Brahmic script belongs among the marks of its letter.
fn slot(c: char, compositions: &Compositions) -> Option<&'static str> {
    if !is_mark(c) {
        return None;
    }
    // Burmese draws these two vowel signs to the left of the letter.
    let leads = compositions.firsts.contains(&c) || matches!(c, '\u{1031}' | '\u{1084}');
    Some(match value::<Syllabic>(c) {
        Syllabic::Other => return None,
        Syllabic::Nukta => "Nukta",
        Syllabic::InvisibleStacker => "Stacker",
        Syllabic::ConsonantSubjoined => "Subscript",
        Syllabic::ConsonantMedial => "Medial",
        Syllabic::RegisterShifter | Syllabic::ConsonantSucceedingRepha => "Shifter",
        Syllabic::VowelDependent if leads => "LeadingVowel",
        Syllabic::VowelDependent => "Vowel",
        Syllabic::Bindu => "Bindu",
        Syllabic::Virama | Syllabic::PureKiller => "Virama",
        Syllabic::ToneMark => "Tone",
        _ => "Other",
    })
}

fn role(c: char) -> String {
    let category = derivation::precis(c.into()).1;
    match kind(c) {
        _ if BLANK_GLYPHS.contains(&c) => "Blank",
        _ if c == '\u{E33}' => r"MarkAndVowel('\u{E4D}')",
        _ if c == '\u{EB3}' => r"MarkAndVowel('\u{ECD}')",
        _ if matches!(category, "JoinControl" | "PrecisIgnorableProperties") => "Invisible",
        _ if has::<WhiteSpace>(c) => "Space",
        "Digit" => return format!("Digit({})", super::source::literal(zero_of(c))),
        mark @ ("NonspacingMark" | "SpacingMark") => mark,
        _ => "Other",
    }
    .into()
}

/// The digit zero of the numeral system that `digit` belongs to. Unicode encodes each system as a
/// run from zero to nine, and one run may directly follow another.
fn zero_of(digit: char) -> char {
    let value = ('\0'..digit)
        .rev()
        .take_while(|&c| kind(c) == "Digit")
        .count()
        % 10;
    ('\0'..=digit).nth_back(value).unwrap_or(digit)
}

fn top(c: char, skeleton: &str) -> &'static str {
    let is_on_top = |&c: &char| is_starter(c) || value::<Ccc>(c) == Ccc::Above;
    let is_small = kind(c) == "SmallLetter" || c.is_ascii();
    match skeleton.chars().rfind(is_on_top) {
        _ if skeleton == "\u{307}" => "IsDot",
        _ if has::<SoftDotted>(c) => "HidesDot",
        None => "Unchanged",
        // A dot is visible on a capital `I`, and on the Hebrew vav, although their skeleton is `l`.
        Some('i' | 'j' | 'l') if is_small && c != 'I' => "HidesDot",
        Some(_) => "ShowsDot",
    }
}

/// Whether `c` is a letter that no right-to-left letter imitates. Letters newer than Unicode 16 are
/// left out, which only gives a name with one of them more look-alike keys. Counting them would
/// change stored keys, so that must wait for a new Unicode.
fn is_inimitable(c: char) -> bool {
    let is_old = age(c.into()).is_some_and(|(major, _)| major <= 16);
    has::<Alphabetic>(c) && is_old && !IMITABLE.contains(&c)
}

/// Whether `c` is an accent in a skeleton. U+11B62 counts because Unicode maps the breve of `ḫ` to
/// it.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{11B62}')
}

fn is_separator(c: char) -> bool {
    match c {
        '\0'..='\x7F' => !c.is_ascii_alphanumeric(),
        // Letters that are drawn as apostrophes and quotes.
        '\u{2B9}'..='\u{2BF}' | '\u{2C8}' | '\u{2CA}' | '\u{2CB}' | '\u{2EE}' | 'ꞌ' | 'Ꞌ' => {
            true
        }
        _ => matches!(kind(c), "Punctuation" | "Separator"),
    }
}

fn is_european(c: char) -> bool {
    matches!(u32::from(c),
        0..=0x52F | 0x1C80..=0x1C8F | 0x1D00..=0x1FFF | 0x2C60..=0x2C7F | 0xA640..=0xA69F
        | 0xA720..=0xA7FF | 0xAB30..=0xAB6F | 0x1DF00..=0x1DFFF)
}

fn is_of_another_script(c: char) -> bool {
    // Whether `c` is a mark that any script may use, or a variation selector.
    let is_shared = || {
        is_accent(c)
            || matches!(c, '\u{1AB0}'..='\u{1AFF}' | '\u{20D0}'..='\u{20FF}' | '\u{FE00}'..='\u{FE2F}')
    };
    let spells = Group::Letter.contains(value(c)) || kind(c) == "Digit" || is_mark(c);
    spells && !is_european(c) && !is_shared()
}
