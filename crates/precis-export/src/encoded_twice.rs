//! Finds text whose UTF-8 was read in another encoding, as `JÃ¼rgen` for `Jürgen`.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

/// The characters of the bytes from 0x80 on, in two code pages of the Windows console.
/// `encoding_rs` has neither.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";
const CP850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{AD}±‗¾¶§÷¸°¨·¹³²■\u{A0}";

static CODE_PAGES: LazyLock<[CodePage; 6]> = LazyLock::new(|| {
    let upper_bytes = Vec::from_iter(0x80..=0xFF);
    let of = |encoding: &'static Encoding| {
        CodePage::new(encoding.name(), &encoding.decode(&upper_bytes).0)
    };
    let mut western = of(WINDOWS_1252);
    // Latin-1 differs from it only in having controls for these bytes.
    (0x80..0xA0).for_each(|byte| western.bytes[usize::from(byte)] = byte);
    [
        western,
        CodePage::new("code page 437", CP437),
        CodePage::new("code page 850", CP850),
        of(MACINTOSH),
        of(WINDOWS_1251),
        of(WINDOWS_1250),
    ]
});

/// The characters that people write alone among ASCII letters. Sound text can be the UTF-8 of
/// others by chance, as `Úž` is that of an Arabic letter.
const AMONG_ASCII: [RangeInclusive<char>; 10] = [
    '\u{A0}'..='\u{1DC}',    // Most Latin letters
    '\u{218}'..='\u{21B}',   // Romanian
    '\u{253}'..='\u{259}',   // African small letters, and the schwa
    '\u{25B}'..='\u{25B}',   // Open e
    '\u{260}'..='\u{28B}',   // More African small letters
    '\u{2BB}'..='\u{2BC}',   // Apostrophes that are letters
    '\u{300}'..='\u{328}',   // Accents
    '\u{331}'..='\u{331}',   // The macron below
    '\u{1E00}'..='\u{2BFF}', // Vietnamese, punctuation and symbols
    '\u{3000}'..=char::MAX,  // East Asian writing, and emoji
];

/// A text that seems to be the UTF-8 of another.
#[derive(Default)]
pub struct Garbled {
    pub meant: String,
    /// The name of the encoding in which that UTF-8 was read.
    pub read_as: &'static str,
    /// Whether the text is a likelier name than what it would mean.
    pub may_be_chance: bool,
}

/// What `text` means, if its UTF-8 was read in a common code page, perhaps more than once.
#[inline]
pub fn in_any_code_page(text: &str) -> Option<Garbled> {
    let start = first_two_beyond_ascii(text)?;
    let pages = CODE_PAGES
        .iter()
        .filter(|page| page.could_begin_utf8(start));
    let readings = pages.filter_map(|page| {
        let once = page.undo(text)?;
        let may_be_chance = once.may_be_chance;
        let last = std::iter::successors(Some(once), |last| page.undo(&last.meant)).last()?;
        Some(Garbled {
            may_be_chance,
            ..last
        })
    });
    readings.min_by_key(|garbled| garbled.may_be_chance)
}

/// What `text` means, if its UTF-8 was read in `encoding`.
pub fn in_encoding(text: &str, encoding: &'static Encoding) -> Option<Garbled> {
    garbled(text, encoding.encode(text).0.into(), encoding.name())
}

/// The first character beyond ASCII, and the one after it.
#[inline]
fn first_two_beyond_ascii(text: &str) -> Option<[char; 2]> {
    let mut rest = text[text.bytes().position(|byte| !byte.is_ascii())?..].chars();
    Some([rest.next()?, rest.next().filter(|c| !c.is_ascii())?])
}

struct CodePage {
    name: &'static str,
    /// The byte of each code point, or 0 if the code page lacks it.
    bytes: Vec<u8>,
}

impl CodePage {
    fn new(name: &'static str, upper_half: &str) -> Self {
        let mut bytes = vec![0; 0x1_0000];
        let characters = ('\0'..'\u{80}').chain(upper_half.chars());
        for (c, byte) in characters.zip(0..=0xFF) {
            bytes[c as usize] = byte;
        }
        CodePage { name, bytes }
    }

    #[inline]
    fn byte(&self, c: char) -> Option<u8> {
        self.bytes
            .get(c as usize)
            .copied()
            .filter(|&byte| byte != 0)
    }

