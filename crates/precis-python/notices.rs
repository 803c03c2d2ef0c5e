//! The licence notices of other people's crates that a compiled package holds. The wheel's build
//! script and the packager for npm both use this file.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub const FILE: &str = "LICENSE-THIRD-PARTY";

const INTRODUCTION: &str = "\
This package holds compiled code of the crates below, and of Rust's standard library. The standard
library is copyright The Rust Project Developers, and is used under the terms of LICENSE-APACHE.
";

/// The notices for the package of `manifest`, built for `target`. Crates that share a text are
/// listed together above it.
pub fn collect(manifest: &Path, target: &str) -> Result<String> {
    let compiled_in = cargo(
        manifest,
        &format!("tree --edges normal,no-proc-macro --prefix none --target {target}"),
    )?;
    let metadata = cargo(
        manifest,
        &format!("metadata --format-version 1 --filter-platform {target}"),
    )?;
    let metadata: Value = serde_json::from_str(&metadata)?;

    let mut crates_by_text = BTreeMap::<String, Vec<String>>::new();
    for package in metadata["packages"].as_array().context("no packages")? {
        let field = |name| package[name].as_str().unwrap_or_default();
        let title = format!("{} v{}", field("name"), field("version"));
        let is_ours = package["source"].is_null();
        if is_ours || !compiled_in.lines().any(|line| line == title) {
            continue;
        }
        let texts = licence_texts(&Path::new(field("manifest_path")).with_file_name(""))?;
        ensure!(!texts.is_empty(), "{title} has no licence file");
        for text in texts {
            let entry = format!("{title} ({})", field("license"));
            crates_by_text.entry(text).or_default().push(entry);
        }
    }
    ensure!(!crates_by_text.is_empty(), "cargo listed no dependency");

    let rule = "=".repeat(80);
    let sections = crates_by_text
        .iter()
        .map(|(text, crates)| format!("\n{rule}\n{}\n{rule}\n\n{text}\n", crates.join("\n")));
    Ok(INTRODUCTION.to_owned() + &sections.collect::<String>())
}

fn licence_texts(folder: &Path) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        let is_notice = ["LICEN", "COPYING", "COPYRIGHT", "NOTICE"]
            .iter()
            .any(|start| name.starts_with(start));
        if is_notice && entry.path().is_file() {
            texts.push(fs::read_to_string(entry.path())?.trim_end().to_owned());
        }
    }
    Ok(texts)
}

fn cargo(manifest: &Path, arguments: &str) -> Result<String> {
    let output = Command::new(env::var_os("CARGO").context("run this through cargo")?)
        .args(arguments.split(' '))
        .args(["--color", "never", "--manifest-path"])
        .arg(manifest)
        .output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "`cargo {arguments}` failed: {errors}"
    );
    Ok(String::from_utf8(output.stdout)?)
}
