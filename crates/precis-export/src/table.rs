//! Takes the columns asked for from the records of a table, and watches for misreadings.

use anyhow::Result;

use crate::csv::{Csv, Dialect};
use crate::database_text::{self, DatabaseText};
use crate::header::{self, DELIMITERS, Layout, View, has_all, is_called};
use crate::lines::Lines;
use crate::record::{Record, Splitter};
use crate::sample::Sample;
use crate::{
    Columns, Doubt, Format, Options, Reading, headless, not_a_list, readable, unsupported,
};

pub fn read(
    lines: &mut Lines<'_>,
    sample: &Sample,
    options: &Options,
    wanted: Columns<&str>,
    reading: &mut Reading<'_>,
) -> Result<()> {
    let (wanted, null) = (wanted.map(str::trim), options.null.as_deref());
    let is_database_text = options.format == Some(Format::DatabaseText);
    let database_text = || {
        DatabaseText::new(
            options.delimiter.unwrap_or('\t'),
            null.unwrap_or(database_text::NULL),
            sample,
            !options.no_header,
        )
    };
    let views = if is_database_text {
        let (excerpts, validity) = sample.excerpts(database_text());
        let dialect = Dialect {
            delimiter: options.delimiter.or(Some('\t')),
            is_spaced: false,
            has_quotes: false,
        };
        vec![View {
            dialect,
            excerpts,
            validity,
        }]
    } else {
        csv_views(sample, options)
    };
    if options.no_header && options.delimiter.is_none() && !is_database_text {
        not_a_list::refuse_colons(sample)?;
    }
    let layout = match options.no_header {
        true => headless::layout(sample, &views, wanted),
        false => header::layout(&views, wanted, options.header_line),
    };
    unsupported::refuse_aligned(
        sample,
        layout.as_ref().ok().map(|layout| layout.header_line.max(1)),
    )?;
    let layout = layout?;
    layout
        .doubts
        .iter()
        .for_each(|doubt| reading.doubt(doubt.clone()));

    // A database that separates cells with tabs or pipes writes no quotes. With tabs, it writes
    // backslash escapes instead. Unless the user named the format, we watch for both.
    let is_guess = options.format.is_none();
    let mut table = Table {
        layout: &layout,
        headings: Some(wanted).filter(|_| !options.no_header),
        is_header_given: options.header_line.is_some(),
        doubts_quotes: is_guess && matches!(layout.dialect.delimiter, Some('\t' | '|')),
        line_end: Some(sample.line_end())
            .filter(|_| is_guess && matches!(layout.dialect.delimiter, Some('\t' | '|'))),
        doubts_empty_parts: is_guess && layout.dialect.delimiter == Some('|'),
        doubts_escapes: is_guess && matches!(layout.dialect.delimiter, Some('\t') | None),
        doubts_nulls: is_guess && null.is_none(),
        doubts_comments: is_guess && options.no_header,
        is_database_text,
        nulls: 0,
        has_bare_names: false,
        reading,
    };
    match is_database_text {
        true => table.read(lines, database_text()),
        false => table.read(lines, Csv::new(layout.dialect, null)),
    }
}

/// The sample as each possible dialect reads it. Unless the delimiter is known, the first view has
/// none, and so takes each line as one cell.
fn csv_views(sample: &Sample, options: &Options) -> Vec<View> {
    let delimiters: Vec<Option<char>> = match options.delimiter.or(sample.declared_delimiter()) {
        Some(known) => vec![Some(known)],
        None => [None].into_iter().chain(DELIMITERS.map(Some)).collect(),
    };
    let dialect = |delimiter, is_spaced| Dialect {
        delimiter,
        is_spaced,
        has_quotes: !options.no_quotes,
    };
    let occurs = |pattern: &str| sample.texts().any(|text| text.contains(pattern));
    // A space after each delimiter changes how the header splits only if a quote follows it.
    let spaced = delimiters
        .iter()
        .flatten()
        .filter(|c| occurs(&format!("{c} \"")))
        .map(|&c| dialect(Some(c), true));
    let plain = delimiters
        .iter()
        .filter(|c| delimiters.len() == 1 || c.is_none_or(|c| occurs(&c.to_string())));
    plain
        .map(|&c| dialect(c, false))
        .chain(spaced)
        .map(|dialect| View::of_csv(sample, dialect))
        .collect()
}

struct Table<'a, 'r> {
    layout: &'a Layout,
    /// The headings that were asked for, by which a second header is recognized.
    headings: Option<Columns<&'a str>>,
    is_header_given: bool,
    /// Whether quotes may be plain text, because the delimiter is a tab or a pipe.
    doubts_quotes: bool,
    /// The file's usual line end, if the delimiter is a tab or a pipe. Databases quote nothing in
    /// such files, so any other line end may be part of a name.
    line_end: Option<&'static str>,
    /// Whether an empty line or an extra empty cell may be part of a name. That is so if the
    /// delimiter is a pipe, because such files have no escapes.
    doubts_empty_parts: bool,
    /// Whether a backslash escape suggests that the file is database text.
    doubts_escapes: bool,
    /// Whether a name such as `NULL` suggests the same.
    doubts_nulls: bool,
    /// A server's own file of accounts has no header, and disables an account with `#`.
    doubts_comments: bool,
    /// How many names were `NULL`. A single one may be a person's real name.
    nulls: usize,
    is_database_text: bool,
    /// Whether some name so far was not in quotes.
    has_bare_names: bool,
    reading: &'a mut Reading<'r>,
}

