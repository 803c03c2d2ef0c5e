//! Replays the steps, to explain a result or to find an offender's origin. None
//! of this runs for a string that is accepted.

use alloc::string::String;
use alloc::vec::Vec;

use precis_core::internal::facts::facts;

use super::pipeline::{Observer, Text};
use super::results::UntracedFault;
use super::rules::Rules;
use crate::Error;
use crate::buffer::Scratch;
use crate::error::Fault;
use crate::steps::Step;

/// Each step that ran, with the string that it left.
pub(super) fn replay(rules: &Rules<'_>, input: &str) -> Vec<(Step, String)> {
    let mut trace = Vec::new();
    observe(rules, input, &mut |_, step, text| {
        trace.push((step, text.into()))
    });
    trace
}

/// Shows `observer` the pass, the step and the result of each step that runs.
pub(crate) fn observe(rules: &Rules<'_>, input: &str, observer: Observer<'_>) {
    Text::<Scratch>::new(input).map(&rules.choices, observer);
}

/// Moves a fault from the result of `rules` to the character of `input` behind it.
pub(crate) fn blame(rules: &Rules<'_>, input: &str, mut fault: Fault) -> Error {
    if let Fault::Character {
        character, offset, ..
    } = &mut fault
    {
        *offset = find_origin(rules, input, *offset);
        *character = input[*offset..].chars().next().unwrap_or(*character);
    }
    Error(fault)
}

/// The offset in `input` of the character behind the one at `offset` of its result.
pub(crate) fn find_origin(rules: &Rules<'_>, input: &str, mut offset: usize) -> usize {
    let mut trace = replay(rules, input);
    while let Some((step, _)) = trace.pop() {
        let before = trace.last().map_or(input, |(_, text)| text);
        offset = step.origin(&rules.choices, before, offset);
    }
    offset
}

/// Finds a fault of `result` in the input without replaying the steps. That works if, up to the
/// offender, the two differ only in the case of letters that keep their length.
#[inline]
pub(super) fn locate_without_replay(
    rules: &Rules<'_>,
    input: &str,
    result: &str,
    fault: Fault,
) -> UntracedFault {
    let Fault::Character {
        cause,
        offset,
        offender,
        ..
    } = fault
    else {
        return UntracedFault::Input(fault);
    };
    let end = offset + offender.len_utf8();
    let is_same_letter = |(typed, mapped): (char, char)| {
        typed == mapped
            || facts(typed).regular_lowercase(typed) == Some(mapped)
                && typed.len_utf8() == mapped.len_utf8()
    };
    let lines_up = |typed: &&str| {
        let mapped = &result[..end];
        typed.eq_ignore_ascii_case(mapped) || typed.chars().zip(mapped.chars()).all(is_same_letter)
    };
    // A profile's own mappings can put any character anywhere.
    let typed = input
        .get(..end)
        .filter(|_| rules.has_no_lists())
        .filter(lines_up);
    match typed.and_then(|typed| typed.chars().next_back()) {
        Some(character) => UntracedFault::Input(Fault::Character {
            cause,
            character,
            offset,
            offender,
        }),
        None => UntracedFault::Result(fault),
    }
}
