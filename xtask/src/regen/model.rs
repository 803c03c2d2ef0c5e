//! Everything that the tables record, gathered from `precis-reference`.

use anyhow::{Result, ensure};
use precis_reference::CODE_POINTS;
use precis_reference::age::Ages;
use precis_reference::derivation::{self, BackwardCompatible, Derived, Property};
use precis_reference::unicode;

use super::facts::{self, Compositions, Entry};
use super::look_alikes::LookAlikes;
use super::version::FullVersion;

/// The data of one version of Unicode.
#[derive(Clone)]
pub struct Model {
    pub version: FullVersion,
    /// The entry of each code point, or `None` if it is unassigned.
    pub entries: Vec<Option<Box<Entry>>>,
    pub look_alikes: LookAlikes,
}

impl Model {
    pub fn new(
        version: FullVersion,
        precis: &BackwardCompatible,
        idna: &BackwardCompatible,
    ) -> Result<Self> {
        let compositions = Compositions::new();
        let entry = |cp: u32| {
            let c = char::from_u32(cp);
            let mapped = |mapping: fn(&str) -> String| {
                let text = c?.to_string();
                Some(mapping(&text)).filter(|mapped| *mapped != text)
            };
            let mut entry = Entry {
                precis: derivation::precis_with(cp, precis),
                idna: derivation::idna_with(cp, idna),
                facts: Vec::new(),
                traits: facts::traits(cp),
                policy: Vec::new(),
                width: c.map(unicode::width).filter(|&to| Some(to) != c),
                lowercase: mapped(unicode::lowercase),
                fold: mapped(unicode::fold),
            };
            entry.facts = facts::facts(cp, &entry, &compositions);
            entry.policy = facts::policy(cp, &entry);
            Box::new(entry)
        };
        let entries = CODE_POINTS.map(|cp| (!derivation::is_unassigned(cp)).then(|| entry(cp)));
        Ok(Model {
            version,
            entries: entries.collect(),
            look_alikes: LookAlikes::new()?,
        })
    }

    /// Every code point with its entry.
    pub fn iter(&self) -> impl Iterator<Item = (u32, Option<&Entry>)> {
        CODE_POINTS.zip(self.entries.iter().map(Option::as_deref))
    }

    /// Records this version as the age of each assigned code point that has none yet.
    pub fn extend(&self, ages: &mut Ages) -> Result<()> {
        let version = (self.version.0, self.version.1);
        let latest = ages.versions.last().copied();
        ensure!(
            latest <= Some(version),
            "the age record goes beyond Unicode {}: is ICU4X out of date?",
            self.version
        );
        let is_new = latest != Some(version);
        if is_new {
            ages.versions.push(version);
        }
        for ((cp, entry), age) in self.iter().zip(&mut ages.by_code_point) {
            if is_new && entry.is_some() {
                age.get_or_insert(version);
            }
            ensure!(
                entry.is_some() == age.is_some(),
                "the age record and Unicode {} disagree on whether U+{cp:04X} is assigned",
                self.version
            );
        }
        Ok(())
    }
}

/// The derived property and the category of an unassigned code point, under both PRECIS and
/// IDNA2008.
pub const UNASSIGNED: Derived = (Property::Unassigned, "Unassigned");
