//! Reads the rows of a table from the bytes of its export. This is the reader of the `precis`
//! command: it declares the options for reading, and its messages name them. Its API
//! is promised to nobody. Start at [`read`].
//!
//! Each format has a function that turns [`Lines`] into a `Reading`: `list`, `json`,
//! and `table`, whose records come from `csv` or `database_text`. `sample` holds the first
//! lines. In them, `header` or `headless` finds the columns, and `not_a_list` and `unsupported`
//! recognize a file that cannot be read as the user asked.
//!
//! No row is dropped in silence: what may have been misread is a [`Doubt`].
//! [`write_record`] writes the CSV that goes back into the database:
//!
//! ```
//! let mut csv = Vec::new();
//! precis_export::write_record(&mut csv, &["1", "Mona Dale", ""])?;
//! assert_eq!(csv, b"1,\"Mona Dale\",\n");
//! # Ok::<(), std::io::Error>(())
//! ```

#![doc(hidden)]
#![allow(missing_docs, missing_debug_implementations)]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod alterations;
mod csv;
mod database_text;
mod doubt;
mod encoded_twice;
mod header;
mod headless;
mod json;
mod lines;
mod list;
mod not_a_list;
mod options;
mod record;
mod rows;
mod sample;
mod secrecy;
mod table;
mod unsupported;
mod write;

use std::io::{Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use flate2::read::MultiGzDecoder;

pub use doubt::Doubt;
pub use lines::{Charset, Line, LineError, Lines};
pub use options::{Decoding, Format, Options};
pub use rows::{Block, Columns, Place, Rows};
use sample::Sample;
pub use write::write_record;

/// The rows and the doubts that have been found so far.
struct Reading<'a> {
    rows: Rows,
    /// Only the first doubt of each kind is kept.
    doubts: Vec<Doubt>,
    on_progress: &'a dyn Fn(usize),
}

impl Reading<'_> {
    #[inline]
    fn row(&mut self, line: u64, cells: Columns<&str>) -> Result<()> {
        self.rows.push(line, cells)?;
        if self.rows.count().is_multiple_of(rows::ROWS_A_BLOCK) {
            (self.on_progress)(self.rows.count());
        }
        Ok(())
    }

    #[cold]
    fn doubt(&mut self, doubt: Doubt) {
        let kind = std::mem::discriminant(&doubt);
        if self
            .doubts
            .iter()
            .all(|known| std::mem::discriminant(known) != kind)
        {
            self.doubts.push(doubt);
        }
    }
}

/// Reads all of the file called `name`. Now and then, `on_progress` gets the number of rows so far.
pub fn read(
    name: &str,
    reader: impl Read,
    options: &Options,
    on_progress: &dyn Fn(usize),
) -> Result<(Rows, Vec<Doubt>)> {
    let mut lines = unpack(name, reader, options)?;
    let mut reading = Reading {
        rows: Rows::default(),
        doubts: Vec::new(),
        on_progress,
    };
    // Add the file's name to an error, unless it is an I/O error, which has the name already.
    let in_file = |error: anyhow::Error| match error.downcast_ref::<std::io::Error>() {
        Some(_) if error.chain().count() > 1 => error,
        _ => error.context(name.to_owned()),
    };
    read_format(&mut lines, options, &mut reading).map_err(in_file)?;
    if !options.keep_garbled {
        let doubts = alterations::search(&reading.rows, lines.bytes().encoding());
        reading.doubts.extend(doubts.map_err(in_file)?);
    }
    if reading.rows.count() == 0 {
        reading.doubt(Doubt::NoNames);
    }
    Ok((reading.rows, reading.doubts))
}

fn read_format(lines: &mut Lines<'_>, options: &Options, reading: &mut Reading<'_>) -> Result<()> {
    let sample = Sample::peek(lines, options.format)?;
    if options.list {
        return list::read(lines, false, reading);
    }
    let is_json = options
        .format
        .map_or(options.delimiter.is_none() && sample.is_json(), |format| {
            format == Format::Json
        });
    if options.format.is_none_or(|format| format == Format::Json) {
        unsupported::refuse_wrapped_json(&sample)?;
    }
    if !is_json {
        unsupported::refuse_text(&sample)?;
    }
    match options.columns() {
        Some(columns) if is_json => {
            let has_table_options = options.no_header
                || options.no_quotes
                || options.header_line.is_some()
                || options.delimiter.is_some()
                || options.null.is_some();
            ensure!(
                !has_table_options,
                "this is JSON, which has no header, delimiter or NULL text; give only the fields, with --column, --id and --scope"
            );
            json::read(lines.bytes(), columns, reading)
        }
        Some(columns) => table::read(lines, &sample, options, columns, reading),
        None if is_json => bail!(
            "this is JSON. Name the field that holds the names with --column FIELD, or take each line as a name with --list"
        ),
        None => {
            unsupported::refuse_aligned(&sample, None)?;
            not_a_list::refuse_table(&sample)?;
            list::read(lines, true, reading)
        }
    }
}

/// The lines of the file, gunzipped if need be.
fn unpack<'a>(name: &str, reader: impl Read + 'a, options: &Options) -> Result<Lines<'a>> {
    const GZIP: [u8; 2] = [0x1F, 0x8B];
    let unreadable = || format!("cannot read {name}");
    let (mut magic, mut reader) = with_magic(Box::new(reader)).with_context(unreadable)?;
    let is_gzipped = magic.starts_with(&GZIP);
    if is_gzipped {
        (magic, reader) =
            with_magic(Box::new(MultiGzDecoder::new(reader))).with_context(unreadable)?;
    }
    unsupported::refuse_binary(&magic).with_context(|| name.to_owned())?;
    let mut lines = Lines::new(name, reader, options.decoding.encoding)?;
    if is_gzipped {
        // A small gzipped file can unpack into an endless line, so a long line stops the run.
        lines.stop_at_long_lines();
    }
    Ok(lines)
}

/// Reads the file's first bytes, which show its type. The reader that is returned starts over.
fn with_magic<'a>(
    mut reader: Box<dyn Read + 'a>,
) -> std::io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut magic = Vec::new();
    reader
        .by_ref()
        .take(unsupported::MAGIC_BYTES)
        .read_to_end(&mut magic)?;
    Ok((magic.clone(), Box::new(Cursor::new(magic).chain(reader))))
}

/// The line's text, or `None` if it is too long. Bytes in the wrong encoding stop
/// the reading, because the other lines may then have been misread too.
#[inline]
fn readable<'a>(line: &Line<'a>) -> Result<Option<&'a str>> {
    match line.text {
        Ok(text) => Ok(Some(text)),
        Err(LineError::TooLong) => Ok(None),
        Err(fault) => bail!("line {}: {fault}", line.number),
    }
}
