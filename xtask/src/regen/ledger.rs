//! The ledger: the contents of the tables as a text file. The next run reads it to find what a new
//! Unicode changes, and a reviewer can read its diff.
//!
//! It holds every property that can alter a result. Normalization is left out, because Unicode
//! promises never to change it for an assigned character.

use anyhow::{Context, Result, ensure};
use precis_table::{Changes, UNASSIGNED, parse_range};
use sha2::{Digest, Sha256};

use super::facts::Entry;
use super::model::Model;

pub fn write(model: &Model) -> String {
    let mut text = super::header("#", model.version);
    text += &look_alike_line(model);
    let mut first = 0;
    let descriptions = descriptions(model);
    for run in descriptions.chunk_by(PartialEq::eq) {
        text += &format!("{first:04X}-{:04X} {}\n", first + run.len() - 1, run[0]);
        first += run.len();
    }
    text
}

fn look_alike_heading(model: &Model) -> String {
    format!("# The look-alike data of Unicode {}: ", model.version)
}

fn look_alike_line(model: &Model) -> String {
    let digest = Sha256::digest(format!("{:?}", model.look_alikes));
    format!("{}{digest:x}\n", look_alike_heading(model))
}

/// Whether the look-alike data has changed although the version of Unicode has not. Keys would then
/// change with no rise of `KEY_VERSION` to tell services to renew them.
pub fn look_alikes_change_unannounced(ledger: &str, model: &Model) -> bool {
    ledger.contains(&look_alike_heading(model))
        && !ledger.contains(look_alike_line(model).trim_end())
}

pub fn compare(ledger: &str, model: &Model) -> Result<Changes> {
    let mut changes = Changes::default();
    let mut new = (0..).zip(descriptions(model));
    for (number, line) in (1..).zip(ledger.lines()) {
        if line.starts_with('#') {
            continue;
        }
        let (length, old) = read(line).with_context(|| format!("cannot read line {number}"))?;
        for (code_point, new) in new.by_ref().take(length) {
            changes.record(code_point, old, &new);
        }
    }
    ensure!(new.next().is_none(), "it ends before U+10FFFF");
    Ok(changes)
}

/// Parses a line of the ledger into the number of code points that it covers and their description.
fn read(line: &str) -> Option<(usize, &str)> {
    let (range, description) = line.split_once(' ')?;
    Some((parse_range(range)?.count(), description))
}

fn descriptions(model: &Model) -> Vec<String> {
    let all = model
        .iter()
        .map(|(_, entry)| entry.map_or(UNASSIGNED.into(), describe));
    all.collect()
}

fn describe(entry: &Entry) -> String {
    let mut parts = vec![
        entry.precis.0.name().to_string(),
        format!("IDNA {}", entry.idna.0.name()),
    ];
    let decides =
        |flag: &&&str| flag.starts_with("BIDI") || ["MARK", "NON_ASCII_SPACE"].contains(flag);
    let flags = entry
        .facts
        .iter()
        .filter(decides)
        .chain(&entry.traits)
        .chain(&entry.policy);
    parts.push(flags.copied().collect::<Vec<_>>().join(" "));
    let width = entry.width.map(String::from);
    for (name, mapping) in [
        ("width", &width),
        ("lower", &entry.lowercase),
        ("fold", &entry.fold),
    ] {
        if let Some(text) = mapping {
            let hex = text.chars().map(|c| format!(" {:04X}", u32::from(c)));
            parts.push(name.to_string() + &hex.collect::<String>());
        }
    }
    parts.join(", ")
}
