//! What the formats of tables have in common: lines go in, and records of cells come out.

use std::ops::Range;

use anyhow::Result;

pub trait Splitter {
    /// The record that this line completes, if it completes one. `end` is the line's end as the file has it.
    fn line(&mut self, number: u64, text: &str, end: &str) -> Result<Option<&Record>>;

    /// Refuses to stop inside a record, where every later row would have been lost in one cell.
    fn finish(&self) -> Result<()>;

    /// Refuses to go on if a record has begun, now that it has grown too long to keep.
    fn overflow(&self) -> Result<()> {
        self.finish()
    }
}

#[derive(Default)]
pub struct Record {
    /// Where it begins.
    pub line: u64,
    text: String,
    cells: Vec<Range<usize>>,
    /// Where in `text` the cell that is being written begins.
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

    /// Empty beyond the last.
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
