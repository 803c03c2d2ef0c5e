//! Finds text whose UTF-8 was read in another encoding, as `JÃ¼rgen` for `Jürgen`.

use std::ops::RangeInclusive;

use anyhow::{Result, bail};
use encoding_rs::{Encoding, WINDOWS_1252};
use precis_core::show::Escaped;

use crate::{Charset, Doubt, Rows};

/// The characters of two bytes that people write beside ASCII letters. Sound text can be the
/// UTF-8 of others by chance, as `Úž` is that of an Arabic letter.
const LATIN: [RangeInclusive<char>; 10] = [
    '\u{A0}'..='\u{17F}',  // Latin-1 and Latin Extended-A
    '\u{18F}'..='\u{192}', // Azerbaijani and West African capitals
    '\u{1A0}'..='\u{1B0}', // Vietnamese horns
    '\u{1CD}'..='\u{1DC}', // Pinyin
    '\u{218}'..='\u{21B}', // Romanian
    '\u{253}'..='\u{254}', // West African small letters
    '\u{256}'..='\u{259}', // More of those, and the schwa
    '\u{25B}'..='\u{25B}', // Open e
    '\u{2BB}'..='\u{2BC}', // Apostrophes that are letters
    '\u{300}'..='\u{328}', // Accents
];

/// Reads text back into the bytes of an encoding that has one for each character.
struct Undoer {
    encoding: &'static Encoding,
    /// The characters of the bytes from 0x80, sorted.
    bytes: Vec<(char, u8)>,
}

impl Undoer {
    fn new(encoding: &'static Encoding) -> Self {
        let high: Vec<u8> = (0x80..=0xFF).collect();
        let (text, _) = encoding.decode_without_bom_handling(&high);
        // Latin-1 has controls where windows-1252 has letters.
        let controls = (0x80..0xA0).map(|byte| (char::from(byte), byte));
        let mut bytes: Vec<_> = text.chars().zip(0x80..=0xFF).chain(controls).collect();
        bytes.sort_unstable();
        Undoer { encoding, bytes }
    }

    fn byte(&self, c: char) -> Option<u8> {
        if c.is_ascii() {
            return Some(c as u8);
        }
        let place = self.bytes.binary_search_by_key(&c, |&(known, _)| known);
        Some(self.bytes[place.ok()?].1)
    }

    /// What was meant by `text`, if it is garbled.
    fn undo(&self, text: &str) -> Option<String> {
        // Nearly all sound text is told by its first two characters beyond ASCII.
        let mut start = text
            .chars()
            .skip_while(char::is_ascii)
            .map(|c| self.byte(c));
        if start.next()?? < 0xC2 || !(0x80..0xC0).contains(&start.next()??) {
            return None;
        }
        let bytes: Option<Vec<u8>> = text.chars().map(|c| self.byte(c)).collect();
        let meant = String::from_utf8(bytes?).ok()?;
        (is_likely(&meant) && !is_possessive(text)).then_some(meant)
    }
}

/// Whether some character of `text` is unlikely to have come about by chance.
fn is_likely(text: &str) -> bool {
    let is_latin = |c: char| LATIN.iter().any(|range| range.contains(&c));
    let characters: Vec<char> = text.chars().collect();
    // `NESTLÉ™` would be `NESTLə`.
    let ends_capitals = matches!(characters[..], [.., a, b, c] if a.is_ascii_uppercase() && b.is_ascii_uppercase() && c > '\u{17F}' && c.is_lowercase());
    let beyond_ascii = characters.iter().filter(|c| !c.is_ascii());
    beyond_ascii.count() > 1
        || !ends_capitals && text.contains(|c: char| c.len_utf8() > 2 || is_latin(c))
}

/// Whether all that is beyond ASCII is a letter and the apostrophe of `’s`, as in `JOSÉ’S`.
fn is_possessive(text: &str) -> bool {
    let has_the_ending = |word: &str| word.ends_with("’S") || word.ends_with("’s");
    text.chars().filter(|c| !c.is_ascii()).count() == 2
        && text.split([' ', '_', '-', '.']).any(has_the_ending)
}

/// A doubt if a few cells are garbled, and an error if most of those beyond ASCII are.
pub fn search(rows: &Rows, charset: Charset) -> Result<Option<Doubt>> {
    let named = match charset {
        Charset::Other(encoding) if encoding.is_single_byte() => Some(encoding),
        _ => None,
    };
    let undoer = Undoer::new(named.unwrap_or(WINDOWS_1252));
    let (mut beyond_ascii, mut garbled, mut first) = (0_usize, 0, None);
    for row in (0..rows.count()).filter(|&row| !rows.name(row).is_ascii()) {
        beyond_ascii += 1;
        if let Some(meant) = undoer.undo(rows.name(row)) {
            garbled += 1;
            first.get_or_insert((row, meant));
        }
    }
    let Some((row, mut meant)) = first else {
        return Ok(None);
    };
    while let Some(earlier) = undoer.undo(&meant) {
        meant = earlier;
    }
    let excerpt = |text: &str| Escaped(&text.chars().take(40).collect::<String>()).to_string();
    let (read_as, remedy) = (
        undoer.encoding.name(),
        match named {
            Some(_) => "If the file is in UTF-8, leave out --encoding",
            None => "Check the character set of the client that made the export, or mend the table",
        },
    );
    let message = format!(
        "line {}: \"{}\" looks like \"{}\" encoded twice, its UTF-8 having been read as {read_as}. That is so of {garbled} of the \
         {beyond_ascii} names beyond ASCII. {remedy}. To take the names as they are, pass --keep-garbled",
        rows.line(row),
        excerpt(rows.name(row)),
        excerpt(&meant)
    );
    if 2 * garbled > beyond_ascii {
        bail!(message);
    }
    Ok(Some(Doubt::Garbled(message)))
}
