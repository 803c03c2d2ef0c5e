//! JSON Lines that are safe to show on a terminal.

use std::io::{self, Write};

use precis_core::internal::show::is_unseen;
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

pub fn write_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *out, EscapeUnseen))?;
    out.write_all(b"\n")
}

/// A JSON formatter that also escapes invisible characters, which JSON does not require. A parser
/// reads the same values.
struct EscapeUnseen;

impl Formatter for EscapeUnseen {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        mut text: &str,
    ) -> io::Result<()> {
        if text.bytes().any(|byte| byte > b'~') {
            while let Some((at, c)) = text.char_indices().find(|&(_, c)| is_unseen(c)) {
                out.write_all(&text.as_bytes()[..at])?;
                for unit in c.encode_utf16(&mut [0; 2]) {
                    write!(out, "\\u{unit:04x}")?;
                }
                text = &text[at + c.len_utf8()..];
            }
        }
        out.write_all(text.as_bytes())
    }
}
