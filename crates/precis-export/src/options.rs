//! The command's options for reading a file.

use clap::{Args, ValueEnum};

use crate::{Charset, Columns};

/// Where the rows of a user table are, and how to read them.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reading the file")]
pub struct Options {
    /// The column of the names: a heading, a number from 1 with --no-header, or a JSON field with dots for nesting, as in emails.0.value
    #[arg(long)]
    pub column: Option<String>,
    /// The column that identifies each row
    #[arg(long, value_name = "COLUMN", requires = "column")]
    pub id: Option<String>,
    /// Compare names only among rows that have one value in this column, such as a tenant
    #[arg(long, value_name = "COLUMN", requires = "column")]
    pub scope: Option<String>,
    /// The file's format, if it cannot be detected
    #[arg(long, requires = "column")]
    pub format: Option<Format>,
    /// The table has no header, so columns are given by number
    #[arg(long, requires = "column", conflicts_with = "header_line")]
    pub no_header: bool,
    /// The number of the header's line, if several lines could be the header
    #[arg(long, value_name = "N", requires = "column")]
    pub header_line: Option<u64>,
    /// What stands between cells, if not a comma, a semicolon, a tab or a pipe
    #[arg(long, value_name = "CHAR", requires = "column", value_parser = delimiter)]
    pub delimiter: Option<char>,
    /// Take quotes as plain text
    #[arg(long, requires = "column")]
    pub no_quotes: bool,
    /// What stands for NULL; in database text it is \N otherwise
    #[arg(long, value_name = "TEXT", requires = "column")]
    pub null: Option<String>,
    /// Take each line as a name, even if the file looks like a table
    #[arg(long, conflicts_with = "column")]
    pub list: bool,
    /// Take names as they are, even if the export seems to have altered them, as in JÃ¼rgen or j?rg
    #[arg(long)]
    pub keep_garbled: bool,
    #[command(flatten)]
    pub decoding: Decoding,
}

#[derive(Args, Clone, Default)]
pub struct Decoding {
    /// The input's encoding, such as windows-1252, if not UTF-8 or UTF-16
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Charset>,
}

impl Options {
    /// The columns that were asked for, or `None` if the file is to be read as a list.
    pub(crate) fn columns(&self) -> Option<Columns<&str>> {
        Some(Columns {
            name: self.column.as_deref()?,
            id: self.id.as_deref(),
            scope: self.scope.as_deref(),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Cells between delimiters, in quotes where need be
    Csv,
    /// Tabs and backslash escapes, from PostgreSQL's COPY or mysql --batch
    DatabaseText,
    /// JSON Lines, an array, or an object that holds the rows
    Json,
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "\"" | "\n" | "\r" => Err("a quote or a line end cannot be the delimiter"),
        _ => text
            .parse()
            .map_err(|_| "the delimiter is one character, or the word tab"),
    }
}
