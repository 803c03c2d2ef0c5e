//! The names that nobody may take, and the words that no name may hold.

use std::borrow::Cow;
use std::ops::Range;

use precis_text::{Kind, is_blank_glyph, is_mark, kind};

use super::scripts::separates_words;
use crate::identity::Identity;
use crate::look_alikes::{Forms, for_each_loose_key};
use crate::{Case, emoji, spelling};

/// A list of names or of words, as their loose keys.
#[derive(Debug)]
pub(crate) struct Reserved {
    /// Each loose key twice: with its digits read as letters, and as it is. Sorted.
    keys: Vec<[Box<str>; 2]>,
    /// `starts[b]` is the index of the first key whose first byte is at least `b`. It has 257
    /// entries.
    starts: Vec<usize>,
}

/// The letter that a digit passes for. In a loose key, `0` and `1` are letters already.
fn as_letter(byte: u8) -> u8 {
    match byte {
        b'3' => b'e',
        b'4' => b'a',
        b'5' => b's',
        b'7' => b't',
        _ => byte,
    }
}

fn with_letters(key: &str) -> Cow<'_, [u8]> {
    match key.bytes().all(|byte| as_letter(byte) == byte) {
        true => key.as_bytes().into(),
        false => key.bytes().map(as_letter).collect(),
    }
}

