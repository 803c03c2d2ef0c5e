//! Finds an export's header and delimiter among its first lines.

use anyhow::{Result, anyhow, bail, ensure};
use precis_core::show::Escaped;

use super::records::{NO_DELIMITER, Records};

const HEAD_LINES: usize = 100;
const HEAD_BYTES: usize = 1 << 20;

pub struct Header {
    pub delimiter: u8,
    pub column: usize,
    pub width: usize,
    pub last_line: u64,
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
    /// Whether the row after it is as wide.
    has_peer: bool,
}

impl Row {
    /// A title is usually one cell, and a header several, as wide as the data.
    fn likeness(&self) -> (bool, bool, bool) {
        (self.cells.len() > 1, self.width > 1, self.has_peer)
    }

    fn listed(&self) -> String {
        let cut = |cell: &str| Escaped(&cell.chars().take(40).collect::<String>()).to_string();
        let cells = self
            .cells
            .iter()
            .take(50)
            .map(|(_, cell)| format!("\"{}\"", cut(cell)));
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
    pub fn find(&self, column: &str) -> Result<Header> {
        let (rows, wanted) = (self.rows(), column.trim());
        let is_wanted = |cell: &&(usize, String)| cell.1.to_lowercase() == wanted.to_lowercase();
        let candidates = rows
            .iter()
            .filter(|row| row.cells.iter().any(|cell| is_wanted(&cell)));
        let Some(header) = likeliest(candidates.clone()) else {
            let known = likeliest(rows.iter())
                .ok_or_else(|| anyhow!("there is no header: the file is empty"))?;
            bail!(
                "there is no column \"{}\"; the columns are {}",
                Escaped(wanted),
                known.listed()
            );
        };
        // A user may be called what the column is, and must not pass for the header.
        let place = |row: &Row| {
            (
                row.delimiter,
                row.cells.iter().find(is_wanted).map(|cell| cell.0),
            )
        };
        let mut above = candidates.filter(|row| row.cells.len() > 1 && place(row) == place(header));
        let header = above.next().unwrap_or(header);
        let mut matches: Vec<_> = header.cells.iter().filter(is_wanted).collect();
        if matches.len() > 1 {
            matches.retain(|cell| cell.1 == wanted);
        }
        ensure!(
            matches.len() == 1,
            "line {}: more than one column is called \"{}\"",
            header.last_line,
            Escaped(wanted)
        );
        Ok(Header {
            delimiter: header.delimiter,
            column: matches[0].0,
            width: header.width,
            last_line: header.last_line,
        })
    }

    /// Refuses a file most of whose rows have the same several cells.
    pub fn refuse_table(&self) -> Result<()> {
        let rows = self.rows();
        let Some(header) = likeliest(rows.iter()).filter(|row| row.width > 1) else {
            return Ok(());
        };
        let others = rows.iter().filter(|row| row.delimiter == header.delimiter);
        let (below, above): (Vec<&Row>, Vec<&Row>) =
            others.partition(|row| row.last_line >= header.last_line);
        let alike = below.iter().filter(|row| row.width == header.width).count();
        let is_table = alike > 1 && 4 * alike > 3 * below.len() && alike >= above.len();
        ensure!(
            !is_table && self.declared_delimiter().is_none(),
            "this looks like a table, with the columns {}. Choose one with --column NAME, or take each line as a name with --list",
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
    fn rows(&self) -> Vec<Row> {
        match self.declared_delimiter() {
            Some(delimiter) => self.rows_by(delimiter, 1),
            None => [NO_DELIMITER, b',', b';', b'\t']
                .into_iter()
                .flat_map(|each| self.rows_by(each, 0))
                .collect(),
        }
    }

    fn rows_by(&self, delimiter: u8, skipped: usize) -> Vec<Row> {
        let mut rows: Vec<Row> = Vec::new();
        let mut records = Records::new(delimiter);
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
                rows.last_mut()
                    .into_iter()
                    .for_each(|previous| previous.has_peer = previous.width == width);
                rows.push(Row {
                    delimiter,
                    last_line: number,
                    width,
                    cells,
                    has_peer: false,
                });
            }
        }
        rows
    }
}

/// Of rows that are equally like a header, the first; and of its readings, the first.
fn likeliest<'a>(rows: impl Iterator<Item = &'a Row>) -> Option<&'a Row> {
    rows.min_by_key(|row| (std::cmp::Reverse(row.likeness()), row.last_line))
}
