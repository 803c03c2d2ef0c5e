//! The skeleton of UTS #39 §4, which is the same for strings that look alike. Ours is also
//! case-folded, so that `0`, whose skeleton is `O`, matches `o`.

use crate::tables::skeletons::{ENDS, FIRST_LISTED, INDEX, LISTED};
use crate::{TextFacts, character, nfd};

/// The case-folded skeleton of `text`, and the union of the flags of all its characters.
pub fn skeleton(text: &str) -> (String, TextFacts) {
    let (joined, facts, may_reorder) = join(text);
    // UTS #39 applies NFD before and after its mapping. The table's entries are already normalized,
    // so NFD is needed only if the marks of two neighbouring characters may change places.
    match may_reorder {
        true => (nfd(&join(&nfd(text)).0).into(), facts),
        false => (joined, facts),
    }
}

/// The case-folded skeleton of `c` on its own.
pub fn skeleton_of_character(c: char) -> String {
    join(c.encode_utf8(&mut [0; 4])).0
}

/// Joins the skeletons of the characters of `text`. It also returns the union of the flags of all
/// the characters, and whether the joined text may have marks out of canonical order.
fn join(text: &str) -> (String, TextFacts, bool) {
    // A skeleton can be longer than its text, since `m` becomes `rn`.
    let mut joined = String::with_capacity(text.len() + 8);
    let (mut all, mut previous, mut may_reorder) =
        (TextFacts::default(), TextFacts::default(), false);
    for c in text.chars() {
        let facts = character(c).facts;
        may_reorder |= previous.any(TextFacts::OPEN_AFTER) & facts.any(TextFacts::OPEN_BEFORE);
        (all, previous) = (all | facts, facts);
        match HANGUL.contains(&c) {
            true => jamo(c).for_each(|part| push_skeleton(part, &mut joined)),
            false => push_skeleton(c, &mut joined),
        }
    }
    (joined, all, may_reorder)
}

/// Appends the skeleton of `c`. A value of 0 in the index means that `c` is its own skeleton. A
/// value below [`FIRST_LISTED`] is the code point of a skeleton of one character. A higher value,
/// less `FIRST_LISTED`, is a position in the list of all other skeletons.
#[inline(always)]
fn push_skeleton(c: char, output: &mut String) {
    static COMMONEST: [u16; 0xF00] = INDEX.first();
    let value = COMMONEST.get(c as usize).copied();
    let value = value.unwrap_or_else(|| INDEX.get(c.into()));
    match value.checked_sub(FIRST_LISTED).map(usize::from) {
        None => output.push(
            char::from_u32(value.into())
                .filter(|_| value != 0)
                .unwrap_or(c),
        ),
        Some(number) => *output += &LISTED[ENDS[number].into()..ENDS[number + 1].into()],
    }
}

/// The Hangul syllables. The table leaves them out, because their jamo can be computed.
const HANGUL: std::ops::RangeInclusive<char> = '가'..='힣';

/// The two or three parts of a Hangul syllable (The Unicode Standard, §3.12).
fn jamo(syllable: char) -> impl Iterator<Item = char> {
    let number = u32::from(syllable) - u32::from(*HANGUL.start());
    let (leading, vowel, trailing) = (number / 588, number / 28 % 21, number % 28);
    let parts = [0x1100 + leading, 0x1161 + vowel, 0x11A7 + trailing];
    let count = if trailing == 0 { 2 } else { 3 };
    parts.into_iter().take(count).filter_map(char::from_u32)
}
