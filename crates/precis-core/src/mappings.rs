//! The mappings that need no context.

use crate::facts::{Facts, facts};
use crate::tables::mappings::{ACCENTED, LOWERCASE, WIDTH};

/// The `<wide>` or `<narrow>` decomposition of `c`, or `c` if it has none.
#[inline]
pub fn width(c: char) -> char {
    if !facts(c).any(Facts::WIDTH_VARIANT) {
        return c;
    }
    look_up(&WIDTH, c).unwrap_or(c)
}

/// toLowerCase of `c` on its own, which is one character or two.
#[inline]
pub fn lowercase(c: char) -> (char, Option<char>) {
    let facts = facts(c);
    match facts.regular_lowercase(c) {
        Some(lower) => (lower, None),
        None if facts.any(Facts::CAPITAL) => look_up(&LOWERCASE, c).unwrap_or((c, None)),
        None => (c, None),
    }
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
