//! Writes the tables of `precis-spoof`: all the Unicode data behind look-alike keys.
//!
//! These keys may change, as long as their version does too. So the ledger holds only
//! a digest of these tables.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use icu_properties::PropertyNamesShort;
use icu_properties::props::{
    Alphabetic, BidiClass, BidiMirroringGlyph, GeneralCategory as Gc,
    GeneralCategoryGroup as Group, IndicSyllabicCategory as Syllabic, Script, SoftDotted,
};
use precis_reference::CODE_POINTS;
use precis_reference::unicode::{has, is_mark, nfd, value};

use super::facts::Compositions;
use super::source::{array, literal, records_by_runs};

/// The name and the text of each module.
pub fn modules() -> Result<Vec<(&'static str, String)>> {
    Ok(vec![
        ("properties", properties()?),
        ("prototypes", prototypes()?),
        ("scripts", scripts()?),
    ])
}

fn skeleton(c: char) -> String {
    unicode_security::skeleton(&c.to_string()).collect()
}

fn kind(cp: u32) -> &'static str {
    match value::<Gc>(cp) {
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
fn slot(cp: u32, compositions: &Compositions) -> Option<&'static str> {
    let c = char::from_u32(cp).filter(|&c| is_mark(c))?;
    // Burmese writes these two to the left of the letter.
    let leads = compositions.firsts.contains(&c) || matches!(c, '\u{1031}' | '\u{1084}');
    Some(match value::<Syllabic>(cp) {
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

fn properties() -> Result<String> {
    let compositions = Compositions::new();
    let record = |cp| {
        let bidi_class = PropertyNamesShort::<BidiClass>::new().get(value(cp));
        let is_ignorable = char::from_u32(cp).is_some_and(|c| skeleton(c).is_empty());
        let flags = [has::<Alphabetic>(cp), has::<SoftDotted>(cp), is_ignorable];
        Ok((
            kind(cp),
            slot(cp, &compositions),
            bidi_class.context("a Bidi class has no name")?,
            flags,
        ))
    };
    let records = CODE_POINTS.map(record).collect::<Result<Vec<_>>>()?;
    let records = records_by_runs(
        "Properties",
        records,
        |(kind, slot, bidi_class, [alphabetic, soft_dotted, ignorable])| {
            let slot = slot.map_or("None".into(), |slot| format!("Some(Slot::{slot})"));
            format!(
                "Properties {{ kind: Kind::{kind}, slot: {slot}, bidi_class: BidiClass::{bidi_class}, \
             is_alphabetic: {alphabetic}, is_soft_dotted: {soft_dotted}, is_ignorable: {ignorable} }}"
            )
        },
    )?;
    let mirrors = ('\0'..=char::MAX).filter_map(|c| {
        let mirror = value::<BidiMirroringGlyph>(c).mirroring_glyph?;
        Some(format!("({}, {})", literal(c), literal(mirror)))
    });
    Ok([
        "use unicode_bidi::BidiClass;\n\nuse crate::properties::{Kind, Properties, Runs, Slot};\n"
            .into(),
        records,
        array("MIRRORS", "(char, char)", mirrors.collect()),
    ]
    .join("\n"))
}

/// One string, which is a third of the size of an array of pairs.
fn prototypes() -> Result<String> {
    let mut entries = Vec::new();
    for c in '\0'..=char::MAX {
        let (text, prototype) = (c.to_string(), skeleton(c));
        if nfd(&text) == text && !prototype.is_empty() && prototype != text {
            let entry = text + &prototype;
            ensure!(
                !entry.contains('\t'),
                "the prototype of {c:?} holds the separator"
            );
            entries.push(format!("{}\\t", entry.escape_default()));
        }
    }
    let lines: String = entries
        .chunks(4)
        .map(|line| line.concat() + "\\\n")
        .collect();
    Ok(format!(
        "/// Each entry is a character, its prototype and a tab, in the order of the characters.\n\
         pub(crate) static PROTOTYPES: &str = \"\\\n{lines}\";\n"
    ))
}

fn scripts() -> Result<String> {
    let codes = CODE_POINTS.map(|cp| PropertyNamesShort::<Script>::new().get(value(cp)));
    let codes: BTreeSet<_> = codes
        .collect::<Option<_>>()
        .context("a script has no code")?;
    Ok(array(
        "CODES",
        "&str",
        codes.iter().map(|code| format!("{code:?}")).collect(),
    ))
}
