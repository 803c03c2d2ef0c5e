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
    let reading = AsUtf16 {
        sample,
        units: sample
            .as_chunks()
            .0
            .iter()
            .map(|&pair| unit(pair))
            .collect(),
    };
    let is_utf16 = reading.is_mostly_ascii()
        || reading.has_whole_line_ends()
            && (!reading.is_also_utf8() || reading.is_more_than_stray_nuls());
    if is_utf16 { reading.ascii() } else { 0 }
}

/// A sample, read as UTF-16 in one byte order.
struct AsUtf16<'a> {
    sample: &'a [u8],
    units: Vec<u16>,
}

impl AsUtf16<'_> {
    fn count(&self, test: impl Fn(u16) -> bool) -> usize {
        self.units.iter().filter(|&&unit| test(unit)).count()
    }

    fn ascii(&self) -> usize {
        self.count(|unit| (1..0x80).contains(&unit))
    }

    fn ends_on_a_unit(&self) -> bool {
        self.sample.len().is_multiple_of(2)
    }

    /// One ASCII unit could be UTF-8 with a stray NUL, so two are needed, or four if the length is
    /// odd.
    fn is_mostly_ascii(&self) -> bool {
        let fewest = if self.ends_on_a_unit() { 2 } else { 4 };
        self.ascii() >= fewest && 2 * self.ascii() > self.units.len()
    }

    /// For text with little ASCII, the line ends are the evidence. In UTF-8 an LF is hardly ever
    /// beside a NUL, so a quarter of them being so is enough.
    fn has_whole_line_ends(&self) -> bool {
        let whole = self.count(is_line_end);
        let paired_with_anything = self.count(|unit| is_line_end(unit & 0xFF));
        whole > 0 && 4 * whole >= paired_with_anything
    }

    /// The sample may stop inside a character.
    fn is_also_utf8(&self) -> bool {
        str::from_utf8(self.sample).map_or_else(|error| error.error_len().is_none(), |_| true)
    }

    /// `ab`, NUL, LF is UTF-8 to be refused, not a Chinese name. So the NULs must keep
    /// their places, and there must be a second line or bytes that plain text lacks.
    fn is_more_than_stray_nuls(&self) -> bool {
        let misplaced_nuls = self.count(|unit| unit & 0xFF == 0);
        let is_control = |&&byte: &&u8| byte != 0 && byte < b' ' && !is_line_end(byte.into());
        let has_more_to_show =
            self.count(is_line_end) > 1 || self.sample.iter().filter(is_control).count() > 1;
        self.ends_on_a_unit() && 4 * misplaced_nuls <= self.ascii() && has_more_to_show
    }
}

fn is_line_end(unit: u16) -> bool {
    unit == 0x0A || unit == 0x0D
}
