//! Runs Cargo, and reads what it says of the dependencies.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub fn command(folder: &Path) -> Command {
    let mut command = crate::cargo();
    // By default Cargo would silently keep an older version of a crate whose newest one needs more
    // than our `rust-version`.
    command
        .current_dir(folder)
        .env("CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS", "allow");
    command
}

/// Runs Cargo in `folder`, and returns its standard output.
pub fn output<'a>(folder: &Path, arguments: impl IntoIterator<Item = &'a str>) -> Result<String> {
    let output = command(folder)
        .args(arguments)
        .output()
        .context("cannot start cargo")?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "cargo failed in {}: {errors}",
        folder.display()
    );
    Ok(String::from_utf8(output.stdout)?)
}

pub fn metadata(root: &Path) -> Result<Value> {
    let about = output(root, ["--version", "--verbose"])?;
    let host = about.lines().find_map(|line| line.strip_prefix("host: "));
    // Without the filter Cargo would download other platforms' dependencies.
    let platform = format!("--filter-platform={}", host.context("cargo names no host")?);
    Ok(serde_json::from_str(&output(
        root,
        ["metadata", "--format-version=1", &platform],
    )?)?)
}

pub fn packages(metadata: &Value) -> impl Iterator<Item = &Value> {
    metadata["packages"].as_array().into_iter().flatten()
}

/// A text field of a package in Cargo's metadata, or an empty string if the field is missing.
pub fn text<'a>(package: &'a Value, field: &str) -> &'a str {
    package[field].as_str().unwrap_or_default()
}
