//! Chooses the regular capitals: those that the table scan can lowercase by adding a small number
//! to the code point.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};

use super::facts::Entry;
use super::model::Model;

pub struct RegularCapitals {
    /// The numbers to add to a capital's code point to get its lowercase. The first is 0, for
    /// characters that are not regular capitals.
    pub deltas: [i8; 32],
    /// For each regular capital, the index of its number in `deltas`.
    pub places: BTreeMap<u32, usize>,
}

impl RegularCapitals {
    /// The table has room for 31 different numbers. The smallest are kept, because those are the
    /// ones that whole alphabets share.
    pub fn new(model: &Model) -> Result<Self> {
        for (cp, entry) in model.iter() {
            ensure!(
                entry.is_none_or(|entry| lowercase_stands_alone(model, entry)),
                "the table scan cannot lowercase U+{cp:04X}"
            );
        }
        let candidates: Vec<(u32, i8)> = model
            .iter()
            .filter_map(|(cp, entry)| Some((cp, delta(model, cp, entry?)?)))
            .collect();
        let by_length: BTreeSet<_> = candidates
            .iter()
            .map(|&(_, delta)| (delta.unsigned_abs(), delta))
            .collect();
        let mut deltas = [0; 32];
        for (slot, (_, delta)) in deltas[1..].iter_mut().zip(by_length) {
            *slot = delta;
        }
        let place = |&(cp, delta)| Some((cp, deltas.iter().position(|&kept| kept == delta)?));
        Ok(RegularCapitals {
            deltas,
            places: candidates.iter().filter_map(place).collect(),
        })
    }
}

/// The number to add to `cp` to get its lowercase. `None` unless the capital has all the flags of
/// its lowercase, since the scan goes on with the capital's flags.
fn delta(model: &Model, cp: u32, entry: &Entry) -> Option<i8> {
    let lower = u32::from(entry.lowercase.as_ref()?.parse::<char>().ok()?);
    let lower_facts = &model.entries[lower as usize].as_ref()?.facts;
    let regular = cp != u32::from('Σ') && lower_facts.iter().all(|fact| entry.facts.contains(fact));
    i8::try_from(i64::from(lower) - i64::from(cp))
        .ok()
        .filter(|_| regular)
}

/// Whether the character's lowercase begins with a character that normalization cannot compose with
/// the one before it, or move before it. The table scan relies on that for every capital.
fn lowercase_stands_alone(model: &Model, entry: &Entry) -> bool {
    let first = entry
        .lowercase
        .as_ref()
        .and_then(|lower| lower.chars().next());
    let first = first.and_then(|first| model.entries[first as usize].as_ref());
    first.is_none_or(|first| {
        !["COMBINES_BACKWARD", "NONSTARTER"]
            .iter()
            .any(|fact| first.facts.contains(fact))
    })
}
