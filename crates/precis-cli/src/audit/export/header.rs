//! Finds an export's header and delimiter among its first lines.

use std::cmp::Reverse;

use anyhow::{Result, bail, ensure};
use precis_core::show::Escaped;

use super::records::{Dialect, NO_DELIMITER, Quotes, Records};
use crate::terminal::excerpt;

const HEAD_LINES: usize = 100;
const HEAD_BYTES: usize = 1 << 20;

/// What the user has said of an export.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub name: &'a str,
    pub quotes: Quotes,
    pub header_line: Option<u64>,
}

pub struct Header {
    pub dialect: Dialect,
    pub column: usize,
    pub width: usize,
    pub last_line: u64,
    /// Another line that has the column's name, and might be the header.
    pub rival: Option<u64>,
}

/// The first lines of a file. `None` is one that was too long.
#[derive(Default)]
pub struct Head {
    lines: Vec<Option<String>>,
    bytes: usize,
}

/// A record that is not empty, read with one of the possible delimiters.
struct Row {
    delimiter: u8,
    last_line: u64,
    width: usize,
    /// The cells that are not blank, trimmed, each after its column.
    cells: Vec<(usize, String)>,
    /// Where the next row ends, if that is as wide.
    peer: Option<u64>,
}

impl Row {
    /// A title is usually one cell, perhaps padded, with a gap below it. A header
    /// is several, filled to the last, right above rows that are as wide.
    fn likeness(&self) -> [bool; 4] {
        let is_full = self
            .cells
            .last()
            .is_some_and(|cell| cell.0 + 1 == self.width);
        let is_adjacent = self.peer == Some(self.last_line + 1);
        [self.width > 1, self.peer.is_some(), is_full, is_adjacent]
    }

    /// The columns that are called `name`. One spelt exactly so outranks the others.
    fn columns(&self, name: &str) -> Vec<usize> {
        let called = |same: &dyn Fn(&str) -> bool| -> Vec<usize> {
            self.cells
                .iter()
                .filter(|cell| same(&cell.1))
                .map(|cell| cell.0)
                .collect()
        };
        Some(called(&|cell| cell == name))
            .filter(|exact| !exact.is_empty())
            .unwrap_or_else(|| called(&|cell| cell.to_lowercase() == name.to_lowercase()))
    }

    fn listed(&self) -> String {
        let cells = self
            .cells
            .iter()
            .take(50)
            .map(|(_, cell)| format!("\"{}\"", excerpt(cell)));
        cells.collect::<Vec<_>>().join(", ")
    }
}

impl Head {
    pub fn push(&mut self, line: Option<&str>) {
        self.bytes += line.map_or(0, str::len);
        self.lines.push(line.map(String::from));
    }

    pub fn is_full(&self) -> bool {
        self.lines.len() >= HEAD_LINES || self.bytes >= HEAD_BYTES
    }

    pub fn lines(&self) -> impl Iterator<Item = Option<&str>> {
        self.lines.iter().map(Option::as_deref)
    }

    /// The header that has `column`, whatever its letter case and the spaces around it.
    ///
    /// It is the first row with that name, since a user may be called what the
    /// column is, and the rows above the header are lost. Only a title gives way.
    pub fn find(
        &self,
        Column {
            name,
            quotes,
            header_line,
        }: Column<'_>,
    ) -> Result<Header> {
        let (mut rows, name) = (self.rows(quotes), name.trim());
        rows.retain(|row| header_line.is_none_or(|line| row.last_line == line));
        let mut candidates: Vec<&Row> = rows
            .iter()
            .filter(|row| !row.columns(name).is_empty())
            .collect();
        candidates.sort_by_key(|row| (row.last_line, Reverse(row.likeness())));
        candidates.dedup_by_key(|row| row.last_line);
        let Some(&first) = candidates.first() else {
            bail!(
                "there is no column \"{}\"; {}",
                Escaped(name),
                self.instead(&rows, quotes)
            );
        };
        let above = |row: &Row| {
            let (delimiter, lines) = (row.delimiter, first.last_line..row.last_line);
            rows.iter().filter(move |other| {
                other.delimiter == delimiter && lines.contains(&other.last_line)
            })
        };
        // Not so the row below a header whose first column is an index with no heading.
        let is_fuller = |row: &Row| {
            let is_index = first.width > 1
                && first.cells.len() + 1 >= first.width
                && row.columns(name) == first.columns(name);
            !is_index && above(row).all(|other| other.cells.len() < row.cells.len())
        };
        let follows_gap = |row: &Row| {
            above(row).all(|other| {
                other.cells.len() <= row.cells.len() && other.last_line + 1 < row.last_line
            })
        };
        let mut later = candidates[1..]
            .iter()
            .copied()
            .filter(|row| row.peer.is_some());
        let header = later
            .find(|row| is_fuller(row) || follows_gap(row))
            .unwrap_or(first);
        let [column] = header.columns(name)[..] else {
            bail!(
                "line {}: more than one column is called \"{}\"",
                header.last_line,
                Escaped(name)
            );
        };
        let is_title = |row: &Row| row.last_line < header.last_line && is_fuller(header);
        let rival = candidates
            .iter()
            .find(|row| row.last_line != header.last_line && !is_title(row));
        Ok(Header {
            dialect: Dialect {
                delimiter: header.delimiter,
                quotes,
            },
            column,
            width: header.width,
            last_line: header.last_line,
            rival: rival.map(|row| row.last_line),
        })
    }

