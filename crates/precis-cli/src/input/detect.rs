//! Recognizes UTF-16 that has no byte-order mark, without mistaking for it
//! UTF-8 that holds a stray NUL.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

const SAMPLE: usize = 4096;

/// Whether to decide on these first bytes. A whole line of plain UTF-8 is enough,
/// so that someone who types a line gets its answer at once.
pub fn is_enough(bytes: &[u8]) -> bool {
    let is_plain = || str::from_utf8(bytes).is_ok_and(|text| !text.contains(is_odd_control));
    bytes.len() >= SAMPLE || bytes.iter().any(|&byte| is_line_end(byte.into())) && is_plain()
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
    if mostly_ascii || has_lines && !could_be_utf8(sample) {
        ascii
    } else {
        0
    }
}

/// Whether the bytes also make sense as UTF-8 with stray controls. `ab`, NUL, LF
/// would be a valid Chinese name in UTF-16, and must be refused as what it more likely is.
fn could_be_utf8(sample: &[u8]) -> bool {
    str::from_utf8(sample).is_ok_and(|text| {
        let controls = text.matches(|c| c != '\0' && is_odd_control(c)).count();
        sample.len() % 2 == 1 || controls <= text.matches(['\n', '\r']).count()
    })
}

fn is_line_end(unit: u16) -> bool {
    unit == 0x0A || unit == 0x0D
}

fn is_odd_control(c: char) -> bool {
    c.is_ascii_control() && !matches!(c, '\t' | '\n' | '\r')
}
