//! Tier 1: printable ASCII, eight bytes at a time.
//!
//! Every string class allows printable ASCII other than the space. Only case mapping and trimming
//! can change it.

use precis_core::internal::words::{HIGH_BITS, for_each_word, within};

use super::rules::Rules;
use crate::IdentifierClass;

/// What the check of a string's ASCII characters found, if they need at most lowercasing.
#[derive(Clone, Copy)]
pub(super) struct AsciiPart {
    pub(super) has_capitals: bool,
    pub(super) is_all_ascii: bool,
}

/// In UTF-8, a first byte of this value or more begins a character after Latin Extended-B.
const BEYOND_LATIN: u8 = 0xCA;

/// Checks the ASCII characters of `input`, whose ends need no trimming.
///
/// Returns `None` if one of them needs more than lowercasing. It also returns `None` at once if the
/// string begins with a letter that is not Latin, since such a string has little ASCII to check.
#[inline(always)]
pub(super) fn classify(rules: &Rules<'_>, input: &str) -> Option<AsciiPart> {
    let choices = &rules.choices;
    if *input.as_bytes().first()? >= BEYOND_LATIN {
        return None;
    }
    let lowest = if choices.class == IdentifierClass {
        b'!'
    } else {
        b' '
    };
    let (mut other_ascii, mut capitals, mut all) = (0, 0, 0);
    for_each_word(input.as_bytes(), |_, word| {
        let (seven_bits, is_ascii) = (word & !HIGH_BITS, !word);
        all |= word;
        other_ascii |= is_ascii & !within(seven_bits, lowest, b'~');
        capitals |= is_ascii & within(seven_bits, b'A', b'Z');
        if choices.trimming.runs() {
            let spaces = is_ascii & within(seven_bits, b' ', b' ');
            other_ascii |= spaces & spaces >> 8;
        }
    });
    (other_ascii & HIGH_BITS == 0).then_some(AsciiPart {
        has_capitals: capitals & HIGH_BITS != 0,
        is_all_ascii: all & HIGH_BITS == 0,
    })
}
