//! Decodes a policy file. TOML begins with an ASCII character, so the zero bytes beside
//! that character show the encoding even without a byte-order mark.

use super::{Result, line_of, on_line, with_line_feeds};

pub(super) fn text(bytes: &[u8]) -> Result<String> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => {
            let chunks = bytes.utf8_chunks().flat_map(|chunk| {
                let fault = (!chunk.invalid().is_empty()).then_some(None);
                chunk.valid().chars().map(Some).chain(fault)
            });
            gather("UTF-8", chunks, &[])
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (units, leftover) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().copied().map(unit));
    gather("UTF-16", chars.map(|c| c.ok()), leftover)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, leftover) = bytes.as_chunks();
    gather(
        "UTF-32",
        units.iter().copied().map(unit).map(char::from_u32),
        leftover,
    )
}

/// `None` among `chars` is a malformed sequence, and so are any `leftover` bytes.
fn gather(
    encoding: &str,
    chars: impl Iterator<Item = Option<char>>,
    leftover: &[u8],
) -> Result<String> {
    let mut text = String::new();
    for c in chars.chain(leftover.iter().map(|_| None)) {
        let Some(c) = c else {
            let line = line_of(&with_line_feeds(&text), usize::MAX);
            return Err(on_line(
                line,
                format!("this is not valid {encoding}; save the file as UTF-8"),
            ));
        };
        text.push(c);
    }
    Ok(text)
}
