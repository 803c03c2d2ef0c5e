//! All the names of a file, packed into one string.

use anyhow::{Result, ensure};

use crate::input::LineFault;

/// What an entry of the look-alike index has room for.
const MAX_NAMES: usize = 1 << 31;

#[derive(Default)]
pub struct Names {
    text: String,
    rows: Vec<Row>,
    /// The rows whose lines were too long to keep, ascending.
    overlong: Vec<usize>,
}

struct Row {
    end: usize,
    line: u64,
}

impl Names {
    /// `None` is a name on a line that was too long to keep.
    pub fn push(&mut self, line: u64, name: Option<&str>) -> Result<()> {
        ensure!(
            self.rows.len() < MAX_NAMES,
            "there are more than {MAX_NAMES} names"
        );
        match name {
            Some(name) => self.text.push_str(name),
            None => self.overlong.push(self.rows.len()),
        }
        self.rows.push(Row {
            end: self.text.len(),
            line,
        });
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Empty if the line was too long.
    pub fn name(&self, row: usize) -> &str {
        let start = row
            .checked_sub(1)
            .map_or(0, |previous| self.rows[previous].end);
        &self.text[start..self.rows[row].end]
    }

    pub fn line(&self, row: usize) -> u64 {
        self.rows[row].line
    }

    pub fn fault(&self, row: usize) -> Option<LineFault> {
        self.overlong
            .binary_search(&row)
            .ok()
            .map(|_| LineFault::TooLong)
    }
}
