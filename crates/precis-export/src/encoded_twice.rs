//! Finds text whose UTF-8 was read in another encoding, as `JÃ¼rgen` for `Jürgen`.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use encoding_rs::{Encoding, WINDOWS_1252};

use crate::Rows;

/// The characters that people write alone among ASCII letters. Sound text can be the UTF-8 of
/// others by chance, as `Úž` is that of an Arabic letter.
const AMONG_ASCII: [RangeInclusive<char>; 9] = [
    '\u{A0}'..='\u{1DC}',    // Most Latin letters
    '\u{218}'..='\u{21B}',   // Romanian
    '\u{253}'..='\u{259}',   // African small letters, and the schwa
    '\u{25B}'..='\u{25B}',   // Open e
    '\u{260}'..='\u{28B}',   // More African small letters
    '\u{2BB}'..='\u{2BC}',   // Apostrophes that are letters
    '\u{300}'..='\u{328}',   // Accents
    '\u{1E00}'..='\u{2BFF}', // Vietnamese, punctuation and symbols
    '\u{3000}'..=char::MAX,  // East Asian writing, and emoji
];

/// What was meant by `text`, if its UTF-8 was read as windows-1252, perhaps more than once.
pub fn meant_by(text: &str) -> Option<String> {
    static WESTERN: LazyLock<Western> = LazyLock::new(Western::new);
    std::iter::successors(WESTERN.undo(text), |meant| WESTERN.undo(meant)).last()
}

/// The first row that shows `--encoding` to be wrong, and what was meant by it. A file in a legacy
/// encoding is hardly ever UTF-8 throughout.
pub fn read_in_the_wrong_encoding(
    rows: &Rows,
    encoding: &'static Encoding,
) -> Option<(usize, String)> {
    let beyond_ascii = || (0..rows.count()).filter(|&row| !rows.name(row).is_ascii());
    let as_utf8 = |row| String::from_utf8(encoding.encode(rows.name(row)).0.into()).ok();
    if !beyond_ascii().all(|row| as_utf8(row).is_some()) {
        return None;
    }
    let meant = |row| as_utf8(row).filter(|meant| is_likely(rows.name(row), meant));
    beyond_ascii().find_map(|row| Some((row, meant(row)?)))
}

/// Reads text back into the bytes of windows-1252 or Latin-1. It holds the characters of 0x80 to 0x9F, where they differ.
struct Western(Vec<char>);

impl Western {
    fn new() -> Self {
        let bytes: Vec<u8> = (0x80..0xA0).collect();
        Western(WINDOWS_1252.decode(&bytes).0.chars().collect())
    }

    fn byte(&self, c: char) -> Option<u8> {
        let differing = || (0x80..).zip(&self.0).find(|pair| *pair.1 == c);
        u8::try_from(c).ok().or_else(|| Some(differing()?.0))
    }

    /// What was meant by `text`, if it is garbled.
    fn undo(&self, text: &str) -> Option<String> {
        // Nearly all sound text is told by its first two characters beyond ASCII.
        let mut start = text.chars().skip_while(char::is_ascii);
        if !('Â'..='ô').contains(&start.next()?)
            || !(0x80..0xC0).contains(&self.byte(start.next()?)?)
        {
            return None;
        }
        let bytes: Option<Vec<u8>> = text.chars().map(|c| self.byte(c)).collect();
        String::from_utf8(bytes?)
            .ok()
            .filter(|meant| is_likely(text, meant))
    }
}

/// Whether `text` is unlikely to spell the UTF-8 of `meant` by chance.
fn is_likely(text: &str, meant: &str) -> bool {
    let beyond_ascii: Vec<char> = meant.chars().filter(|c| !c.is_ascii()).collect();
    let [only] = beyond_ascii[..] else {
        return true;
    };
    let is_written = AMONG_ASCII.iter().any(|range| range.contains(&only));
    // `JOSÉ’S` would be `JOSɒS`, and `NESTLÉ™` would be `NESTLə`.
    let is_possessive = text
        .split([' ', '_', '-', '.'])
        .any(|word| word.ends_with("’S") || word.ends_with("’s"));
    let ends_capitals = meant
        .strip_suffix(only)
        .is_some_and(|start| start.len() > 1 && !start.contains(char::is_lowercase));
    is_written && !is_possessive && !(ends_capitals && only > '\u{17F}' && only.is_lowercase())
}
