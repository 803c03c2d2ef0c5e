//! CSV with any delimiter. The `csv` crate would read `"bob"x` as `bobx`, which repairs
//! a name in silence, and it knows no delimiter of more than one byte.

use anyhow::{Result, bail, ensure};

use crate::lines::MAX_LINE;
use crate::record::{Record, Splitter};

const HINT: &str = "if quotes are plain text in this file, pass --no-quotes";

#[derive(Clone, Copy)]
pub struct Dialect {
    /// The delimiter, or `None` in a table of one column.
    pub delimiter: Option<char>,
    /// Whether the delimiter is followed by a space that is not part of the next cell, as in `1,
    /// zoe`.
    pub is_spaced: bool,
    pub has_quotes: bool,
}

pub struct Csv<'a> {
    dialect: Dialect,
    null: Option<&'a str>,
    record: Record,
    is_in_quotes: bool,
}

impl<'a> Csv<'a> {
    /// An unquoted cell that equals `null` is read as empty.
    pub fn new(dialect: Dialect, null: Option<&'a str>) -> Self {
        Csv {
            dialect,
            null,
            record: Record::default(),
            is_in_quotes: false,
        }
    }

    /// Splits `text` at its first delimiter. The second part is `None` if there is no delimiter.
    #[inline]
    fn split<'t>(&self, text: &'t str) -> (&'t str, Option<&'t str>) {
        let found = match self.dialect.delimiter {
            // Cells are short, so a plain loop is faster than `find`, which takes longer to set up.
            Some(c) if c.is_ascii() => text
                .bytes()
                .position(|byte| byte == c as u8)
                .map(|at| (&text[..at], &text[at + 1..])),
            Some(c) => text.split_once(c),
            None => None,
        };
        match found {
            Some((cell, rest)) if self.dialect.is_spaced => {
                (cell, Some(rest.strip_prefix(' ').unwrap_or(rest)))
            }
            Some((cell, rest)) => (cell, Some(rest)),
            None => (text, None),
        }
    }

    /// Reads the inside of a quoted cell. Returns the text after the closing quote, or `None` if
    /// the cell continues on the next line.
    fn quoted<'t>(&mut self, mut text: &'t str) -> Option<&'t str> {
        while let Some((piece, rest)) = text.split_once('"') {
            self.record.write(piece);
            let Some(after_pair) = rest.strip_prefix('"') else {
                return Some(rest);
            };
            self.record.write("\"");
            text = after_pair;
        }
        self.record.write(text);
        None
    }
}

impl Splitter for Csv<'_> {
    #[inline]
    fn line(&mut self, number: u64, text: &str, end: &str) -> Result<Option<&Record>> {
        if !self.is_in_quotes {
            self.record.begin(number);
        } else if self.record.bytes() > MAX_LINE {
            self.overflow()?;
        }
        let mut next = Some(text);
        while let Some(mut text) = next {
            if !self.is_in_quotes && self.dialect.has_quotes && text.starts_with('"') {
                self.record.quoted.push(self.record.width());
                (text, self.is_in_quotes) = (&text[1..], true);
            }
            if self.is_in_quotes {
                let Some(rest) = self.quoted(text) else {
                    self.record.write(end);
                    return Ok(None);
                };
                self.is_in_quotes = false;
                let ("", after) = self.split(rest) else {
                    bail!(
                        "line {}: a quoted cell goes on after its closing quote; {HINT}",
                        self.record.line
                    );
                };
                next = after;
            } else {
                let cell;
                (cell, next) = self.split(text);
                if self.null != Some(cell) {
                    self.record.write(cell);
                }
            }
            self.record.end_cell();
        }
        Ok(Some(&self.record))
    }

    fn overflow(&self) -> Result<()> {
        ensure!(
            !self.is_in_quotes,
            "line {}: a row with a quoted cell is longer than {MAX_LINE} bytes; leave the long column out of the export, or {HINT}",
            self.record.line
        );
        Ok(())
    }

    fn finish(&self) -> Result<()> {
        ensure!(
            !self.is_in_quotes,
            "line {}: a quote is opened and never closed; {HINT}",
            self.record.line
        );
        Ok(())
    }
}
