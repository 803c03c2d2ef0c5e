//! Reads a table as its options say.

use std::io::Read;
use std::sync::Arc;

use anyhow::Result;
use clap::{Args, ValueEnum};
use precis_export::{Block, Doubt, Options, Rows};
use rayon::prelude::*;

use crate::args::Decoding;
use crate::parallel;
use crate::progress::Progress;

/// Where the rows of a user table are, and how to read them.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reading the file")]
pub struct ExportArgs {
    /// The column of the names: a heading, a number from 1 with --no-header, or a JSON field with dots for nesting
    #[arg(long)]
    pub column: Option<String>,
    /// The column that identifies each row
    #[arg(long, value_name = "COLUMN", requires = "column")]
    pub id: Option<String>,
    /// Compare names only among rows that have one value in this column, such as a tenant
    #[arg(long, value_name = "COLUMN", requires = "column")]
    pub scope: Option<String>,
    /// The file's format, where it does not show
    #[arg(long, requires = "column")]
    pub format: Option<Format>,
    /// The table begins with its first row
    #[arg(long, requires = "column", conflicts_with = "header_line")]
    pub no_header: bool,
    /// The line of the header, where another could pass for it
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
    /// Take names that look encoded twice, such as JÃ¼rgen, as they are
    #[arg(long)]
    pub keep_garbled: bool,
    #[command(flatten)]
    pub decoding: Decoding,
}

impl ExportArgs {
    /// Reads all of the file that [`open`](crate::files::open) gave, and has `examine` go through each
    /// block of its rows. The results come in order.
    pub fn read<T: Send>(
        &self,
        file: &str,
        reader: impl Read,
        progress: &Progress,
        examine: impl Fn(&Block) -> T + Sync,
    ) -> Result<(Rows, Vec<Doubt>, Vec<T>)> {
        let options = Options {
            column: self.column.clone(),
            id: self.id.clone(),
            scope: self.scope.clone(),
            format: self.format.map(|format| match format {
                Format::Csv => precis_export::Format::Csv,
                Format::DatabaseText => precis_export::Format::DatabaseText,
                Format::Json => precis_export::Format::Json,
            }),
            no_header: self.no_header,
            header_line: self.header_line,
            delimiter: self.delimiter,
            no_quotes: self.no_quotes,
            null: self.null.clone(),
            list: self.list,
            keep_garbled: self.keep_garbled,
            encoding: self.decoding.encoding,
        };
        let (read, mut early) = parallel::meanwhile(
            |offer| {
                precis_export::read(file, reader, &options, &|block| {
                    progress.read(block.end());
                    offer(Arc::clone(block));
                })
            },
            |block: Arc<Block>| (block.end(), (examine(&block), block)),
        );
        let (rows, doubts) = read?;
        progress.begin("Checking", rows.count());
        let with_early_result = |block| {
            let found = early.remove(&Block::end(block));
            (
                block,
                found.filter(|(_, examined)| std::ptr::eq(&**examined, block)),
            )
        };
        let blocks: Vec<_> = rows.blocks().map(with_early_result).collect();
        let results = blocks
            .into_par_iter()
            .with_max_len(1)
            .map(|(block, early)| {
                progress.advance(block.rows().len());
                early.map_or_else(|| examine(block), |(result, _)| result)
            });
        let results = results.collect();
        Ok((rows, doubts, results))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Cells between delimiters, in quotes where need be
    Csv,
    /// Tabs and backslash escapes, from PostgreSQL's COPY or mysql --batch
    DatabaseText,
    /// JSON Lines, an array, or an object that wraps one array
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
