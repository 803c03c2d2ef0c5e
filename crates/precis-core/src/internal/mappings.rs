//! The mappings that need no context.

use crate::internal::facts::{ScanFacts, facts};
use crate::tables::mappings::{ACCENTED, FOLD, LOWERCASE, WIDTH};

/// The `<wide>` or `<narrow>` decomposition of `c`, or `c` if it has none.
#[inline]
pub fn width(c: char) -> char {
    if !facts(c).any(ScanFacts::WIDTH_VARIANT) {
        return c;
    }
    look_up(&WIDTH, c).unwrap_or(c)
}

/// The ASCII character whose fullwidth form begins `text`, and the text after that.
/// U+FF01 to U+FF5E are in ASCII's order.
#[inline(always)]
pub fn fullwidth_ascii(text: &str) -> Option<(char, &str)> {
    let [0xEF, middle @ (0xBC | 0xBD), last, ..] = *text.as_bytes() else {
        return None;
    };
    let above_ff00 = (middle & 1) << 6 | last & 0x3F;
    matches!(above_ff00, 0x01..=0x5E).then(|| (char::from(above_ff00 + 0x20), &text[3..]))
}

/// Like [`fullwidth_ascii`], for a mathematical or circled letter or digit such as `𝐚` or `ⓐ`,
/// which NFKC makes ASCII. Each style is a whole alphabet in order, but for a few gaps.
#[inline(always)]
pub fn styled_ascii(text: &str) -> Option<(char, &str)> {
    const LETTERS: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let mut chars = text.chars();
    let c = chars
        .next()
        .filter(|&c| facts(c).any(ScanFacts::NOT_NFKC))?;
    let plain = match c as usize {
        cp @ 0x24B6..=0x24E9 => LETTERS[cp - 0x24B6],
        cp @ 0x1D400..=0x1D6A3 => LETTERS[(cp - 0x1D400) % LETTERS.len()],
        cp @ 0x1D7CE..=0x1D7FF => b'0' + ((cp - 0x1D7CE) % 10) as u8,
        _ => return None,
    };
    Some((plain.into(), chars.as_str()))
}

/// toLowerCase of `c` on its own, which is one character or two.
#[inline]
pub fn lowercase(c: char) -> (char, Option<char>) {
    let facts = facts(c);
    match facts.regular_lowercase(c) {
        Some(lower) => (lower, None),
        None if facts.any(ScanFacts::CAPITAL) => look_up(&LOWERCASE, c).unwrap_or((c, None)),
        None => (c, None),
    }
}

/// toCaseFold of `c`, which is up to three characters.
pub fn fold(c: char) -> impl Iterator<Item = char> {
    let listed = facts(c)
        .any(ScanFacts::FOLDS_OTHERWISE)
        .then(|| look_up(&FOLD, c));
    let [first, second, third] = listed.flatten().unwrap_or_else(|| {
        let (first, second) = lowercase(c);
        [first, second.unwrap_or('\0'), '\0']
    });
    [first]
        .into_iter()
        .chain([second, third].into_iter().filter(|&c| c != '\0'))
}

/// The primary composite of an ASCII letter and one of the sixteen commonest
/// accents. `None` says nothing about any other pair.
#[inline]
pub fn accented(letter: char, accent: char) -> Option<char> {
    let row = ACCENTED.get((letter as usize).checked_sub(0x40)?)?;
    let composite = *row.get((accent as usize).checked_sub(0x300)?)?;
    char::from_u32(composite.into()).filter(|&c| c != '\0')
}

#[inline(never)]
fn look_up<T: Copy>(table: &[(char, T)], c: char) -> Option<T> {
    let place = table.binary_search_by_key(&c, |entry| entry.0).ok()?;
    Some(table[place].1)
}
