//! Sorts the marks on each letter of a Brahmic script into one fixed order.
//!
//! Most of those marks have no combining class, so normalization leaves them as they were typed.
//! Yet each is drawn in its own place around the letter, so they look the same in any order.

use crate::{Slot, character, kind};

/// Khmer's subscript ro is drawn to the left, so it can change places with another subscript.
const SUBSCRIPT_RO: &str = "\u{17D2}\u{179A}";

/// The Burmese kinzi: an asat and a stacker, which put the letter before them on top of the next
/// letter. It belongs to that next letter, so it is never moved.
const KINZI: &str = "\u{103A}\u{1039}";

/// The sort key of a mark. Subscripts all have the same key and so keep their order, because a
/// change in their order can be seen.
type Rank = (Slot, char);

fn slot(c: char) -> Option<Slot> {
    character(c).slot
}

/// The mark or subscript letter that `text` begins with, and its sort key.
fn first_mark(text: &str) -> Option<(Rank, &str)> {
    let mut chars = text.chars();
    let c = chars.next()?;
    Some(match slot(c)? {
        _ if text.starts_with(KINZI) => return None,
        _ if text.starts_with(SUBSCRIPT_RO) => ((Slot::Medial, '\0'), SUBSCRIPT_RO),
        Slot::Stacker => {
            let letter = chars.next().filter(|&letter| kind(letter).is_letter())?;
            (
                (Slot::Subscript, '\0'),
                &text[..c.len_utf8() + letter.len_utf8()],
            )
        }
        Slot::Subscript => ((Slot::Subscript, '\0'), &text[..c.len_utf8()]),
        slot => ((slot, c), &text[..c.len_utf8()]),
    })
}

/// Sorts the marks of each letter of `text`, which must be in NFD. Returns `None` if they are
/// already in order.
pub fn in_mark_order(text: &str) -> Option<String> {
    let mut previous = None;
    let mut may_be_misplaced = |c| {
        let before = std::mem::replace(&mut previous, slot(c));
        previous == Some(Slot::Stacker) || previous.is_some() && before >= previous
    };
    if !text.chars().any(&mut may_be_misplaced) {
        return None;
    }
    let mut ordered: Option<String> = None;
    let (mut marks, mut at) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let start = at;
        marks.clear();
        while let Some((rank, mark)) = first_mark(&text[at..]) {
            marks.push((rank, mark));
            at += mark.len();
        }
        if marks.is_empty() {
            at += c.len_utf8();
        } else if !marks.is_sorted_by_key(|mark| mark.0) {
            marks.sort_by_key(|mark| mark.0);
            let sorted: String = marks.iter().map(|mark| mark.1).collect();
            ordered
                .get_or_insert_with(|| text.into())
                .replace_range(start..at, &sorted);
        }
    }
    ordered
}
