//! Recognizes UTF-16 that has no byte-order mark, without mistaking for it
//! UTF-8 that holds a stray NUL.

use encoding_rs::{Encoding, GB18030, UTF_16BE, UTF_16LE};

const SAMPLE: usize = 4096;

/// Whether enough bytes have been read to detect the encoding. One line is enough, because a
/// program that pipes in a line may wait for the answer before it sends another. A line with a NUL
/// and an odd length is not enough, since it may be UTF-16 that lacks its last byte.
pub fn is_enough(bytes: &[u8]) -> bool {
    let has_line = bytes.iter().any(|&byte| is_line_end(byte.into()));
    bytes.len() >= SAMPLE || has_line && (bytes.len().is_multiple_of(2) || !bytes.contains(&0))
}

/// If `bytes` begin with a byte-order mark, its encoding and its length.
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

/// UTF-16LE or UTF-16BE, if the first bytes are clearly in that encoding.
pub fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let (little, big) = (
        evidence(sample, u16::from_le_bytes),
        evidence(sample, u16::from_be_bytes),
    );
    (little != big).then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// A score for reading the sample as UTF-16 in one byte order: the number of ASCII characters, or 0
/// if the sample is unlikely to be UTF-16 in that order.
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

    /// Whether most of the code units are ASCII. One such unit could be UTF-8 with a stray NUL, so
    /// at least two are needed, or four if the sample has an odd length.
    fn is_mostly_ascii(&self) -> bool {
        let fewest = if self.ends_on_a_unit() { 2 } else { 4 };
        self.ascii() >= fewest && 2 * self.ascii() > self.units.len()
    }

    /// Whether the line ends are those of UTF-16, where each CR or LF byte has a NUL beside it.
    /// This detects text that has little other ASCII. UTF-8 hardly ever has a NUL there, so a
    /// quarter of the line ends is enough.
    fn has_whole_line_ends(&self) -> bool {
        let whole = self.count(is_line_end);
        let paired_with_anything = self.count(|unit| is_line_end(unit & 0xFF));
        whole > 0 && 4 * whole >= paired_with_anything
    }

    /// Whether the sample is valid UTF-8, apart from a character that is cut off at its end.
    fn is_also_utf8(&self) -> bool {
        str::from_utf8(self.sample).map_or_else(|error| error.error_len().is_none(), |_| true)
    }

    /// Whether a sample that is also valid UTF-8 is still likelier to be UTF-16. The bytes `ab`,
    /// NUL, LF should be read as UTF-8 and refused, and not as a Chinese name. So nearly every NUL
    /// must be the high byte of a code unit, and the sample must have either a second line or
    /// control bytes that UTF-8 text would not have.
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
