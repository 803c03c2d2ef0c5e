//! `--report`: every finding as a CSV file for a spreadsheet.

use std::io::Write;

use anyhow::Result;
use precis_core::internal::show::Escaped;

use super::finding::{Finding, Kind, Row};
use super::results::Results;

pub fn write(file: &mut impl Write, results: &Results<'_>, has_ids: bool) -> Result<()> {
    // Without a byte-order mark, spreadsheets read the file in a legacy code page.
    file.write_all("\u{FEFF}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(file);
    let is_written = [
        true,
        true,
        true,
        true,
        true,
        has_ids,
        results.shares_lines(),
    ];
    let mut write_record = |cells: [&str; 7]| {
        let written = cells.into_iter().zip(is_written).filter(|cell| cell.1);
        csv.write_record(written.map(|cell| cell.0))
    };
    write_record(["finding", "line", "name", "group", "detail", "id", "row"])?;
    let quote = |name: &str| format!("\"{}\"", Escaped(name));
    let mut groups = 0;
    for kind in Kind::ALL {
        for finding in results.findings(kind) {
            let mut write = |row: &Row<'_>, group: &str, detail: &str| {
                let [name, id] =
                    [row.name, row.id.unwrap_or_default()].map(|cell| unsplittable(&as_text(cell)));
                let number = row.place.row.unwrap_or_default().to_string();
                write_record([
                    kind.name(),
                    &row.place.line.to_string(),
                    &name,
                    group,
                    &unsplittable(detail),
                    &id,
                    &number,
                ])
            };
            match finding {
                Finding::Single { row, detail, .. } => write(&row, "", &detail.describe(quote))?,
                Finding::Group { key, rows, .. } => {
                    groups += 1;
                    let noun = match kind {
                        Kind::LookAlike => "look-alike key",
                        _ => "key",
                    };
                    let (group, detail) = (
                        groups.to_string(),
                        format!("shares the {noun} {}", quote(&key)),
                    );
                    rows.0
                        .iter()
                        .try_for_each(|row| write(row, &group, &detail))?;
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

/// Escapes each semicolon that is followed by something like a formula. In regions where the
/// semicolon separates columns, a spreadsheet may split a cell there despite its quotes, and then
/// run the formula.
fn unsplittable(cell: &str) -> String {
    let mut pieces = cell.split(';');
    let first = pieces.next().unwrap_or_default().to_string();
    pieces.fold(first, |text, piece| {
        let is_harmless = piece.trim_start().starts_with(char::is_alphanumeric);
        text + if is_harmless { ";" } else { r"\u{003B}" } + piece
    })
}
