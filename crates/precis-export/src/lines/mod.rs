//! Finds the encoding, decodes, and splits lines, in constant memory.

mod charset;
mod decode;
mod detect;

use std::fmt;
use std::io::{self, Read};

use anyhow::{Context, Result, bail};

pub use charset::Charset;
pub use decode::Decoded;

/// The most bytes in a line. A longer line is reported and not kept in memory. The limit fits a
/// JSON string of 1 MiB in which every byte is a six-byte escape.
pub const MAX_LINE: usize = 8 << 20;

pub struct Line<'a> {
    /// The line's number, counting from 1.
    pub number: u64,
    pub text: Result<&'a str, LineError>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineError {
    Malformed(Charset),
    TooLong,
}

impl fmt::Display for LineError {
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

impl std::error::Error for LineError {}

/// A reader of lines. A line ends at LF, CRLF, CR or the end of the input.
pub struct Lines<'a> {
    name: String,
    source: Decoded<'a>,
    line: Vec<u8>,
    number: u64,
    after_cr: bool,
    stops_at_long_lines: bool,
}

impl<'a> Lines<'a> {
    pub fn new(name: &str, reader: impl Read + 'a, encoding: Option<Charset>) -> Result<Self> {
        Ok(Lines {
            name: name.into(),
            source: Decoded::new(Box::new(reader), encoding)
                .with_context(|| format!("cannot read {name}"))?,
            line: Vec::new(),
            number: 0,
            after_cr: false,
            stops_at_long_lines: false,
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded bytes, for a format that is not made of lines.
    pub fn bytes(&mut self) -> &mut Decoded<'a> {
        &mut self.source
    }

    /// Makes the reader report a line as too long without first reading on to its end.
    pub fn stop_at_long_lines(&mut self) {
        self.stops_at_long_lines = true;
    }

    pub fn next_line(&mut self) -> Result<Option<Line<'_>>> {
        self.next(false).map(|line| line.map(|(line, _)| line))
    }

    /// The next line, and the line end that follows it. After a CR, this waits for the next byte,
    /// to see whether it is an LF.
    #[inline]
    pub fn next_with_end(&mut self) -> Result<Option<(Line<'_>, &'static str)>> {
        self.next(true)
    }

    #[inline]
    fn next(&mut self, waits: bool) -> Result<Option<(Line<'_>, &'static str)>> {
        self.line.clear();
        let mut read = || -> io::Result<_> {
            Ok(match self.read_line()? {
                false => "",
                true if !self.after_cr => "\n",
                true if waits && self.source.fill_buf()?.starts_with(b"\n") => "\r\n",
                true => "\r",
            })
        };
        let end = read().with_context(|| format!("cannot read {}", self.name))?;
        if end.is_empty() && self.line.is_empty() {
            return Ok(None);
        }
        self.number += 1;
        let text = match self.line.len() {
            0..=MAX_LINE => {
                str::from_utf8(&self.line).map_err(|_| LineError::Malformed(self.source.encoding()))
            }
            _ => Err(LineError::TooLong),
        };
        Ok(Some((
            Line {
                number: self.number,
                text,
            },
            end,
        )))
    }

    /// Whether reading the next line could block, because it is not yet all in the buffer.
    pub fn would_wait(&self) -> bool {
        let pending = self.source.buffer();
        let pending = pending
            .strip_prefix(b"\n")
            .filter(|_| self.after_cr)
            .unwrap_or(pending);
        memchr::memchr2(b'\n', b'\r', pending).is_none()
    }

    /// Reads all the lines and joins them with LF. Fails if they come to more than `limit` bytes.
    pub fn into_text(mut self, limit: usize) -> Result<String> {
        let (name, mut text) = (self.name.clone(), String::new());
        while let Some(Line { number, text: line }) = self.next_line()? {
            let separator = if number > 1 { "\n" } else { "" };
            match line {
                Ok(line) if text.len() + separator.len() + line.len() <= limit => {
                    text.extend([separator, line])
                }
                Err(LineError::Malformed(encoding)) => {
                    bail!("{name}: line {number} is not valid {}", encoding.name())
                }
                _ => bail!("{name}: line {number}: the file is over the limit of {limit} bytes"),
            }
        }
        Ok(text)
    }

    /// Reads a line into the buffer, keeping at most one byte more than `MAX_LINE`. Returns whether
    /// it reached a line end.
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
            if self.stops_at_long_lines && self.line.len() > MAX_LINE {
                return Err(io::Error::other(format!(
                    "line {}: {}",
                    self.number + 1,
                    LineError::TooLong
                )));
            } else if end.is_some() {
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
