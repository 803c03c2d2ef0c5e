//! A record of cells, and the trait by which each table format splits lines into records.

use std::ops::Range;

use anyhow::Result;

pub trait Splitter {
    /// Takes the next line, and returns the record that it completes, if any. `end` is the line end
    /// as it is in the file.
    fn line(&mut self, number: u64, text: &str, end: &str) -> Result<Option<&Record>>;

    /// Called at the end of the input. Fails if a record is unfinished, as after an unclosed quote,
    /// which would have swallowed every later row.
    fn finish(&self) -> Result<()>;

    /// Called when a line is too long to keep. Fails if that line is part of a record that began
    /// earlier.
    fn overflow(&self) -> Result<()> {
        self.finish()
    }
}

#[derive(Default)]
pub struct Record {
    /// The number of the line on which the record begins.
    pub line: u64,
    text: String,
    cells: Vec<Range<usize>>,
    /// The offset in `text` at which the unfinished cell begins.
    open_cell: usize,
    /// The columns whose cells were in quotes.
    pub quoted: Vec<usize>,
}

impl Record {
    pub fn begin(&mut self, line: u64) {
        (self.line, self.open_cell) = (line, 0);
        self.text.clear();
        self.cells.clear();
        self.quoted.clear();
    }

    #[inline]
    pub fn write(&mut self, text: &str) {
        self.text.push_str(text);
    }

    #[inline]
    pub fn end_cell(&mut self) {
        self.cells.push(self.open_cell..self.text.len());
        self.open_cell = self.text.len();
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + self.cells.len()
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// The cell in `column`, or an empty string if the record has too few cells.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells
            .get(column)
            .map_or("", |place| &self.text[place.clone()])
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|place| &self.text[place.clone()])
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}
