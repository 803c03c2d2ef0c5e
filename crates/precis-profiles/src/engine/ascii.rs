//! Tier 1: printable ASCII, eight bytes at a time.
//!
//! Every class allows it, the space apart, and no rule but case mapping and
//! trimming touches it.

use precis_core::words::{HIGH_BITS, for_each_word, within};

use super::{Buffer, Outcome, Rules};
use crate::IdentifierClass;

/// Settles `input`, which is not empty, if it is plain enough.
#[inline(always)]
pub(super) fn settle(rules: &Rules<'_>, input: &str, output: &mut impl Buffer) -> Option<Outcome> {
    let options = &rules.options;
    let bytes = input.as_bytes();
    let (first, last) = (*bytes.first()?, *bytes.last()?);
    if !(first | last).is_ascii() || options.trimming.ends() && (first == b' ' || last == b' ') {
        return None;
    }
    let lowest = if options.class == IdentifierClass {
        b'!'
    } else {
        b' '
    };
    let (mut doubts, mut capitals) = (0, 0);
    for_each_word(bytes, |word| {
        doubts |= word | !within(word, lowest, b'~');
        capitals |= within(word, b'A', b'Z');
        if options.trimming.runs() {
            let spaces = within(word, b' ', b' ');
            doubts |= spaces & spaces >> 8;
        }
    });
    if doubts & HIGH_BITS != 0 {
        return None;
    }
    if !options.case.maps() || capitals & HIGH_BITS == 0 {
        return Some(Outcome::Unchanged);
    }
    let start = output.as_str().len();
    output.reserve(input.len());
    output.push_str(input);
    output.as_mut_str()[start..].make_ascii_lowercase();
    Some(Outcome::Written)
}
