//! `--report`: every finding as a CSV file for a spreadsheet.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use precis_core::show::Escaped;
use same_file::Handle;
use tempfile::NamedTempFile;

use super::finding::{Finding, Kind};
use super::results::Results;
use crate::terminal::shown;

/// A report that takes its place only once it is whole.
pub struct Report {
    name: String,
    path: PathBuf,
}

impl Report {
    /// Checks that a report can go to `path`, and leaves nothing there.
    pub fn create(path: &Path, input: &Path) -> Result<Self> {
        let name = shown(path);
        if let Ok(existing) = fs::metadata(path) {
            ensure!(
                existing.is_file(),
                "cannot write the report: {name} is not a regular file"
            );
            let input = if input == Path::new("-") {
                Handle::stdin()
            } else {
                handle_of_file(input)
            };
            let is_input = input
                .is_ok_and(|input| Handle::from_path(path).is_ok_and(|report| report == input));
            ensure!(!is_input, "the report {name} would overwrite the input");
        }
        // Through a symbolic link, so that the link stays one.
        let report = Report {
            name,
            path: fs::canonicalize(path).unwrap_or_else(|_| path.into()),
        };
        report.temporary().with_context(|| report.failure())?;
        Ok(report)
    }

    pub fn write(self, results: &Results<'_>) -> Result<()> {
        let write = || -> Result<()> {
            let mut file = self.temporary()?;
            write_rows(file.as_file_mut(), results)?;
            file.as_file().sync_all()?;
            file.persist(&self.path).map_err(|error| error.error)?;
            Ok(())
        };
        write().with_context(|| self.failure())
    }

    fn temporary(&self) -> Result<NamedTempFile> {
        let directory = self
            .path
            .parent()
            .filter(|parent| !parent.as_os_str().is_empty());
        let directory = directory.unwrap_or(Path::new("."));
        ensure!(
            directory.is_dir(),
            "there is no directory {}",
            shown(directory)
        );
        // Without the temporary file's own name, which would only confuse.
        Ok(NamedTempFile::new_in(directory).map_err(|error| std::io::Error::from(error.kind()))?)
    }

    fn failure(&self) -> String {
        format!("cannot write the report {}", self.name)
    }
}

/// Opening a named pipe a second time could wait for ever.
fn handle_of_file(path: &Path) -> std::io::Result<Handle> {
    if fs::metadata(path)?.is_file() {
        Handle::from_path(path)
    } else {
        Err(std::io::ErrorKind::Unsupported.into())
    }
}

fn write_rows(file: &mut impl Write, results: &Results<'_>) -> Result<()> {
    // Without the mark, spreadsheets guess a legacy code page.
    file.write_all("\u{FEFF}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(file);
    csv.write_record(["finding", "line", "name", "group", "detail"])?;
    let quote = |name: &str| format!("\"{}\"", Escaped(name));
    let mut groups = 0;
    for kind in Kind::ALL {
        for finding in results.findings(kind) {
            let mut row = |line: u64, name: &str, group: &str, detail: &str| {
                csv.write_record([
                    kind.name(),
                    &line.to_string(),
                    &unsplittable(&as_text(name)),
                    group,
                    &unsplittable(detail),
                ])
            };
            match finding {
                Finding::Single {
                    line, name, detail, ..
                } => row(line, name, "", &detail.describe(quote))?,
                Finding::Group {
                    key, lines, names, ..
                } => {
                    groups += 1;
                    let (group, detail) = (
                        groups.to_string(),
                        format!("shares the key {}", quote(&key)),
                    );
                    lines
                        .iter()
                        .zip(names)
                        .try_for_each(|(&line, name)| row(line, name, &group, &detail))?;
                }
            }
        }
    }
    Ok(csv.flush()?)
}

/// Puts an apostrophe before whatever a spreadsheet might take for a formula, a
/// number, a date or a truth value.
fn as_text(name: &str) -> String {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    let text = Escaped(name).to_string();
    let word = text
        .trim_end_matches(|c: char| !c.is_alphabetic())
        .to_lowercase();
    let is_date = word.len() >= 3
        && word.len() < text.len()
        && MONTHS.split(' ').any(|month| month.starts_with(&word));
    let is_truth = ["true", "false"]
        .iter()
        .any(|truth| text.eq_ignore_ascii_case(truth));
    let is_plain = text.chars().next().is_none_or(char::is_alphabetic) && !is_date && !is_truth;
    if is_plain { text } else { format!("'{text}") }
}

/// Where the list separator is a semicolon, a spreadsheet may split a cell at one
/// despite the quotes. One that a formula could follow is escaped.
fn unsplittable(cell: &str) -> String {
    let mut pieces = cell.split(';');
    let first = pieces.next().unwrap_or_default().to_string();
    pieces.fold(first, |text, piece| {
        let is_harmless = piece.trim_start().starts_with(char::is_alphanumeric);
        text + if is_harmless { ";" } else { r"\u{003B}" } + piece
    })
}
