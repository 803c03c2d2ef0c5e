//! Writes the model as the Rust source of the crates' tables.

use anyhow::{Result, bail, ensure};
use precis_reference::age::Ages;
use precis_reference::unicode::nfc;

use super::capitals::RegularCapitals;
use super::facts::Entry;
use super::model::{Model, UNASSIGNED};
use super::source::{array, literal, runs, set};
use super::trie::{bmp_trie, intern, trie};
use super::version::FullVersion;
use super::{TABLES, TEXT_TABLES, facts, header, text};

/// The path and the text of each file.
pub fn tables(model: &Model, ages: &Ages) -> Result<Vec<(String, String)>> {
    let regular = RegularCapitals::new(model)?;
    let core = [
        ("age", age(model.version, ages)?),
        ("facts", facts(model, &regular)?),
        ("mappings", mappings(model, &regular)?),
        ("properties", properties(model)?),
        ("traits", traits(model)?),
    ];
    let mut files = folder(TABLES, &core);
    files.extend(folder(TEXT_TABLES, &text::modules(model)?));
    let header = header("//", model.version);
    let with_header = |(path, text)| (path, format!("{header}\n{text}"));
    Ok(files.into_iter().map(with_header).collect())
}

/// The files of a folder of tables: one for each module, and the `mod.rs` that declares them.
fn folder(path: &str, modules: &[(&str, String)]) -> Vec<(String, String)> {
    let declarations = modules
        .iter()
        .map(|(name, _)| format!("pub(crate) mod {name};\n"));
    let all = modules
        .iter()
        .cloned()
        .chain([("mod", declarations.collect())]);
    all.map(|(name, text)| (format!("{path}/{name}.rs"), text))
        .collect()
}

fn properties(model: &Model) -> Result<String> {
    let pair = |entry: &Entry| (entry.precis, entry.idna);
    let pairs = model
        .iter()
        .map(|(_, entry)| entry.map_or((UNASSIGNED, UNASSIGNED), pair));
    let (pairs, values) = intern::<_, u8>("pairs of properties", pairs)?;
    let (mut precis, mut idna) = (Vec::new(), Vec::new());
    for ((property, category), (idna_property, idna_category)) in pairs {
        precis.push(format!(
            "(DerivedProperty::{property:?}, Category::{category})"
        ));
        idna.push(format!(
            "(IdnaProperty::{idna_property:?}, IdnaCategory::{idna_category})"
        ));
    }
    Ok([
        "use crate::internal::trie::Trie;\nuse crate::{Category, DerivedProperty, IdnaCategory, IdnaProperty};\n".into(),
        array("PRECIS", "(DerivedProperty, Category)", precis),
        array("IDNA", "(IdnaProperty, IdnaCategory)", idna),
        trie("INDEX", &values)?,
    ]
    .join("\n"))
}

fn facts(model: &Model, regular: &RegularCapitals) -> Result<String> {
    let records = model.iter().map(|(cp, entry)| match entry {
        Some(entry) => (entry.facts.clone(), regular.places.get(&cp)),
        None => (facts::unassigned(cp), None),
    });
    let (mut records, mut values) = intern::<_, u8>("records of facts", records)?;
    // Pad to 256 records, so that indexing with a byte needs no bounds check.
    records.resize(256, (Vec::new(), None));
    let bmp = bmp_trie("BMP", &values[..0x1_0000])?;
    values[..0x1_0000].fill(0);
    let flags = records.iter().map(|(flags, place)| {
        let delta = place.map(|place| format!("lowercase_delta({place})"));
        set(
            "ScanFacts",
            &[flags.as_slice(), delta.as_deref().as_slice()].concat(),
        )
    });
    let deltas = regular.deltas.iter().map(i8::to_string);
    Ok([
        "use crate::internal::facts::ScanFacts;\nuse crate::internal::trie::{BmpTrie, Trie};\n"
            .into(),
        array("FACTS", "ScanFacts", flags.collect()),
        array("LOWERCASE_DELTAS", "i8", deltas.collect()),
        bmp,
        trie("SUPPLEMENTARY", &values)?,
    ]
    .join("\n"))
}

