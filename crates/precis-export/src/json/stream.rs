//! Reads JSON a token or a value at a time, so that a large file need not fit in memory.

use anyhow::{Result, bail, ensure};

use crate::lines::{Decoded, LineError, MAX_LINE};

/// The deepest that arrays and objects may nest.
pub const MAX_DEPTH: usize = 100;

pub struct Stream<'a, 'b> {
    bytes: &'a mut Decoded<'b>,
    /// The number of the line that the next byte is on.
    pub line: u64,
    after_cr: bool,
    value: Vec<u8>,
}

impl<'a, 'b> Stream<'a, 'b> {
    pub fn new(bytes: &'a mut Decoded<'b>) -> Self {
        Stream {
            bytes,
            line: 1,
            after_cr: false,
            value: Vec::new(),
        }
    }

    /// Skips white space, and returns the next byte without consuming it.
    pub fn peek(&mut self) -> Result<Option<u8>> {
        while let Some(&byte) = self.bytes.fill_buf()?.first() {
            if !byte.is_ascii_whitespace() {
                self.after_cr = false;
                return Ok(Some(byte));
            }
            self.line += u64::from(ends_line(byte, &mut self.after_cr));
            self.bytes.consume(1);
        }
        Ok(None)
    }

    /// Consumes `token` if it comes next, and returns whether it did.
    pub fn eat(&mut self, token: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(token);
        self.bytes.consume(usize::from(is_next));
        Ok(is_next)
    }

    pub fn expect(&mut self, token: u8) -> Result<()> {
        match self.peek()? {
            None => bail!("line {}: the JSON is cut short", self.line),
            _ if self.eat(token)? => Ok(()),
            _ => bail!(
                "line {}: this is not valid JSON: expected {}",
                self.line,
                char::from(token)
            ),
        }
    }

    /// Calls `item` to read each element of an array or member of an object, up to the `closing`
    /// bracket.
    pub fn each(
        &mut self,
        closing: u8,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.peek()?;
        self.bytes.consume(1);
        if self.eat(closing)? {
            return Ok(());
        }
        item(self)?;
        while self.eat(b',')? {
            item(self)?;
        }
        self.expect(closing)
    }

    /// Returns the next value without consuming it, and whether any text follows it. Returns `None`
    /// if the value is longer than the limit for a row.
    pub fn preview(&mut self) -> Result<Option<(String, bool)>> {
        self.peek()?;
        let bytes = self.bytes.peek(MAX_LINE)?;
        let length = Extent::default().find_end(bytes);
        Ok(length.map(|length| {
            (
                String::from_utf8_lossy(&bytes[..length]).into(),
                !bytes[length..].trim_ascii().is_empty(),
            )
        }))
    }

    /// Consumes the next value, and returns the line that it begins on and its text. Its syntax is
    /// not checked, apart from matching brackets.
    pub fn value(&mut self) -> Result<(u64, &str)> {
        self.peek()?;
        let (line, mut extent) = (self.line, Extent::default());
        self.value.clear();
        loop {
            let bytes = self.bytes.fill_buf()?;
            ensure!(!bytes.is_empty(), "line {line}: the JSON is cut short");
            let end = extent.find_end(bytes);
            let length = end.unwrap_or(bytes.len());
            self.value.extend_from_slice(&bytes[..length]);
            self.bytes.consume(length);
            ensure!(
                extent.deepest <= MAX_DEPTH,
                "line {line}: the JSON nests deeper than {MAX_DEPTH} levels"
            );
            ensure!(
                self.value.len() <= MAX_LINE,
                "line {line}: a JSON value is longer than {MAX_LINE} bytes"
            );
            if end.is_some() {
                break;
            }
        }
        self.line += extent.line_ends;
        match str::from_utf8(&self.value) {
            Ok(text) => Ok((line, text)),
            Err(_) => bail!(
                "line {line}: {}",
                LineError::Malformed(self.bytes.encoding())
            ),
        }
    }
}

fn ends_line(byte: u8, after_cr: &mut bool) -> bool {
    let follows_cr = std::mem::replace(after_cr, byte == b'\r');
    byte == b'\r' || byte == b'\n' && !follows_cr
}

/// The state of a search for the end of a JSON value, kept from one buffer to the next.
#[derive(Default)]
struct Extent {
    depth: usize,
    deepest: usize,
    is_in_string: bool,
    is_escaped: bool,
    line_ends: u64,
    after_cr: bool,
}

impl Extent {
    /// Continues the search in `bytes`. If the value ends there, returns how many of the bytes
    /// belong to it.
    fn find_end(&mut self, bytes: &[u8]) -> Option<usize> {
        for (at, &byte) in bytes.iter().enumerate() {
            if self.is_in_string {
                self.is_in_string = byte != b'"' || self.is_escaped;
                self.is_escaped = byte == b'\\' && !self.is_escaped;
                if !self.is_in_string && self.depth == 0 {
                    return Some(at + 1);
                }
                continue;
            }
            match byte {
                b'"' => self.is_in_string = true,
                b'{' | b'[' => {
                    self.depth += 1;
                    self.deepest = self.deepest.max(self.depth);
                }
                b'}' | b']' if self.depth == 1 => return Some(at + 1),
                b'}' | b']' if self.depth > 1 => self.depth -= 1,
                b'}' | b']' | b',' | ..=b' ' if self.depth == 0 => return Some(at),
                _ => {}
            }
            self.line_ends += u64::from(ends_line(byte, &mut self.after_cr));
        }
        None
    }
}
