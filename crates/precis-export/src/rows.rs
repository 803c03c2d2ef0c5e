//! All the rows of a file, each column packed into one string.

use anyhow::{Result, ensure};

use crate::lines::LineFault;

/// What an entry of an index has room for.
const MAX_ROWS: usize = 1 << 31;

/// One thing for each column that can be asked for.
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

#[derive(Default)]
pub struct Rows {
    lines: Vec<u64>,
    names: Packed,
    ids: Packed,
    scopes: Packed,
    /// The rows whose lines were too long to keep, ascending.
    overlong: Vec<usize>,
}

#[derive(Default)]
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

    #[inline]
    fn get(&self, row: usize) -> Option<&str> {
        let end = *self.ends.get(row)?;
        let start = row.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        Some(&self.text[start..end])
    }
}

impl Rows {
    /// Every row has the same columns.
    #[inline]
    pub fn push(&mut self, line: u64, cells: Columns<&str>) -> Result<()> {
        ensure!(
            self.count() < MAX_ROWS,
            "there are more than {MAX_ROWS} names"
        );
        self.lines.push(line);
        self.names.push(Some(cells.name));
        self.ids.push(cells.id);
        self.scopes.push(cells.scope);
        Ok(())
    }

    /// A row on a line that was too long to keep. Its cells are empty.
    pub fn push_overlong<T>(&mut self, line: u64, columns: Columns<T>) -> Result<()> {
        self.overlong.push(self.count());
        self.push(line, columns.map(|_| ""))
    }

    pub fn count(&self) -> usize {
        self.lines.len()
    }

    /// Where the row begins.
    pub fn line(&self, row: usize) -> u64 {
        self.lines[row]
    }

    #[inline]
    pub fn name(&self, row: usize) -> &str {
        self.names.get(row).unwrap_or_default()
    }

    #[inline]
    pub fn id(&self, row: usize) -> Option<&str> {
        self.ids.get(row)
    }

    #[inline]
    pub fn scope(&self, row: usize) -> Option<&str> {
        self.scopes.get(row)
    }

    pub fn fault(&self, row: usize) -> Option<LineFault> {
        self.overlong
            .binary_search(&row)
            .ok()
            .map(|_| LineFault::TooLong)
    }
}