impl Reserved {
    pub(crate) fn new(names: &[String], identity: &Identity) -> Self {
        let mut keys = Vec::new();
        for text in names {
            // A listed name that has no login key, such as `no reply` among usernames, still has
            // look-alikes.
            let (key, spelling) = (identity.key(text).ok(), identity.spelling_key(text));
            let key = key.as_deref().unwrap_or(text);
            let forms = Forms::new(text, key, spelling.as_deref().unwrap_or(key));
            for_each_loose_key(forms, &forms.strict_keys(), |loose| {
                let lettered: Box<str> = String::from_utf8_lossy(&with_letters(loose)).into();
                keys.push([lettered, loose.into()]);
            });
        }
        keys.sort_unstable();
        keys.dedup();
        let start = |byte: usize| {
            keys.partition_point(|[lettered, _]| {
                lettered.bytes().next().map_or(0, usize::from) < byte
            })
        };
        Reserved {
            starts: (0..=256).map(start).collect(),
            keys,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The listed keys that begin with `start`. A digit in `start` may stand for a letter. A digit
    /// in the list never does, so that reserving `411` leaves `Ali` free.
    fn beginning_with<'a>(&'a self, start: &'a str) -> impl Iterator<Item = &'a str> {
        let wanted = with_letters(start);
        let byte = wanted.first().map_or(0, |&byte| usize::from(byte));
        let keys = &self.keys[self.starts[byte]..self.starts[byte + 1]];
        let first = keys.partition_point(|[lettered, _]| *lettered.as_bytes() < *wanted);
        let candidates = keys[first..]
            .iter()
            .take_while(move |[lettered, _]| lettered.as_bytes().starts_with(&wanted));
        let agrees = |key: &&str| {
            key.bytes()
                .zip(start.bytes())
                .all(|(listed, typed)| listed == typed || listed == as_letter(typed))
        };
        candidates.map(|[_, key]| &**key).filter(agrees)
    }

    fn has(&self, key: &str) -> bool {
        // The keys are sorted, so an exact match comes before the longer ones.
        self.beginning_with(key)
            .next()
            .is_some_and(|listed| listed.len() == key.len())
    }

    /// Whether the name as a whole looks like one on the list.
    pub(super) fn covers(&self, forms: Forms<'_>, strict_keys: &[String]) -> bool {
        let mut covers = false;
        if !self.keys.is_empty() {
            let mut compare = |key: &str| covers = covers || self.has(key);
            for_each_loose_key(forms, strict_keys, &mut compare);
            for reading in without_symbols(forms.text) {
                for_each_key_of_text(&reading, &mut compare);
            }
        }
        covers
    }

    /// Whether some run of adjacent pieces of the name looks like a word on the list.
    pub(super) fn is_part_of(&self, text: &str) -> bool {
        if self.keys.is_empty() {
            return false;
        }
        // `runs` has the key of each run of pieces that ends here and is a prefix of a listed word.
        // Extending only those runs keeps the time linear.
        let mut runs: Vec<String> = Vec::new();
        for piece in pieces(text).map(|range| &text[range]) {
            let mut keys = Vec::new();
            let plain = with_plain_letters(piece);
            for_each_key_of_text(&plain, |key| keys.push(key.to_owned()));
            let mut longer = Vec::new();
            for run in runs.iter().map(String::as_str).chain([""]) {
                longer.extend(
                    keys.iter()
                        .map(|key| [run, key].concat())
                        .filter(|run| self.beginning_with(run).next().is_some()),
                );
            }
            if longer.iter().any(|run| self.has(run)) {
                return true;
            }
            // Punctuation may stand for a letter, as `|` does, or for nothing.
            if !piece.contains(|c| kind(c).is_letter() || kind(c) == Kind::Digit)
                || piece.contains(is_blank_glyph)
                || emoji::find(piece).next().is_some()
            {
                longer.append(&mut runs);
            }
            longer.sort_unstable();
            longer.dedup();
            runs = longer;
        }
        false
    }
}

fn for_each_key_of_text(text: &str, visit: impl FnMut(&str)) {
    let may_change = !spelling::is_surely_unchanged(text);
    let spelling = may_change
        .then(|| spelling::key(text, Case::Lowercase))
        .flatten();
    let forms = Forms::new(text, text, spelling.as_deref().unwrap_or(text));
    for_each_loose_key(forms, &forms.strict_keys(), visit);
}

/// The ways to read a text that has symbols, emoji or blanks. One drops them all. The others first
/// turn each enclosed letter into a plain one, with and without the letters that make up a flag.
fn without_symbols(text: &str) -> Vec<String> {
    let is_symbol = |c: char| {
        !c.is_ascii() && (matches!(kind(c), Kind::Symbol | Kind::OtherNumber) || is_blank_glyph(c))
    };
    // An emoji with no symbol in it, such as a keycap, has a selector or a joiner.
    if text.is_ascii() || !text.contains(|c| is_symbol(c) || emoji::is_invisible_part(c)) {
        return Vec::new();
    }
    let is_flag_letter = |c: char| ('🇦'..='🇿').contains(&c);
    let plain = [text, &text.replace(is_flag_letter, "")].map(with_plain_letters);
    let mut readings = Vec::new();
    for reading in [text, &plain[0], &plain[1]] {
        let bare = emoji::replace(reading, emoji::find(reading), |_| "").replace(is_symbol, "");
        if !readings.contains(&bare) {
            readings.push(bare);
        }
    }
    readings
}

/// Replaces each enclosed letter with its ASCII letter, such as `🅰` with `A`.
fn with_plain_letters(text: &str) -> String {
    /// The letter A of each alphabet: parenthesized, circled, squared, their negatives, and the
    /// regional indicators.
    const ALPHABETS: [char; 8] = ['⒜', 'Ⓐ', 'ⓐ', '🄐', '🄰', '🅐', '🅰', '🇦'];
    let plain = |c: char| {
        let index = ALPHABETS.iter().find_map(|&a| {
            u32::from(c)
                .checked_sub(a.into())
                .filter(|&index| index < 26)
        });
        match c {
            'ℹ' => 'i',
            _ => index
                .and_then(|index| char::from_u32(u32::from('A') + index))
                .unwrap_or(c),
        }
    };
    text.chars().map(plain).collect()
}

/// Splits `text` around each space, punctuation mark, symbol and emoji, between a small letter and
/// a capital, and between a letter and a digit.
fn pieces(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut emoji = emoji::find(text).peekable();
    let mut previous = Kind::Other;
    let mut is_alone = false;
    let starts = text.char_indices().filter_map(move |(at, c)| {
        while emoji.next_if(|range| range.end <= at).is_some() {}
        let emoji_start = emoji
            .peek()
            .map(|range| range.start)
            .filter(|&start| start <= at);
        if emoji_start.is_some_and(|start| start < at) || is_mark(c) || kind(c) == Kind::Other {
            return None;
        }
        let was_alone = std::mem::replace(
            &mut is_alone,
            emoji_start.is_some() || separates_words(c) || is_blank_glyph(c),
        );
        let (before, now) = (std::mem::replace(&mut previous, kind(c)), kind(c));
        let changes = before == Kind::SmallLetter && now == Kind::Capital
            || before.is_letter() != now.is_letter();
        (at > 0 && (was_alone || is_alone || changes)).then_some(at)
    });
    let mut start = 0;
    starts
        .chain([text.len()])
        .map(move |end| std::mem::replace(&mut start, end)..end)
}