fn mappings(model: &Model, regular: &RegularCapitals) -> Result<String> {
    let (mut width, mut lowercase, mut fold) = (Vec::new(), Vec::new(), Vec::new());
    for (cp, entry) in model.iter() {
        let (Some(c), Some(entry)) = (char::from_u32(cp), entry) else {
            continue;
        };
        if let Some(to) = entry.width {
            width.push(format!("({}, {})", literal(c), literal(to)));
        }
        if entry.facts.contains(&"FOLDS_OTHERWISE") {
            let mut folded: Vec<_> = entry
                .fold
                .as_ref()
                .map_or(vec![c], |fold| fold.chars().collect());
            ensure!(
                folded.len() <= 3,
                "U+{cp:04X} folds to more than three characters"
            );
            folded.resize(3, '\0');
            let folded: Vec<_> = folded.into_iter().map(literal).collect();
            fold.push(format!("({}, [{}])", literal(c), folded.join(", ")));
        }
        if let Some(lower) = entry
            .lowercase
            .as_ref()
            .filter(|_| !regular.places.contains_key(&cp))
        {
            let (first, second) = match lower.chars().collect::<Vec<_>>()[..] {
                [first] => (first, "None".into()),
                // The table scan assumes that `İ` is the only capital whose lowercase is two
                // characters.
                [first @ 'i', second @ '\u{307}'] => (first, format!("Some({})", literal(second))),
                _ => bail!("the lowercase of U+{cp:04X} is more than one character"),
            };
            lowercase.push(format!("({}, ({}, {second}))", literal(c), literal(first)));
        }
    }
    Ok([
        array(
            "ACCENTED",
            "[u16; 16]",
            ('@'..='\x7F').map(accented).collect(),
        ),
        array(
            "BLANK_GLYPHS",
            "char",
            facts::BLANK_GLYPHS.map(literal).into(),
        ),
        array("WIDTH", "(char, char)", width),
        array("LOWERCASE", "(char, (char, Option<char>))", lowercase),
        array("FOLD", "(char, [char; 3])", fold),
    ]
    .join("\n"))
}

/// The row of the composition table for `letter`: its composite with each accent from U+0300 to
/// U+030F, or 0 where there is none.
fn accented(letter: char) -> String {
    let composite = |accent| {
        nfc(&format!("{letter}{accent}"))
            .parse::<char>()
            .map_or(0, u32::from)
    };
    format!(
        "{:?}",
        ('\u{300}'..='\u{30F}').map(composite).collect::<Vec<_>>()
    )
}

fn traits(model: &Model) -> Result<String> {
    let all = model
        .iter()
        .map(|(_, entry)| entry.map_or(&[][..], |entry| &entry.traits));
    let (records, values) = intern::<_, u8>("records of traits", all)?;
    let records = records.iter().map(|flags| set("ContextFacts", flags));
    Ok([
        "use crate::internal::context_facts::ContextFacts;\nuse crate::internal::trie::Trie;\n"
            .into(),
        array("TRAITS", "ContextFacts", records.collect()),
        trie("INDEX", &values)?,
    ]
    .join("\n"))
}

fn age(FullVersion(major, minor, update): FullVersion, ages: &Ages) -> Result<String> {
    let places = ages.by_code_point.iter().map(|&age| {
        let place = ages
            .versions
            .iter()
            .position(|&version| Some(version) == age);
        u8::try_from(place.unwrap_or(ages.versions.len()))
    });
    let versions = ages
        .versions
        .iter()
        .map(|version| format!("UnicodeVersion{version:?}"));
    Ok([
        "use crate::UnicodeVersion;\nuse crate::internal::trie::Runs;\n".into(),
        format!("pub(crate) const VERSION: (u8, u8, u8) = ({major}, {minor}, {update});\n"),
        array("VERSIONS", "UnicodeVersion", versions.collect()),
        runs(&places.collect::<Result<Vec<_>, _>>()?),
    ]
    .join("\n"))
}
