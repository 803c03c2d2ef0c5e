//! The one place that reads files and standard input: it finds the encoding,
//! decodes, and splits lines, in constant memory.

mod charset;
mod decode;
mod detect;

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::refusal::Refusal;
use crate::terminal::shown;
pub use charset::Charset;
use decode::Decoded;

/// A longer line is skipped, not kept. It leaves room for a string of 1 MiB in
/// JSON, where a byte can take six.
pub const MAX_LINE: usize = 8 << 20;

pub struct Line<'a> {
    /// From 1.
    pub number: u64,
    pub text: Result<&'a str, LineFault>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineFault {
    Malformed(Charset),
    TooLong,
}

impl fmt::Display for LineFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(encoding) => write!(
                f,
                "the line is not valid {}; if it is in another encoding, name that with --encoding",
                encoding.name()
            ),
            Self::TooLong => write!(f, "the line is longer than {MAX_LINE} bytes"),
        }
    }
}

impl std::error::Error for LineFault {}

impl From<LineFault> for Refusal {
    fn from(fault: LineFault) -> Self {
        let kind = if fault == LineFault::TooLong {
            "too_long"
        } else {
            "malformed"
        };
        Refusal::new(kind, fault)
    }
}

/// Lines that end in LF, CRLF, CR or the end of the input.
pub struct Lines<'a> {
    name: String,
    source: Decoded<'a>,
    line: Vec<u8>,
    number: u64,
    after_cr: bool,
}

impl<'a> Lines<'a> {
    /// The path `-` is standard input.
    pub fn open(path: &Path, encoding: Option<Charset>) -> Result<Self> {
        if path == Path::new("-") {
            return Self::new("standard input", io::stdin(), encoding);
        }
        let name = shown(path);
        Self::new(
            &name,
            File::open(path).with_context(|| format!("cannot read {name}"))?,
            encoding,
        )
    }

    pub fn new(name: &str, reader: impl Read + 'a, encoding: Option<Charset>) -> Result<Self> {
        Ok(Lines {
            name: name.into(),
            source: Decoded::new(Box::new(reader), encoding)
                .with_context(|| format!("cannot read {name}"))?,
            line: Vec::new(),
            number: 0,
            after_cr: false,
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn next_line(&mut self) -> Result<Option<Line<'_>>> {
        self.line.clear();
        let ended = self
            .read_line()
            .with_context(|| format!("cannot read {}", self.name))?;
        if !ended && self.line.is_empty() {
            return Ok(None);
        }
        self.number += 1;
        let text = match self.line.len() {
            0..=MAX_LINE => {
                str::from_utf8(&self.line).map_err(|_| LineFault::Malformed(self.source.encoding()))
            }
            _ => Err(LineFault::TooLong),
        };
        Ok(Some(Line {
            number: self.number,
            text,
        }))
    }

    /// Whether the next line has yet to arrive, in whole or in part.
    pub fn would_wait(&self) -> bool {
        let pending = self.source.buffer();
        let pending = pending
            .strip_prefix(b"\n")
            .filter(|_| self.after_cr)
            .unwrap_or(pending);
        memchr::memchr2(b'\n', b'\r', pending).is_none()
    }

    /// All the lines, joined by LF, unless they come to more than `limit` bytes.
    pub fn into_text(mut self, limit: usize) -> Result<String> {
        let (name, mut text) = (self.name.clone(), String::new());
        while let Some(Line { number, text: line }) = self.next_line()? {
            let separator = if number > 1 { "\n" } else { "" };
            match line {
                Ok(line) if text.len() + separator.len() + line.len() <= limit => {
                    text.extend([separator, line])
                }
                Err(LineFault::Malformed(encoding)) => {
                    bail!("{name}: line {number} is not valid {}", encoding.name())
                }
                _ => bail!("{name}: line {number}: the file is over the limit of {limit} bytes"),
            }
        }
        Ok(text)
    }

    /// Keeps at most one byte over the limit, and tells whether a line end was reached.
    fn read_line(&mut self) -> io::Result<bool> {
        if std::mem::take(&mut self.after_cr) && self.source.fill_buf()?.starts_with(b"\n") {
            self.source.consume(1);
        }
        loop {
            let bytes = self.source.fill_buf()?;
            let end = memchr::memchr2(b'\n', b'\r', bytes);
            let length = end.unwrap_or(bytes.len());
            self.line
                .extend_from_slice(&bytes[..length.min(MAX_LINE + 1 - self.line.len())]);
            if end.is_some() {
                self.after_cr = bytes[length] == b'\r';
                self.source.consume(length + 1);
                return Ok(true);
            } else if length == 0 {
                return Ok(false);
            }
            self.source.consume(length);
        }
    }
}
