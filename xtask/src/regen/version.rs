//! Finds out which version of Unicode the locked ICU4X holds.

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};
use serde_json::Value;

use super::cargo::{packages, text};

/// A major, a minor and an update version number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

/// The version of Unicode that the metadata of ICU4X's data crates states, or else the version
/// `given` by the user.
pub fn from_metadata(metadata: &Value, given: Option<FullVersion>) -> Result<FullVersion> {
    const DATA_CRATES: [&str; 3] = [
        "icu_properties_data",
        "icu_normalizer_data",
        "icu_casemap_data",
    ];
    let mut found = given;
    for package in packages(metadata) {
        let name = text(package, "name");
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

/// A line that names the crates, with their versions, that the tables are generated from.
pub fn sources(metadata: &Value, unicode: FullVersion) -> String {
    let release = |name| {
        let package = packages(metadata).find(|package| text(package, "name") == name);
        package.map_or("?", |package| text(package, "version"))
    };
    format!(
        "ICU4X {} with Unicode {unicode}, and unicode-security {} with Unicode {}",
        release("icu_properties"),
        release("unicode-security"),
        of_look_alikes()
    )
}

/// The version of Unicode that the list of confusable characters comes from.
pub fn of_look_alikes() -> FullVersion {
    let (major, minor, update) = unicode_security::UNICODE_VERSION;
    FullVersion(major as u8, minor as u8, update as u8)
}
