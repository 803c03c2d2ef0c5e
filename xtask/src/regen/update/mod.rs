//! `cargo xtask regen --update`: moves to the newest Unicode crates, and regenerates.
//!
//! All the work is done in a copy of the sources, which is copied back only on success.
//! So a failure, or an interruption, leaves the checkout as it was.

mod manifests;
mod staging;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Options;
use super::cargo::{self, packages, text};
use staging::Staging;

/// A crate's name and its version.
type Release = (String, String);

pub fn run(root: &Path, options: &Options, log: &mut dyn Write) -> Result<()> {
    let prepare = |log: &mut dyn Write| -> Result<Staging> {
        let staging = Staging::new(root)?;
        move_dependencies(&staging, log)?;
        regenerate(&staging, options)?;
        Ok(staging)
    };
    let staging = prepare(log).context(
        "the update stopped, and the checkout is as it was. Deal with the cause, and run \
         `cargo xtask regen --update` again",
    )?;
    let changed = staging.copy_back()?;
    for path in &changed {
        writeln!(log, "updated {}", path.display())?;
    }
    let advice = match changed.is_empty() {
        true => "there is nothing newer",
        false => "now run `cargo test --workspace --all-features`",
    };
    Ok(writeln!(log, "{advice}")?)
}

fn move_dependencies(staging: &Staging, log: &mut dyn Write) -> Result<()> {
    let mut required = BTreeSet::new();
    for manifest in staging.files_named("Cargo.toml") {
        required.extend(manifests::required(&manifest)?);
    }
    let newest = newest(&staging.scratch("probe"), &required)?;
    for manifest in staging.files_named("Cargo.toml") {
        manifests::require(&manifest, &newest)?;
    }

    let mut arrivals = BTreeSet::new();
    for lock in staging.files_named("Cargo.lock") {
        let before = manifests::locked(&lock)?;
        let outdated = before
            .iter()
            .filter(|(name, _)| manifests::holds_unicode(name));
        let specs: Vec<_> = outdated
            .map(|(name, version)| format!("{name}@{version}"))
            .collect();
        // Skip `cargo update` if there is no crate to name, since it would then update every
        // dependency.
        if !specs.is_empty() {
            let arguments = ["update"]
                .into_iter()
                .chain(specs.iter().map(String::as_str));
            cargo::output(&lock.with_file_name(""), arguments)?;
        }
        arrivals.extend(manifests::locked(&lock)?.difference(&before).cloned());
    }
    for (name, version) in &arrivals {
        writeln!(log, "found {name} {version}")?;
    }
    report_rust_version(&cargo::metadata(staging.tree())?, &arrivals, log)
}

/// Finds the newest version of each crate, by having Cargo resolve a scratch package that depends
/// on any version of each.
fn newest(probe: &Path, names: &BTreeSet<String>) -> Result<BTreeMap<String, String>> {
    let dependencies: String = names.iter().map(|name| format!("{name} = '*'\n")).collect();
    let manifest = format!(
        "[package]\nname = 'probe'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[workspace]\n[dependencies]\n{dependencies}"
    );
    fs::create_dir_all(probe)?;
    fs::write(probe.join("Cargo.toml"), manifest)?;
    cargo::output(probe, ["generate-lockfile"])?;
    let mut releases = Vec::from_iter(manifests::locked(&probe.join("Cargo.lock"))?);
    // The lock file can hold two versions of a crate. Sort them, so that the newest is the one that
    // stays in the map.
    releases.sort_by_key(|(_, version)| numbers(version));
    Ok(releases
        .into_iter()
        .filter(|(name, _)| names.contains(name))
        .collect())
}

/// Parses a version into numbers, so that `1.100.0` sorts after `1.88`.
fn numbers(version: &str) -> [u32; 3] {
    let mut parts = version
        .split(['.', '-', '+'])
        .map(|part| part.parse().unwrap_or(0));
    [(); 3].map(|()| parts.next().unwrap_or(0))
}

fn report_rust_version(
    metadata: &Value,
    arrivals: &BTreeSet<Release>,
    log: &mut dyn Write,
) -> Result<()> {
    let needs = |package: &&Value| numbers(text(package, "rust_version"));
    let has_arrived = |package: &&Value| {
        arrivals.contains(&(
            text(package, "name").into(),
            text(package, "version").into(),
        ))
    };
    let ours = packages(metadata)
        .filter(|package| package["source"].is_null())
        .max_by_key(needs);
    let theirs = packages(metadata).filter(has_arrived).max_by_key(needs);
    if let Some((ours, theirs)) = ours.zip(theirs)
        && needs(&theirs) > needs(&ours)
    {
        writeln!(
            log,
            "rust-version must rise from {} to {}, which {} {} needs. Change it in each Cargo.toml \
             that states it and in README.md, and install that Rust if yours is older",
            text(ours, "rust_version"),
            text(theirs, "rust_version"),
            text(theirs, "name"),
            text(theirs, "version"),
        )?;
    }
    Ok(())
}

/// Runs `regen` in the copy of the sources. The copy must build its own `xtask`, because this
/// running one is linked with the old Unicode data.
fn regenerate(staging: &Staging, options: &Options) -> Result<()> {
    let version = options
        .unicode_version
        .map(|version| format!("--unicode-version={version}"));
    let status = cargo::command(staging.tree())
        .args(["run", "--quiet", "--package", "xtask", "--target-dir"])
        .arg(staging.scratch("target"))
        .args(["--", "regen", "--within-update"])
        .args(options.accept_changes.then_some("--accept-changes"))
        .args(version)
        .status()
        .context("cannot start cargo")?;
    ensure!(
        status.success(),
        "the tables were not regenerated, for the reason above"
    );
    Ok(())
}
