//! Parses the name of an encoding, in any of its common spellings.

use std::str::FromStr;

use encoding_rs::Encoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// Strict seven-bit ASCII. `encoding_rs` takes the name `ascii` to mean windows-1252, which
    /// would garble UTF-8 and not refuse it.
    Ascii,
    Other(&'static Encoding),
}

impl Charset {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ascii => "ASCII",
            Self::Other(encoding) => encoding.name(),
        }
    }
}

impl FromStr for Charset {
    type Err = &'static str;

    fn from_str(label: &str) -> Result<Self, Self::Err> {
        let plain = label
            .trim()
            .replace(['-', '_', ' '], "")
            .to_ascii_lowercase();
        let code_page = ["cp", "windows", "ms"]
            .iter()
            .find_map(|prefix| plain.strip_prefix(prefix));
        // Names that Windows, Python and MySQL use, and that `encoding_rs` does not know.
        let standard = match code_page.unwrap_or(&plain) {
            "ascii" | "usascii" | "ansix3.41968" | "646" | "20127" => return Ok(Self::Ascii),
            "65001" | "utf8sig" | "utf8bom" | "utf8mb3" | "utf8mb4" => "utf-8",
            "1200" | "utf16" | "utf16le" => "utf-16le",
            "1201" | "utf16be" => "utf-16be",
            "874" => "windows-874",
            "932" | "shiftjis" => "shift_jis",
            "936" => "gbk",
            "54936" => "gb18030",
            "949" | "51949" | "uhc" | "euckr" => "euc-kr",
            "950" => "big5",
            "20932" | "51932" | "eucjp" | "ujis" => "euc-jp",
            "10000" | "macroman" => "macintosh",
            "20866" | "koi8r" => "koi8-r",
            "21866" | "koi8u" => "koi8-u",
            "28591" => "latin1",
            _ => label,
        };
        [standard, &label.replace('_', "-"), &plain]
            .iter()
            .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Self::Other)
            .ok_or(
                "unknown encoding; some known ones are utf-8, utf-16le, windows-1252 and shift_jis",
            )
    }
}
