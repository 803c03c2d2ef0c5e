//! All the rows of a file, in blocks that pack each column into one string.

use std::fmt;

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::lines::LineError;

/// The command's indexes keep a row's number in 31 bits.
const MAX_ROWS: usize = 1 << 31;

/// Rows are kept in blocks, because one buffer for a whole column would be copied each time that it
/// grew.
pub const ROWS_A_BLOCK: usize = 1 << 14;

/// A value for the column of names, and for the columns of ids and scopes if they were asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Columns<T> {
    pub name: T,
    pub id: Option<T>,
    pub scope: Option<T>,
}

impl<T> Columns<T> {
    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Columns<U> {
        Columns {
            name: convert(self.name),
            id: self.id.map(&mut convert),
            scope: self.scope.map(convert),
        }
    }

    pub fn try_map<U>(self, mut convert: impl FnMut(T) -> Result<U>) -> Result<Columns<U>> {
        Ok(Columns {
            name: convert(self.name)?,
            id: self.id.map(&mut convert).transpose()?,
            scope: self.scope.map(convert).transpose()?,
        })
    }

    pub fn each(self) -> impl Iterator<Item = T> {
        [Some(self.name), self.id, self.scope].into_iter().flatten()
    }
}

/// Where a row is in its file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Place {
    pub line: u64,
    /// The row's number from 1, if lines alone do not tell the file's rows apart.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<usize>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.row.map_or(Ok(()), |row| write!(f, ", row {row}"))
    }
}

#[derive(Default)]
pub struct Rows {
    full_blocks: Vec<Block>,
    last_block: Block,
    /// The rows whose lines were too long to keep, ascending.
    overlong: Vec<usize>,
    last_line: u64,
    /// Whether two rows begin on one line, as in JSON that is all on one line.
    shares_lines: bool,
}

/// Consecutive rows. One thread examines one block at a time.
#[derive(Clone, Default)]
pub struct Block {
    first_row: usize,
    lines: Vec<u64>,
    names: Packed,
    ids: Packed,
    scopes: Packed,
}

impl Block {
    /// The number of each row in the file, and its cells.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (usize, Columns<&str>)> {
        (0..self.lines.len()).map(|index| {
            let cells = Columns {
                name: self.names.get(index).unwrap_or_default(),
                id: self.ids.get(index),
                scope: self.scopes.get(index),
            };
            (self.first_row + index, cells)
        })
    }

    /// Each column's cells, joined into one string.
    pub fn texts(&self) -> Columns<&str> {
        Columns {
            name: &self.names.text,
            id: Some(&self.ids.text),
            scope: Some(&self.scopes.text),
        }
    }

    /// How many rows the file has, up to the end of this block.
    pub fn end(&self) -> usize {
        self.first_row + self.lines.len()
    }
}

#[derive(Clone, Default)]
struct Packed {
    text: String,
    ends: Vec<usize>,
}

impl Packed {
    #[inline]
    fn push(&mut self, cell: Option<&str>) {
        if let Some(cell) = cell {
            self.text.push_str(cell);
            self.ends.push(self.text.len());
        }
    }

    fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    #[inline]
    fn get(&self, row: usize) -> Option<&str> {
        let end = *self.ends.get(row)?;
        let start = row.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        Some(&self.text[start..end])
    }
}

impl Rows {
    /// Adds a row. Every row must have the same columns.
    #[inline]
    pub fn push(&mut self, line: u64, cells: Columns<&str>) -> Result<()> {
        ensure!(
            self.count() < MAX_ROWS,
            "there are more than {MAX_ROWS} names"
        );
        self.shares_lines |= std::mem::replace(&mut self.last_line, line) == line;
        let block = &mut self.last_block;
        block.lines.push(line);
        block.names.push(Some(cells.name));
        block.ids.push(cells.id);
        block.scopes.push(cells.scope);
        if block.lines.len() < ROWS_A_BLOCK {
            return Ok(());
        }
        // A clone has no spare capacity, and the original keeps its own for the next rows.
        self.full_blocks.push(block.clone());
        block.first_row = block.end();
        block.lines.clear();
        [&mut block.names, &mut block.ids, &mut block.scopes]
            .into_iter()
            .for_each(Packed::clear);
        Ok(())
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.full_blocks.iter().chain([&self.last_block])
    }

    #[inline]
    fn block(&self, row: usize) -> &Block {
        let full = self.full_blocks.get(row / ROWS_A_BLOCK);
        full.unwrap_or(&self.last_block)
    }

    /// Adds a row with empty cells, for a line that was too long to keep.
    pub fn push_overlong<T>(&mut self, line: u64, columns: Columns<T>) -> Result<()> {
        self.overlong.push(self.count());
        self.push(line, columns.map(|_| ""))
    }

    pub fn count(&self) -> usize {
        self.last_block.end()
    }

    /// The line on which the row begins.
    pub fn line(&self, row: usize) -> u64 {
        self.block(row).lines[row % ROWS_A_BLOCK]
    }

    pub fn shares_lines(&self) -> bool {
        self.shares_lines
    }

    pub fn place(&self, row: usize) -> Place {
        Place {
            line: self.line(row),
            row: self.shares_lines.then_some(row + 1),
        }
    }

    /// The place of a row that begins on `line`, and has not been pushed yet.
    pub fn next_place(&self, line: u64) -> Place {
        let row = (self.shares_lines || line == self.last_line).then_some(self.count() + 1);
        Place { line, row }
    }

    #[inline]
    pub fn name(&self, row: usize) -> &str {
        self.block(row)
            .names
            .get(row % ROWS_A_BLOCK)
            .unwrap_or_default()
    }

    #[inline]
    pub fn id(&self, row: usize) -> Option<&str> {
        self.block(row).ids.get(row % ROWS_A_BLOCK)
    }

    #[inline]
    pub fn scope(&self, row: usize) -> Option<&str> {
        self.block(row).scopes.get(row % ROWS_A_BLOCK)
    }

    pub fn fault(&self, row: usize) -> Option<LineError> {
        self.overlong
            .binary_search(&row)
            .ok()
            .map(|_| LineError::TooLong)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_is_found_across_blocks() -> Result<()> {
        let mut rows = Rows::default();
        let count = 2 * ROWS_A_BLOCK + 1;
        for row in 0..count {
            let (name, id) = (format!("é{row}"), row.to_string());
            rows.push(
                row as u64 + 2,
                Columns {
                    name: &name,
                    id: Some(&id),
                    scope: None,
                },
            )?;
            assert_eq!((rows.count(), rows.name(row)), (row + 1, &*name));
        }
        let in_blocks = rows
            .blocks()
            .flat_map(Block::rows)
            .map(|(row, cells)| (row, cells.name));
        assert!(in_blocks.eq((0..count).map(|row| (row, rows.name(row)))));
        for row in 0..count {
            assert_eq!(rows.name(row), format!("é{row}"));
            assert_eq!(
                (rows.id(row), rows.scope(row)),
                (Some(&*row.to_string()), None)
            );
            assert_eq!(rows.line(row), row as u64 + 2);
        }
        Ok(())
    }
}
