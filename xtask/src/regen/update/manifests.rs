//! Reads and rewrites the versions in `Cargo.toml` and `Cargo.lock`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use toml_edit::visit_mut::{VisitMut, visit_table_like_kv_mut};
use toml_edit::{DocumentMut, Item, KeyMut, Value};

use super::Release;

/// The one crate that is required at an exact version, because its algorithm decides look-alike
/// keys.
const EXACT: &str = "unicode-bidi";

/// Whether the crate called `name` holds Unicode data, and so is updated by `--update`.
pub fn holds_unicode(name: &str) -> bool {
    name.starts_with("icu_") || name.starts_with("unicode-")
}

fn parse(path: &Path) -> Result<DocumentMut> {
    let read = || -> Result<_> { Ok(fs::read_to_string(path)?.parse()?) };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// A visitor of a manifest. It calls its function with the name and the version requirement of each
/// Unicode crate.
struct Requirements<F>(F);

impl<F: FnMut(&str, &mut Value)> VisitMut for Requirements<F> {
    fn visit_table_like_kv_mut(&mut self, key: KeyMut<'_>, item: &mut Item) {
        let is_list = key.ends_with("dependencies");
        let Some(list) = item.as_table_like_mut().filter(|_| is_list) else {
            return visit_table_like_kv_mut(self, key, item);
        };
        for (name, entry) in list.iter_mut().filter(|(name, _)| holds_unicode(name)) {
            let requirement = match entry.is_str() {
                true => Some(entry),
                false => entry
                    .as_table_like_mut()
                    .and_then(|entry| entry.get_mut("version")),
            };
            if let Some(requirement) = requirement.and_then(Item::as_value_mut) {
                self.0(&name, requirement);
            }
        }
    }
}

/// The names of the Unicode crates for which a manifest states a version.
pub fn required(manifest: &Path) -> Result<Vec<String>> {
    let mut names = Vec::new();
    Requirements(|name: &str, _: &mut Value| names.push(name.into()))
        .visit_document_mut(&mut parse(manifest)?);
    Ok(names)
}

/// Raises a manifest's version requirements to `newest`, so that no user builds the new tables with
/// an older normalizer.
pub fn require(manifest: &Path, newest: &BTreeMap<String, String>) -> Result<()> {
    let mut document = parse(manifest)?;
    let before = document.to_string();
    let raise = |name: &str, requirement: &mut Value| {
        if let Some(version) = newest.get(name) {
            let decor = requirement.decor().clone();
            *requirement = match name {
                EXACT => format!("={version}").into(),
                _ => version.strip_suffix(".0").unwrap_or(version).into(),
            };
            *requirement.decor_mut() = decor;
        }
    };
    Requirements(raise).visit_document_mut(&mut document);
    if document.to_string() != before {
        fs::write(manifest, document.to_string())?;
    }
    Ok(())
}

pub fn locked(lock: &Path) -> Result<BTreeSet<Release>> {
    let document = parse(lock)?;
    let packages = document.get("package").and_then(Item::as_array_of_tables);
    let releases = packages.into_iter().flatten().filter_map(|package| {
        let field = |name| Some(package.get(name)?.as_str()?.to_owned());
        field("name").zip(field("version"))
    });
    Ok(releases.collect())
}
