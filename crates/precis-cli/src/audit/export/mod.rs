//! Reads the names from a list, or from one column of a CSV or TSV export.

mod header;
mod records;

use anyhow::{Context, Result, bail};

use super::names::Names;
use crate::input::{Line, LineFault, Lines};
pub use header::Column;
use header::{Head, Header};
pub use records::Quotes;
use records::Records;

#[derive(Clone, Copy)]
pub enum Layout<'a> {
    /// A name a line.
    List,
    /// The same, unless it looks like a table.
    ProbablyList,
    /// A table, with the names in one column.
    Column(Column<'a>),
}

/// The names, and any warnings about the file. `progress` is told the count now and then.
pub fn read(
    mut lines: Lines<'_>,
    layout: Layout<'_>,
    progress: &dyn Fn(usize),
) -> Result<(Names, Vec<String>)> {
    let source = lines.name().to_string();
    let in_source = || source.clone();
    let mut head = Head::default();
    while !head.is_full()
        && let Some(line) = lines.next_line()?
    {
        head.push(readable(&line).with_context(in_source)?);
    }
    let table = match layout {
        Layout::Column(column) => Some(Table::new(head.find(column).with_context(in_source)?)),
        Layout::ProbablyList => head.refuse_table().with_context(in_source).map(|()| None)?,
        Layout::List => None,
    };

    let mut reader = Reader {
        names: Names::default(),
        table,
    };
    for (number, text) in (1..).zip(head.lines()) {
        reader.line(number, text).with_context(in_source)?;
    }
    while let Some(line) = lines.next_line()? {
        readable(&line)
            .and_then(|text| reader.line(line.number, text))
            .with_context(in_source)?;
        if line.number % (1 << 16) == 0 {
            progress(reader.names.count());
        }
    }
    let warnings = reader
        .table
        .map(Table::finish)
        .transpose()
        .with_context(in_source)?;
    Ok((reader.names, warnings.unwrap_or_default()))
}

/// The line's text, or `None` if it is too long. Bytes in the wrong encoding stop
/// the audit, because the other lines may then have been misread too.
fn readable<'a>(line: &Line<'a>) -> Result<Option<&'a str>> {
    match line.text {
        Ok(text) => Ok(Some(text)),
        Err(LineFault::TooLong) => Ok(None),
        Err(fault) => bail!("line {}: {fault}", line.number),
    }
}

struct Reader {
    names: Names,
    table: Option<Table>,
}

impl Reader {
    fn line(&mut self, number: u64, text: Option<&str>) -> Result<()> {
        match (&mut self.table, text) {
            (None, Some("")) => Ok(()),
            (None, name) => self.names.push(number, name),
            (Some(table), _) if number <= table.header.last_line => Ok(()),
            (Some(table), None) => {
                table.records.finish()?;
                self.names.push(number, None)
            }
            (Some(table), Some(text)) => table.line(number, text, &mut self.names),
        }
    }
}

struct Table {
    header: Header,
    records: Records,
    /// The first row with more cells than the header.
    wide_row: Option<u64>,
    /// The first tab-separated row that spans lines. A stray quote looks the same.
    spanning_row: Option<u64>,
}

impl Table {
    fn new(header: Header) -> Self {
        Table {
            records: Records::new(header.dialect),
            header,
            wide_row: None,
            spanning_row: None,
        }
    }

    fn line(&mut self, number: u64, text: &str, names: &mut Names) -> Result<()> {
        let Some(record) = self.records.line(number, text)? else {
            return Ok(());
        };
        if record
            .cells()
            .skip(self.header.width)
            .any(|cell| !cell.is_empty())
        {
            self.wide_row.get_or_insert(record.line);
        }
        if record.line != number && self.header.dialect.delimiter == b'\t' {
            self.spanning_row.get_or_insert(record.line);
        }
        // An empty name in a row that holds something else is an account too.
        match record.cells().nth(self.header.column).unwrap_or_default() {
            "" if record.cells().all(|cell| cell.trim().is_empty()) => Ok(()),
            name => names.push(record.line, Some(name)),
        }
    }

    fn finish(self) -> Result<Vec<String>> {
        self.records.finish()?;
        let header = self.header.last_line;
        let warnings = [
            self.header.rival.map(|line| {
                format!("line {header} is taken as the header, although line {line} has the column's name too; choose with --header-line")
            }),
            self.wide_row.map(|line| format!("line {line} is the first with more cells than the header, so its name may be misread")),
            self.spanning_row.map(|line| {
                format!("a quote on line {line} joins the lines after it into one row; if it is plain text, pass --no-quotes")
            }),
        ];
        Ok(warnings.into_iter().flatten().collect())
    }
}
