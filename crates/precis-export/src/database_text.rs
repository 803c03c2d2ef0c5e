//! The text format of PostgreSQL's `COPY` and of `mysql --batch`: cells with tabs between them, and
//! backslash escapes.

use anyhow::{Result, bail, ensure};

use crate::lines::MAX_LINE;
use crate::record::{Record, Splitter};
use crate::sample::Sample;

const CR_IN_A_CELL: &str = "that CR may be part of a cell, so export with a header, or as CSV";

pub const NULL: &str = r"\N";

pub struct DatabaseText<'a> {
    delimiter: char,
    null: &'a str,
    line_end: &'static str,
    /// Whether the line end was taken to be CR or CRLF from rows of data, with no header to confirm
    /// it. The CR may then be the last character of a cell.
    is_guessed: bool,
    ended_rows: u64,
    /// The lines read so far of a record that spans several lines.
    pending: String,
    record: Record,
}

impl<'a> DatabaseText<'a> {
    pub fn new(delimiter: char, null: &'a str, sample: &Sample, has_header: bool) -> Self {
        // A header never ends in a CR that is data, but a row may. So in a file with no header, one
        // line that ends in LF alone proves that the file's line end is LF.
        let has_bare_lf = || {
            sample
                .lines()
                .any(|(_, text, end)| end == "\n" && !escapes_its_end(text))
        };
        let line_end = if !has_header && has_bare_lf() {
            "\n"
        } else {
            sample.line_end()
        };
        DatabaseText {
            delimiter,
            null,
            line_end,
            is_guessed: !has_header && line_end != "\n",
            ended_rows: 0,
            pending: String::new(),
            record: Record::default(),
        }
    }

    fn split(&mut self, text: &str) -> Result<()> {
        let (mut start, mut chars) = (0, text.char_indices());
        loop {
            match chars.next() {
                Some((_, '\\')) => _ = chars.next(),
                Some((at, c)) if c == self.delimiter => {
                    self.cell(&text[start..at])?;
                    start = at + c.len_utf8();
                }
                Some(_) => {}
                None => return self.cell(&text[start..]),
            }
        }
    }

    fn cell(&mut self, raw: &str) -> Result<()> {
        let mut rest = if raw == self.null { "" } else { raw };
        while let Some((plain, escape)) = rest.split_once('\\') {
            let mut chars = escape.chars();
            let c = match chars.next() {
                Some('0') => '\0',
                Some('b') => '\u{8}',
                Some('t') => '\t',
                Some('n') => '\n',
                Some('v') => '\u{B}',
                Some('f') => '\u{C}',
                Some('r') => '\r',
                Some('Z') => '\u{1A}',
                Some(c) if !c.is_ascii_alphanumeric() => c,
                _ => bail!(
                    "line {}: a backslash begins no escape that a database writes; check --format and --null",
                    self.record.line
                ),
            };
            self.record.write(plain);
            self.record.write(c.encode_utf8(&mut [0; 4]));
            rest = chars.as_str();
        }
        self.record.write(rest);
        self.record.end_cell();
        Ok(())
    }
}

impl Splitter for DatabaseText<'_> {
    fn line(&mut self, number: u64, text: &str, end: &str) -> Result<Option<&Record>> {
        if self.pending.is_empty() {
            self.record.begin(number);
        }
        ensure!(
            self.pending.len() <= MAX_LINE,
            "line {}: the row is longer than {MAX_LINE} bytes",
            self.record.line
        );
        let is_escaped = escapes_its_end(text);
        ensure!(
            !self.is_guessed || is_escaped || end != "\n",
            "line {number} ends in LF, and the rows before it in CR or CRLF; {CR_IN_A_CELL}"
        );
        // MySQL does not escape a CR inside a cell. So a CR that is not part of the file's line end
        // is data.
        let (in_cell, goes_on) = match (end, self.line_end) {
            _ if is_escaped => (end, !end.is_empty()),
            ("\r", "\n" | "\r\n") => (end, true),
            ("\r\n", "\n") => ("\r", false),
            _ => ("", false),
        };
        let mut whole = std::mem::take(&mut self.pending);
        whole.extend([text, in_cell]);
        if !goes_on {
            self.split(&whole)?;
            whole.clear();
            self.ended_rows += u64::from(!end.is_empty());
        }
        self.pending = whole;
        Ok((!goes_on).then_some(&self.record))
    }

    fn finish(&self) -> Result<()> {
        ensure!(
            self.pending.is_empty(),
            "line {}: the row is cut short",
            self.record.line
        );
        ensure!(
            !self.is_guessed || self.ended_rows != 1,
            "line 1 ends in CR or CRLF, and no other row shows how lines end; {CR_IN_A_CELL}"
        );
        Ok(())
    }
}

fn escapes_its_end(line: &str) -> bool {
    line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// Whether a line has a backslash sequence that is most likely a database's escape, which suggests
/// that the file is in this format.
#[inline]
pub fn shows_in(line: &str) -> bool {
    let escapes = [NULL, r"\t", r"\n", r"\r", r"\\"];
    line.as_bytes().contains(&b'\\') && escapes.iter().any(|escape| line.contains(escape))
}
