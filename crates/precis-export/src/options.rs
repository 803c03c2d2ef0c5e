//! What the caller knows of a file. Messages call each field by its name, as in `--no-header`.

use crate::{Charset, Columns};

#[derive(Clone, Default)]
pub struct Options {
    /// A heading, a number from 1 if there is no header, or a JSON field. `None` for a list.
    pub column: Option<String>,
    pub id: Option<String>,
    pub scope: Option<String>,
    pub format: Option<Format>,
    pub no_header: bool,
    pub header_line: Option<u64>,
    pub delimiter: Option<char>,
    pub no_quotes: bool,
    /// What stands for NULL.
    pub null: Option<String>,
    /// Each line is a row, whatever the file looks like.
    pub list: bool,
    /// Text that looks encoded twice is no sign of a misreading.
    pub keep_garbled: bool,
    pub encoding: Option<Charset>,
}

impl Options {
    /// `None` for a list.
    pub(crate) fn columns(&self) -> Option<Columns<&str>> {
        Some(Columns {
            name: self.column.as_deref()?,
            id: self.id.as_deref(),
            scope: self.scope.as_deref(),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Csv,
    DatabaseText,
    Json,
}
