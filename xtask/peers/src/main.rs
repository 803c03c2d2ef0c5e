//! `cargo xtask peers DIR`: times us beside other libraries and prints Markdown tables.
//!
//! A workload is a `.txt` file of valid strings, one a line, in DIR or in
//! DIR/corpus. Its name begins with `username`, `password` or `nickname`.

mod addresses;
mod policies;
mod profiles;
mod timing;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

struct Workload {
    name: String,
    lines: Vec<String>,
}

fn main() -> Result<()> {
    let dir = PathBuf::from(std::env::args_os().nth(1).context("usage: peers DIR")?);
    let corpus = dir.join("corpus");
    let workloads = read(if corpus.is_dir() { &corpus } else { &dir })?;
    profiles::report(&workloads)?;
    policies::report(&workloads)?;
    addresses::report(&workloads);
    Ok(())
}

fn read(dir: &Path) -> Result<Vec<Workload>> {
    let mut workloads = Vec::new();
    for entry in fs::read_dir(dir).with_context(|| dir.display().to_string())? {
        let path = entry?.path();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = file.strip_suffix(".txt") {
            let text = fs::read_to_string(&path).with_context(|| file.to_string())?;
            ensure!(!text.is_empty(), "{file} is empty");
            let lines = text.lines().map(String::from).collect();
            workloads.push(Workload {
                name: name.into(),
                lines,
            });
        }
    }
    ensure!(!workloads.is_empty(), "no workloads in {}", dir.display());
    workloads.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(workloads)
}
