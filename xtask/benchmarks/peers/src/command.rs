//! The `precis` command, run as a user runs it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::worst::{BLANKS, ORDINARY, repeated};

/// Builds the command, and gives its path.
fn build() -> Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..");
    let status = Command::new(env!("CARGO"))
        .args([
            "build",
            "--quiet",
            "--release",
            "--package",
            "precis-cli",
            "--target-dir",
            "target",
        ])
        .current_dir(&root)
        .status()?;
    ensure!(status.success(), "the command did not build");
    Ok(root.join("target/release/precis"))
}

/// The seconds of the fastest of three runs. Status 1 only means that something was found.
fn seconds(command: &mut Command) -> Result<f64> {
    let mut fastest = f64::MAX;
    for _ in 0..3 {
        let start = Instant::now();
        let status = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .with_context(|| format!("cannot run {command:?}"))?;
        ensure!(matches!(status.code(), Some(0 | 1)), "{command:?} failed");
        fastest = fastest.min(start.elapsed().as_secs_f64());
    }
    Ok(fastest)
}

/// Lines that `row` makes of their numbers, in about `bytes`.
fn rows(bytes: usize, row: impl Fn(usize) -> String) -> String {
    let mut text = String::new();
    for number in 0.. {
        if text.len() >= bytes {
            break;
        }
        text += &(row(number) + "\n");
    }
    text
}

type Table = fn(usize) -> String;

const TABLES: [(&str, Table); 9] = [
    ("Ordinary names", |bytes| {
        rows(bytes, |number| format!("{ORDINARY}{number}"))
    }),
    ("Every kind of blank glyph", |bytes| {
        rows(bytes, |number| format!("{BLANKS}{number}"))
    }),
    ("The same in 1 KB a row", |bytes| {
        rows(bytes, |number| {
            format!("{}{number}", repeated(BLANKS, 1000))
        })
    }),
    ("Rejected rows whose suggestion all others have", |bytes| {
        rows(bytes, |number| ["ab\u{200B}", "ab"][number % 2].into())
    }),
    ("Names that all look alike", |bytes| {
        rows(bytes, |number| format!("{number:020b}").replace('0', "l"))
    }),
    ("One row of brackets in both directions", |bytes| {
        repeated("א(a)[ב](())", bytes)
    }),
    ("One row of brackets alone", |bytes| {
        format!("א{}", repeated("()", bytes))
    }),
    ("One row of marks", |bytes| {
        format!("ក{}", repeated("\u{17C6}\u{17B8}\u{301}\u{316}", bytes))
    }),
    ("One row of all that a display name keeps", |bytes| {
        repeated("Mª´ㅋب\u{640}\u{FA19}❤\u{FE0F}·", bytes)
    }),
];

/// How the time of an audit grows with its input.
pub fn report_growth() -> Result<()> {
    const SMALL: usize = 100_000;
    let (precis, file) = (build()?, tempfile::NamedTempFile::new()?);
    let audit = |table: Table, bytes| {
        fs::write(&file, table(bytes))?;
        seconds(
            Command::new(&precis)
                .args(["audit", "--policy", "display-name", "--list", "--json"])
                .arg(file.path()),
        )
    };
    println!(
        "\n| `audit` of | 800 KB, over ordinary names | Time per byte, over that at 100 KB |\n| --- | --: | --: |"
    );
    let ordinary = audit(TABLES[0].1, 8 * SMALL)?;
    for (name, table) in TABLES {
        let (small, large) = (audit(table, SMALL)?, audit(table, 8 * SMALL)?);
        println!(
            "| {name} | {:.1} | {:.2} |",
            large / ordinary,
            large / small / 8.0
        );
    }
    Ok(())
}
