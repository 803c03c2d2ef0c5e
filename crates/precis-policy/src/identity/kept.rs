//! What a display name keeps as it was typed, although Nickname would change or refuse it.

use std::ops::{Range, RangeInclusive};

use precis_core::internal::facts::{ScanFacts, facts};
use precis_text::{TextFacts, is_mark};

use crate::emoji;
use crate::joiners::JOINERS;
use crate::spacing_marks::is_spacing_mark;
use crate::spelling::TATWEEL;

pub(super) const KOREAN_LETTERS: RangeInclusive<char> = 'ㄱ'..='ㅣ';

/// The characters that are kept anywhere, each with the reason.
const ANYWHERE: [char; 9] = [
    '\u{587}',  // The Armenian letter ew, which NFKC would split.
    '\u{E33}',  // Thai sara am: split, it draws a tone mark in the wrong place.
    '\u{EB3}',  // Lao am, likewise.
    '\u{EDC}',  // Lao ho no, a letter of its own on keyboards.
    '\u{EDD}',  // Lao ho mo, likewise.
    '\u{F0C}',  // The Tibetan tsheg at which no line may break.
    '\u{2D6F}', // The Tifinagh mark of rounded lips, which NFKC would make a full letter.
    '´',        // Typed for an apostrophe. NFKC makes a space and a loose accent of it.
    '·',        // Separates the parts of foreign names in Chinese, and `L·L` in Catalan.
];

/// The neighbours of the character that is being judged.
struct Neighbours {
    previous: char,
    /// The nearest earlier character that is not a mark, tatweel or selector.
    base: char,
    next: Option<char>,
}

fn is_kept(
    c: char,
    Neighbours {
        previous,
        base,
        next,
    }: Neighbours,
) -> bool {
    let is_raised = |c| TextFacts::RAISED_LETTER.holds_for(c);
    let is_single = || !next.is_some_and(is_raised);
    let joins = |c| (TextFacts::ARABIC | TextFacts::INDIC).holds_for(c);
    match c {
        _ if ANYWHERE.contains(&c) || is_spacing_mark(c) => true,
        // Written on their own in chat, as in `ㅋㅋ`.
        _ if KOREAN_LETTERS.contains(&c) => true,
        // Some families write their name with a particular form of a Han character.
        _ if is_compatibility_ideograph(c) => true,
        _ if is_variation_selector(c) => TextFacts::HAN.holds_for(previous),
        // These selectors choose a letter's shape, which spelling requires.
        _ if is_mongolian_selector(c) => TextFacts::MONGOLIAN_LETTER.holds_for(base),
        // Spelling needs joiners in more places than the RFC allows, and typists add others.
        _ if JOINERS.contains(&c) => joins(previous) || joins(base),
        // The tatweel stretches an Arabic word.
        TATWEEL => TextFacts::ARABIC.holds_for(base),
        // As in `1º` and `M.ª`.
        'ª' | 'º' if previous == '.' || previous.is_ascii_digit() => is_single(),
        // As in `Mª` and `Kʷ`. A whole raised word is only a style.
        _ => {
            facts(c).any(ScanFacts::NOT_NFKC)
                && is_raised(c)
                && TextFacts::LATIN_LETTER.holds_for(base)
                && is_single()
        }
    }
}

/// Whether a login key leaves `c` out wherever it stands.
pub(super) fn is_dropped_from_keys(c: char) -> bool {
    c == TATWEEL || is_variation_selector(c) || is_mongolian_selector(c)
}

fn is_variation_selector(c: char) -> bool {
    matches!(c, '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

/// The free variation selectors, and the vowel separator.
fn is_mongolian_selector(c: char) -> bool {
    matches!(c, '\u{180B}'..='\u{180F}')
}

/// Even NFC replaces such a character by its unified form.
pub(super) fn is_compatibility_ideograph(c: char) -> bool {
    facts(c).any(ScanFacts::NOT_NFC) && TextFacts::HAN.holds_for(c)
}

/// The byte ranges in `text` of its emoji and of the other characters that are kept.
pub(super) fn find(text: &str) -> Vec<Range<usize>> {
    let (mut ranges, mut emoji) = (Vec::new(), emoji::find(text).peekable());
    let (mut previous, mut base) = (' ', ' ');
    let mut characters = text.char_indices().peekable();
    while let Some((at, c)) = characters.next() {
        if let Some(range) = emoji.next_if(|range| range.start == at) {
            while characters.next_if(|&(at, _)| at < range.end).is_some() {}
            ranges.push(range);
            (previous, base) = (' ', ' ');
            continue;
        }
        let next = characters.peek().map(|&(_, next)| next);
        if !c.is_ascii()
            && is_kept(
                c,
                Neighbours {
                    previous,
                    base,
                    next,
                },
            )
        {
            ranges.push(at..at + c.len_utf8());
        }
        previous = c;
        if !is_mark(c) && !is_dropped_from_keys(c) {
            base = c;
        }
    }
    ranges
}
