//! Recognizes UTF-16 that has no byte-order mark, without mistaking for it
//! UTF-8 that holds a stray NUL.

use encoding_rs::{Encoding, GB18030, UTF_16BE, UTF_16LE};

const SAMPLE: usize = 4096;

/// Whether to decide on these first bytes. One line is enough, so that whoever
/// waits for its answer gets it, unless it may be UTF-16 cut off inside a unit.
pub fn is_enough(bytes: &[u8]) -> bool {
    let has_line = bytes.iter().any(|&byte| is_line_end(byte.into()));
    bytes.len() >= SAMPLE || has_line && (bytes.len().is_multiple_of(2) || !bytes.contains(&0))
}

/// The encoding whose mark `bytes` begin with, and the mark's length.
pub fn byte_order_mark(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    const GB18030_MARK: [u8; 4] = [0x84, 0x31, 0x95, 0x33];
    let gb18030 = bytes
        .starts_with(&GB18030_MARK)
        .then_some((GB18030, GB18030_MARK.len()));
    Encoding::for_bom(bytes).or(gb18030)
}

pub fn is_utf32(bytes: &[u8]) -> bool {
    matches!(bytes, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..])
}

/// The byte order that the first bytes plainly show, if they show one.
pub fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let (little, big) = (
        evidence(sample, u16::from_le_bytes),
        evidence(sample, u16::from_be_bytes),
    );
    (little != big).then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// How many units are ASCII in this byte order, or 0 if that does not make it UTF-16.
fn evidence(sample: &[u8], unit: fn([u8; 2]) -> u16) -> usize {
    let units: Vec<u16> = sample
        .as_chunks()
        .0
        .iter()
        .map(|&pair| unit(pair))
        .collect();
    let count = |test: &dyn Fn(u16) -> bool| units.iter().filter(|&&unit| test(unit)).count();
    let ascii = count(&|unit| (1..0x80).contains(&unit));
    let mostly_ascii = ascii >= 2 + 2 * (sample.len() % 2) && 2 * ascii > units.len();

    // In other scripts only the line ends tell. In UTF-16 they are whole units;
    // in UTF-8 nearly all of them are paired with some other byte.
    let line_ends = count(&is_line_end);
    let has_lines = line_ends > 0 && 4 * line_ends >= count(&|unit| is_line_end(unit & 0xFF));
    // Much of it is also valid UTF-8, which may hold a stray NUL: `ab`, NUL, LF must be
    // refused, not taken for a Chinese name. So then the NULs must keep their places,
    // and there must be a second line or bytes that plain text lacks.
    let stray_nuls = count(&|unit| unit & 0xFF == 0);
    let controls = sample
        .iter()
        .filter(|&&byte| byte != 0 && byte < b' ' && !is_line_end(byte.into()));
    let is_convincing = sample.len().is_multiple_of(2)
        && 4 * stray_nuls <= ascii
        && (line_ends > 1 || controls.count() > 1);
    let is_utf8 = str::from_utf8(sample).map_or_else(|error| error.error_len().is_none(), |_| true);
    if mostly_ascii || has_lines && (is_convincing || !is_utf8) {
        ascii
    } else {
        0
    }
}

fn is_line_end(unit: u16) -> bool {
    unit == 0x0A || unit == 0x0D
}
