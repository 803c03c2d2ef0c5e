//! The mappings of one character that need no context.

use crate::facts::{Facts, facts, record};
use crate::tables::facts::LOWERCASE_DELTAS;
use crate::tables::mappings::{LOWERCASE, WIDTH};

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
    match LOWERCASE_DELTAS[record(c)] {
        0 if facts(c).any(Facts::LOWERCASES) => look_up(&LOWERCASE, c).unwrap_or((c, None)),
        delta => {
            let lower = u32::from(c).wrapping_add_signed(delta.into());
            (char::from_u32(lower).unwrap_or(c), None)
        }
    }
}

#[inline(never)]
fn look_up<T: Copy>(table: &[(char, T)], c: char) -> Option<T> {
    let place = table.binary_search_by_key(&c, |entry| entry.0).ok()?;
    Some(table[place].1)
}