    /// Whether the bytes of two characters begin a sequence of UTF-8. That rules out nearly all
    /// sound text.
    #[inline]
    fn could_begin_utf8(&self, [first, second]: [char; 2]) -> bool {
        matches!(
            (self.byte(first), self.byte(second)),
            (Some(0xC2..=0xF4), Some(0x80..=0xBF))
        )
    }

    fn undo(&self, text: &str) -> Option<Garbled> {
        garbled(
            text,
            text.chars().map(|c| self.byte(c)).collect::<Option<_>>()?,
            self.name,
        )
    }
}

/// What `text` means, if `bytes` are the UTF-8 of something that a person would write.
fn garbled(text: &str, bytes: Vec<u8>, read_as: &'static str) -> Option<Garbled> {
    let meant = String::from_utf8(bytes).ok()?;
    let beyond_ascii: Vec<char> = meant.chars().filter(|c| !c.is_ascii()).collect();
    let is_among_ascii = |c: &char| AMONG_ASCII.iter().any(|range| range.contains(c));
    // Neighbouring letters of one alphabet are close together in Unicode.
    let are_of_one_alphabet = |(a, b): (char, char)| {
        !a.is_ascii() && !b.is_ascii() && u32::from(a).abs_diff(b.into()) < 0x80
    };
    let has_a_word = meant
        .chars()
        .zip(meant.chars().skip(1))
        .any(are_of_one_alphabet);
    let may_be_chance = match beyond_ascii[..] {
        _ if has_a_word => false,
        _ if !beyond_ascii.iter().any(is_among_ascii) => return None,
        // `JOSÉ’S` would be `JOSɒS`, and `NESTLÉ™` would be `NESTLə`.
        [_] if text.split([' ', '_', '-', '.']).any(is_possessive) => return None,
        [only] if only > '\u{17F}' && meant.strip_suffix(only).is_some_and(is_in_capitals) => {
            return None;
        }
        [_] if has_a_typed_no_break_space(text) => true,
        // A small letter among capitals is odd.
        [only] => only.is_lowercase() && is_in_capitals(&meant.replace(only, "")),
        _ => false,
    };
    // Some code pages make only letters of UTF-8, so real words can pass for it: `Ді` would be `ĳ`,
    // and `PĂŞI` would be `PêI`. Such a text counts only if it would mean a sound word of three
    // letters or more, or of two letters that take three bytes each, as kana do.
    let is_cased = |c: char| c.is_ascii() || c.is_lowercase() || c.is_uppercase();
    let has_ascii_letters = meant.contains(|c: char| c.is_ascii_alphabetic());
    let is_of_a_word = |c: char| {
        is_cased(c)
            || has_a_word && c.is_alphabetic()
            || has_ascii_letters && is_accent_or_punctuation(c)
    };
    let is_long = meant.chars().count() > 2 || meant.len() >= 6;
    let means_a_word = !may_be_chance && is_long && meant.chars().all(is_of_a_word);
    if text.chars().all(is_cased) && !means_a_word {
        return None;
    }
    Some(Garbled {
        meant,
        read_as,
        may_be_chance,
    })
}

/// Whether `c` is a combining accent, or a hyphen or an apostrophe that stands inside words.
fn is_accent_or_punctuation(c: char) -> bool {
    matches!(c, '´' | 'ʻ' | 'ʼ' | '\u{300}'..='\u{36F}' | '‐'..='’')
}

fn is_possessive(word: &str) -> bool {
    word.ends_with("’S") || word.ends_with("’s")
}

/// Whether a no-break space follows a word in capitals, or comes before an accented capital. Such
/// text passes for UTF-8 by chance: `JOSÉ Luis` for `JOSɠLuis`, and `Ali Ülke` for `Aliʆlke`.
fn has_a_typed_no_break_space(text: &str) -> bool {
    text.split_once('\u{A0}').is_some_and(|(before, after)| {
        let word = before.rsplit([' ', '-']).next().unwrap_or(before);
        word.chars().count() > 2 && is_in_capitals(word)
            || after.starts_with(|c: char| c.is_uppercase() && !c.is_ascii())
    })
}

fn is_in_capitals(text: &str) -> bool {
    text.matches(char::is_uppercase).count() > 1 && !text.contains(char::is_lowercase)
}
