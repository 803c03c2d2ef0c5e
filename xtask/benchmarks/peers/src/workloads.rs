//! The strings to time: read from files, or made up.
//!
//! A workload is a `.txt` file with a string a line. Its name begins with `username`,
//! `password` or `nickname`. If it ends in `-rejected` every line is invalid, and otherwise none is.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use unicode_normalization::UnicodeNormalization;

pub struct Workload {
    pub name: String,
    pub lines: Vec<String>,
}

impl Workload {
    pub fn has_usernames(&self) -> bool {
        self.name.starts_with("username") && !self.is_rejected()
    }

    pub fn is_rejected(&self) -> bool {
        self.name.ends_with("-rejected")
    }
}

pub struct Workloads {
    pub ordinary: Vec<Workload>,
    /// Strings that need more than lowercasing, or are refused.
    pub unusual: Vec<Workload>,
}

impl Workloads {
    /// Those of `dir/corpus` and `dir/unusual`, or else those of `dir` itself.
    pub fn read(dir: &Path) -> Result<Self> {
        let [corpus, unusual] = ["corpus", "unusual"].map(|name| dir.join(name));
        Ok(Workloads {
            ordinary: read(if corpus.is_dir() { &corpus } else { dir })?,
            unusual: if unusual.is_dir() {
                read(&unusual)?
            } else {
                Vec::new()
            },
        })
    }

    /// Pairs of the benchmarks' own words. They are few, so branches are easier to predict than in life.
    pub fn made_up() -> Self {
        let names = |kinds: &[&str], separator| -> Vec<String> {
            let chosen = bench::KINDS.iter().filter(|(kind, _)| kinds.contains(kind));
            chosen
                .flat_map(|(_, words)| bench::names(words, separator))
                .collect()
        };
        let shifted = |text: &str, shift: u32| -> String {
            text.chars()
                .filter_map(|c| char::from_u32(u32::from(c) + shift))
                .collect()
        };
        let workload = |name: &str, lines| Workload {
            name: name.into(),
            lines,
        };
        let world = ["latin", "cyrillic-greek", "indic-thai", "cjk", "rtl"];
        let mut ordinary = Vec::from(
            bench::KINDS
                .map(|(kind, _)| workload(&format!("username-{kind}"), names(&[kind], "_"))),
        );
        ordinary.extend(
            ["password-world", "nickname-world"].map(|name| workload(name, names(&world, " "))),
        );
        let unusual = vec![
            workload("nickname-ideographic-space", names(&["cjk"], "\u{3000}")),
            workload(
                "nickname-styled",
                names(&["ascii-lower"], "")
                    .iter()
                    .map(|name| shifted(name, 0x1D41A - 0x61))
                    .collect(),
            ),
            workload("password-no-break-space", names(&world, "\u{A0}")),
            workload(
                "username-fullwidth",
                names(&["ascii-mixed"], "_")
                    .iter()
                    .map(|name| shifted(name, 0xFF21 - 0x41))
                    .collect(),
            ),
            workload(
                "username-jamo",
                bench::names("김 민준 박 서연 이 지훈 최 영숙", "")
                    .iter()
                    .map(|name| name.nfd().collect())
                    .collect(),
            ),
            workload(
                "username-rejected",
                [" ", "\u{200B}", "♚", "’"]
                    .iter()
                    .flat_map(|bad| names(&["latin"], bad))
                    .collect(),
            ),
        ];
        Workloads { ordinary, unusual }
    }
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
