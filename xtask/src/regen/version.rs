//! Finds out which version of Unicode the locked ICU4X holds.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};
use serde_json::Value;

/// A major, a minor and an update version number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FullVersion(pub u8, pub u8, pub u8);

impl FromStr for FullVersion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers: Result<Vec<u8>, _> = text.split('.').map(str::parse).collect();
        match numbers.as_deref() {
            Ok(&[major, minor]) => Ok(Self(major, minor, 0)),
            Ok(&[major, minor, update]) => Ok(Self(major, minor, update)),
            _ => bail!("{text:?} is not a version such as 18.0.0"),
        }
    }
}

impl fmt::Display for FullVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.0, self.1, self.2)
    }
}

/// The version in the metadata of ICU4X's data crates, or else the one `given`.
pub fn of_icu(root: &Path, given: Option<FullVersion>) -> Result<FullVersion> {
    let about = cargo(root, &["--version", "--verbose"])?;
    let host = about.lines().find_map(|line| line.strip_prefix("host: "));
    // Without the filter Cargo would download other platforms' dependencies.
    let platform = format!("--filter-platform={}", host.context("cargo names no host")?);
    let metadata = cargo(root, &["metadata", "--format-version=1", &platform])?;
    from_metadata(&serde_json::from_str(&metadata)?, given)
}

pub fn from_metadata(metadata: &Value, given: Option<FullVersion>) -> Result<FullVersion> {
    const DATA_CRATES: [&str; 3] = [
        "icu_properties_data",
        "icu_normalizer_data",
        "icu_casemap_data",
    ];
    let mut found = given;
    for package in metadata["packages"].as_array().into_iter().flatten() {
        let name = package["name"].as_str().unwrap_or_default();
        let tag = package["metadata"]["sources"]["unicode"]["tagged"].as_str();
        let version = tag.and_then(|tag| tag.parse::<FullVersion>().ok());
        if let Some(version) = version.filter(|_| DATA_CRATES.contains(&name)) {
            let expected = *found.get_or_insert(version);
            ensure!(
                version == expected,
                "{name} holds Unicode {version}, not {expected}"
            );
        }
    }
    found.context("ICU4X's metadata names no Unicode version: pass --unicode-version X.Y.Z")
}

fn cargo(root: &Path, args: &[&str]) -> Result<String> {
    let output = crate::cargo().current_dir(root).args(args).output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "cargo {}: {errors}", args[0]);
    Ok(String::from_utf8(output.stdout)?)
}