    /// What there is in place of a missing column, and any quote that may be hiding it.
    fn instead(&self, rows: &[Row], quotes: Quotes) -> String {
        let known = likeliest(rows);
        let found = known.map_or("no header was found".into(), |row| {
            format!("the columns are {}", row.listed())
        });
        let mut records = Records::new(Dialect {
            delimiter: known.map_or(b',', |row| row.delimiter),
            quotes,
        });
        let read = (1..).zip(self.lines()).try_for_each(|(number, line)| {
            records.line(number, line.unwrap_or_default()).map(drop)
        });
        // The end of a full head is not the end of the file.
        match read.and_then(|()| {
            if self.is_full() {
                Ok(())
            } else {
                records.finish()
            }
        }) {
            Ok(()) => found,
            Err(fault) => format!("{found}. Note {fault}"),
        }
    }

    /// Refuses a file most of whose rows have several cells.
    pub fn refuse_table(&self) -> Result<()> {
        let rows = self.rows(Quotes::EncloseCells);
        let Some(header) = likeliest(&rows).filter(|row| row.width > 1) else {
            return Ok(());
        };
        let all: Vec<&Row> = rows
            .iter()
            .filter(|row| row.delimiter == header.delimiter)
            .collect();
        let titles = all.iter().take_while(|row| row.width == 1).count();
        let split = all.iter().filter(|row| row.width > 1).count();
        let is_table = split > 1 && 3 * split >= 2 * (all.len() - titles) && split >= titles;
        ensure!(
            !is_table && self.declared_delimiter().is_none(),
            "this looks like a table, with the columns {}. \
             Choose one with --column NAME, or take each line as a name with --list",
            header.listed()
        );
        Ok(())
    }

    /// What a first line such as `sep=;` says.
    fn declared_delimiter(&self) -> Option<u8> {
        let first = self.lines().next()??.trim_start_matches('"').as_bytes();
        match first.split_at_checked(4)? {
            (key, [delimiter @ ..0x80, ..]) if key.eq_ignore_ascii_case(b"sep=") => {
                Some(*delimiter)
            }
            _ => None,
        }
    }

    /// The rows under each delimiter that the file might have.
    fn rows(&self, quotes: Quotes) -> Vec<Row> {
        let rows_by = |delimiter, skipped| self.rows_in(Dialect { delimiter, quotes }, skipped);
        match self.declared_delimiter() {
            Some(delimiter) => rows_by(delimiter, 1),
            None => [NO_DELIMITER, b',', b';', b'\t']
                .into_iter()
                .flat_map(|each| rows_by(each, 0))
                .collect(),
        }
    }

    fn rows_in(&self, dialect: Dialect, skipped: usize) -> Vec<Row> {
        let mut rows: Vec<Row> = Vec::new();
        let mut records = Records::new(dialect);
        for (number, line) in (1..).zip(self.lines()).skip(skipped) {
            // What cannot be read with this delimiter is no header under it.
            let Ok(Some(record)) = records.line(number, line.unwrap_or_default()) else {
                continue;
            };
            let filled = record
                .cells()
                .map(str::trim)
                .enumerate()
                .filter(|(_, cell)| !cell.is_empty());
            let cells: Vec<_> = filled
                .take(1 << 14)
                .map(|(column, cell)| (column, cell.into()))
                .collect();
            let width = record.cells().count();
            if !cells.is_empty() {
                if let Some(previous) = rows.last_mut().filter(|previous| previous.width == width) {
                    previous.peer = Some(number);
                }
                rows.push(Row {
                    delimiter: dialect.delimiter,
                    last_line: number,
                    width,
                    cells,
                    peer: None,
                });
            }
        }
        rows
    }
}

/// The first of the rows that are most like a header.
fn likeliest(rows: &[Row]) -> Option<&Row> {
    rows.iter()
        .min_by_key(|row| (Reverse(row.likeness()), row.last_line))
}
