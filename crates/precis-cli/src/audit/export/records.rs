//! Joins lines into CSV records. The parser is fed a line at a time, so that
//! line numbers are the file's whatever its line ends.

use anyhow::{Result, ensure};
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use crate::input::MAX_LINE;

/// The delimiter of a table with one column: a byte that no UTF-8 holds.
pub const NO_DELIMITER: u8 = 0xFF;

const HINT: &str = "if quotes are plain text in this file, pass --no-quotes";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quotes {
    /// As in CSV.
    EncloseCells,
    /// As in the tab-separated output of databases.
    AreText,
}

#[derive(Clone, Copy)]
pub struct Dialect {
    pub delimiter: u8,
    pub quotes: Quotes,
}

pub struct Records {
    quotes: Quotes,
    parser: Reader,
    /// The lines of the record so far, and the number of the first.
    raw: String,
    first_line: u64,
    is_open: bool,
    cells: Vec<u8>,
    ends: Vec<usize>,
    written: usize,
    count: usize,
}

pub struct Record<'a> {
    /// Where it begins.
    pub line: u64,
    text: &'a str,
    ends: &'a [usize],
}

impl<'a> Record<'a> {
    pub fn cells(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let (text, mut start) = (self.text, 0);
        self.ends
            .iter()
            .map(move |&end| &text[std::mem::replace(&mut start, end)..end])
    }
}

impl Records {
    pub fn new(Dialect { delimiter, quotes }: Dialect) -> Self {
        let mut parser = ReaderBuilder::new()
            .delimiter(delimiter)
            .quoting(quotes == Quotes::EncloseCells)
            .build();
        // Or it would drop a U+FEFF at the start of the first record.
        parser.read_record(b"\n", &mut [0], &mut [0]);
        Records {
            quotes,
            parser,
            raw: String::new(),
            first_line: 0,
            is_open: false,
            cells: vec![0; 256],
            ends: vec![0; 16],
            written: 0,
            count: 0,
        }
    }

    /// The record that this line completes, if it completes one.
    pub fn line(&mut self, number: u64, text: &str) -> Result<Option<Record<'_>>> {
        if !self.is_open {
            if text.is_empty() {
                return Ok(None);
            }
            self.raw.clear();
            (self.first_line, self.written, self.count, self.is_open) = (number, 0, 0, true);
        } else if self.raw.len() > MAX_LINE {
            self.finish()?;
        }
        let mut fed = self.raw.len();
        self.raw.extend([text, "\n"]);
        while self.is_open && fed < self.raw.len() {
            let (cells, ends) = (
                &mut self.cells[self.written..],
                &mut self.ends[self.count..],
            );
            let (result, read, written, count) =
                self.parser
                    .read_record(&self.raw.as_bytes()[fed..], cells, ends);
            (fed, self.written, self.count) =
                (fed + read, self.written + written, self.count + count);
            match result {
                ReadRecordResult::OutputFull => self.cells.resize(2 * self.cells.len(), 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * self.ends.len(), 0),
                ReadRecordResult::Record | ReadRecordResult::End => self.is_open = false,
                ReadRecordResult::InputEmpty => {}
            }
        }
        if self.is_open {
            return Ok(None);
        }
        let record = Record {
            line: self.first_line,
            text: str::from_utf8(&self.cells[..self.written])?,
            ends: &self.ends[..self.count],
        };
        ensure!(
            self.quotes == Quotes::AreText || is_strict(&self.raw, &record),
            "line {}: a quoted cell goes on after its closing quote; {HINT}",
            record.line
        );
        Ok(Some(record))
    }

    /// Refuses to end inside quotes, where every later row would have been lost in one cell.
    pub fn finish(&self) -> Result<()> {
        ensure!(
            !self.is_open,
            "line {}: a quote is opened and never closed; {HINT}",
            self.first_line
        );
        Ok(())
    }
}

/// The parser reads `"bob"x` as `bobx`, which would repair a name in silence.
fn is_strict(mut raw: &str, record: &Record<'_>) -> bool {
    record.cells().all(|cell| {
        let length = match raw.starts_with('"') {
            true => cell.len() + cell.matches('"').count() + 2,
            false => cell.len(),
        };
        let is_whole = !raw.starts_with('"')
            || raw
                .get(1..length - 1)
                .is_some_and(|inner| inner == cell || inner == cell.replace('"', "\"\""));
        raw = raw.get(length + 1..).unwrap_or_default();
        is_whole
    })
}