impl Table<'_, '_> {
    fn read(&mut self, lines: &mut Lines<'_>, mut splitter: impl Splitter) -> Result<()> {
        let mut needless_quotes = None;
        while let Some((line, end)) = lines.next_with_end()? {
            let (number, text) = (line.number, readable(&line)?);
            if number <= self.layout.header_line {
                self.has_bare_names = text.is_some_and(|header| !header.contains('"'));
                continue;
            }
            let Some(text) = text else {
                splitter.overflow()?;
                self.reading
                    .rows
                    .push_overlong(number, self.layout.columns)?;
                if self.layout.columns.id.is_some() {
                    self.reading.doubt(Doubt::LongLine(number));
                }
                continue;
            };
            if self.line_end.is_some_and(|usual| {
                self.doubts_empty_parts && text.is_empty() || ![usual, ""].contains(&end)
            }) {
                self.reading.doubt(Doubt::StrayLineEnd(number));
            }
            if self.doubts_escapes && database_text::shows_in(text) {
                self.reading.doubt(Doubt::DatabaseText(number));
            }
            if let Some(record) = splitter.line(number, text, end)?
                && self.is_row(record, text)
            {
                self.examine(record, number, &mut needless_quotes);
                self.reading.row(
                    record.line,
                    self.layout.columns.map(|column| record.cell(column)),
                )?;
            }
        }
        if let Some(line) = needless_quotes.filter(|_| self.has_bare_names) {
            self.reading.doubt(Doubt::NeedlessQuotes(line));
        }
        splitter.finish()
    }

    /// Whether `record` is an account, and not a blank line or a footer. `text` is its last line.
    #[inline]
    fn is_row(&mut self, record: &Record, text: &str) -> bool {
        if record.width() == 1 && (self.is_footer(text) || self.is_database_text && text == r"\.") {
            return false;
        }
        // An empty name in a row that holds something else is an account too.
        if !record.cell(self.layout.columns.name).is_empty() || !record.is_blank() {
            return true;
        }
        if self.layout.least_width > 1 {
            return self.is_database_text && !text.is_empty();
        }
        let is_written_out = self.is_database_text || record.width() == 1 && !text.is_empty();
        if !is_written_out {
            self.reading.doubt(Doubt::SkippedRow(record.line));
        }
        is_written_out
    }

    /// Whether `text` is psql's closing line, such as `(20 rows)`, with the number that we have read.
    fn is_footer(&self, text: &str) -> bool {
        let count = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(" rows)").or(rest.strip_suffix(" row)")));
        count.is_some_and(|count| count.parse() == Ok(self.reading.rows.count()))
    }

    #[inline]
    fn examine(&mut self, record: &Record, last_line: u64, needless_quotes: &mut Option<u64>) {
        let (layout, line) = (self.layout, record.line);
        let name = record.cell(layout.columns.name);
        if record.width() < layout.least_width {
            self.reading.doubt(Doubt::ShortRow(line));
        } else if record
            .cells()
            .skip(layout.most_width)
            .any(|cell| !cell.is_empty() || self.doubts_empty_parts)
        {
            self.reading.doubt(Doubt::WideRow(line));
        }
        if let Some(headings) = self
            .headings
            .filter(|&headings| has_all(record.cells(), headings))
        {
            let mut pairs = layout.columns.each().zip(headings.each());
            if layout.columns.id.is_some()
                && pairs.all(|(column, heading)| is_called(record.cell(column), heading))
            {
                self.reading.doubt(Doubt::RepeatedHeader(line));
            } else if !self.is_header_given {
                self.reading.doubt(Doubt::RivalHeader {
                    header: layout.header_line,
                    rival: line,
                });
            }
        }
        if self.doubts_comments
            && record.cell(0).trim_start().starts_with('#')
            && !record.quoted.contains(&0)
        {
            self.reading.doubt(Doubt::CommentedRow(line));
        }
        self.nulls += usize::from(name == "NULL");
        if self.doubts_nulls
            && (self.nulls > 1
                || name == database_text::NULL
                || self.doubts_escapes && name == "NULL")
        {
            self.reading.doubt(Doubt::DatabaseText(line));
        }
        if self.doubts_quotes {
            if line != last_line {
                self.reading.doubt(Doubt::SpanningQuote(line));
            }
            if !record.quoted.contains(&layout.columns.name) {
                self.has_bare_names |= !name.is_empty();
            } else if !name.contains(['"', '\t', '|', ',', '\n', '\r']) {
                needless_quotes.get_or_insert(line);
            }
        }
    }
}
