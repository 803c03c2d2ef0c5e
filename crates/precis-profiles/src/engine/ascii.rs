//! Tier 1: printable ASCII, eight bytes at a time.
//!
//! Every class allows it, the space apart, and no rule but case mapping and
//! trimming touches it.

use precis_core::internal::words::{HIGH_BITS, for_each_word, within};

use super::rules::Rules;
use crate::IdentifierClass;

/// A string whose ASCII characters need nothing but, perhaps, lowercasing.
#[derive(Clone, Copy)]
pub(super) struct Plain {
    pub(super) has_capitals: bool,
    pub(super) is_all_ascii: bool,
}

/// The first byte of the characters after Latin Extended-B.
const BEYOND_LATIN: u8 = 0xCA;

/// Clears the ASCII characters of `input`, whose ends need no trimming. A string
/// that begins in another script has too few of them to be worth it.
#[inline(always)]
pub(super) fn clear(rules: &Rules<'_>, input: &str) -> Option<Plain> {
    let choices = &rules.choices;
    if *input.as_bytes().first()? >= BEYOND_LATIN {
        return None;
    }
    let lowest = if choices.class == IdentifierClass {
        b'!'
    } else {
        b' '
    };
    let (mut doubts, mut capitals, mut all) = (0, 0, 0);
    for_each_word(input.as_bytes(), |_, word| {
        let (seven_bits, is_ascii) = (word & !HIGH_BITS, !word);
        all |= word;
        doubts |= is_ascii & !within(seven_bits, lowest, b'~');
        capitals |= is_ascii & within(seven_bits, b'A', b'Z');
        if choices.trimming.runs() {
            let spaces = is_ascii & within(seven_bits, b' ', b' ');
            doubts |= spaces & spaces >> 8;
        }
    });
    (doubts & HIGH_BITS == 0).then_some(Plain {
        has_capitals: capitals & HIGH_BITS != 0,
        is_all_ascii: all & HIGH_BITS == 0,
    })
}
