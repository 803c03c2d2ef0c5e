//! Reads the rows of a user table, for `audit` and `migrate`.
//!
//! Each format has a function that turns [`Lines`] into a [`Reading`]: `list`, `json`,
//! and `table`, whose records come from `csv` or `database_text`. `head` holds the first
//! lines, in which `header` finds the columns and `foreign` the formats that we do not read.
//!
//! No row is dropped in silence: what may have been misread is a [`Doubt`].

mod args;
mod csv;
mod database_text;
mod doubt;
mod foreign;
mod head;
mod header;
mod json;
mod list;
mod record;
mod rows;
mod secrecy;
mod table;

use std::io::{Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use flate2::read::MultiGzDecoder;

use crate::input::{Line, LineFault, Lines};
pub use args::{Format, SourceArgs};
pub use doubt::Doubt;
use head::Head;
pub use rows::{Columns, Rows};

/// What a file holds, as far as it has been read.
pub struct Reading<'a> {
    pub rows: Rows,
    /// The first of each kind.
    pub doubts: Vec<Doubt>,
    progress: &'a dyn Fn(usize),
}

impl Reading<'_> {
    #[inline]
    fn row(&mut self, line: u64, cells: Columns<&str>) -> Result<()> {
        if self.rows.count().is_multiple_of(1 << 16) {
            (self.progress)(self.rows.count());
        }
        self.rows.push(line, cells)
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

/// Reads all of the file called `name`. `progress` is told the count now and then.
pub fn read(
    name: &str,
    reader: impl Read,
    args: &SourceArgs,
    progress: &dyn Fn(usize),
) -> Result<(Rows, Vec<Doubt>)> {
    let mut lines = unpack(name, reader, args)?;
    let mut reading = Reading {
        rows: Rows::default(),
        doubts: Vec::new(),
        progress,
    };
    // A failure to read names the file already.
    let in_file = |error: anyhow::Error| match error.downcast_ref::<std::io::Error>() {
        Some(_) if error.chain().count() > 1 => error,
        _ => error.context(name.to_owned()),
    };
    read_format(&mut lines, args, &mut reading).map_err(in_file)?;
    if reading.rows.count() == 0 {
        reading.doubt(Doubt::NoNames);
    }
    Ok((reading.rows, reading.doubts))
}

fn read_format(lines: &mut Lines<'_>, args: &SourceArgs, reading: &mut Reading<'_>) -> Result<()> {
    let head = Head::peek(lines)?;
    if args.list {
        return list::read(lines, reading);
    }
    let is_json = args
        .format
        .map_or(args.delimiter.is_none() && head.is_json(), |format| {
            format == Format::Json
        });
    if !is_json {
        foreign::refuse_text(&head)?;
    }
    match args.columns() {
        Some(columns) if is_json => {
            let has_table_options = args.no_header
                || args.no_quotes
                || args.header_line.is_some()
                || args.delimiter.is_some()
                || args.null.is_some();
            ensure!(
                !has_table_options,
                "this is JSON, which has no header, delimiter or NULL text; give only the fields, with --column, --id and --scope"
            );
            json::read(lines.bytes(), columns, reading)
        }
        Some(columns) => table::read(lines, &head, args, columns, reading),
        None if is_json => bail!(
            "this is JSON. Name the field that holds the names with --column FIELD, or take each line as a name with --list"
        ),
        None => {
            foreign::refuse_aligned(&head, None)?;
            header::refuse_table(&head)?;
            list::read(lines, reading)
        }
    }
}

/// The lines of the file, gunzipped if need be.
fn unpack<'a>(name: &str, reader: impl Read + 'a, args: &SourceArgs) -> Result<Lines<'a>> {
    const GZIP: [u8; 2] = [0x1F, 0x8B];
    let unreadable = || format!("cannot read {name}");
    let (mut magic, mut reader) = with_magic(Box::new(reader)).with_context(unreadable)?;
    let is_gzipped = magic.starts_with(&GZIP);
    if is_gzipped {
        (magic, reader) =
            with_magic(Box::new(MultiGzDecoder::new(reader))).with_context(unreadable)?;
    }
    foreign::refuse_binary(&magic).with_context(|| name.to_owned())?;
    let mut lines = Lines::new(name, reader, args.decoding.encoding)?;
    if is_gzipped {
        // A small file can unpack into a line without end.
        lines.stop_at_long_lines();
    }
    Ok(lines)
}

/// The first bytes, and a reader that still gives them.
fn with_magic<'a>(
    mut reader: Box<dyn Read + 'a>,
) -> std::io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut magic = Vec::new();
    reader
        .by_ref()
        .take(foreign::MAGIC_BYTES)
        .read_to_end(&mut magic)?;
    Ok((magic.clone(), Box::new(Cursor::new(magic).chain(reader))))
}

/// The line's text, or `None` if it is too long. Bytes in the wrong encoding stop
/// the reading, because the other lines may then have been misread too.
#[inline]
fn readable<'a>(line: &Line<'a>) -> Result<Option<&'a str>> {
    match line.text {
        Ok(text) => Ok(Some(text)),
        Err(LineFault::TooLong) => Ok(None),
        Err(fault) => bail!("line {}: {fault}", line.number),
    }
}
