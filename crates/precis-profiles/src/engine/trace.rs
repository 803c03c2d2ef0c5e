//! Runs the mapping steps again, to explain a result or to find which character of the input a
//! refused character came from. Enforcing an accepted string runs none of this.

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

/// Maps `input`, and returns each step that ran together with its result.
pub(super) fn replay(rules: &Rules<'_>, input: &str) -> Vec<(Step, String)> {
    let mut trace = Vec::new();
    observe(rules, input, &mut |_, step, text| {
        trace.push((step, text.into()))
    });
    trace
}

/// Maps `input`, and calls `observer` after each step that runs.
pub(crate) fn observe(rules: &Rules<'_>, input: &str, observer: Observer<'_>) {
    Text::<Scratch>::new(input).map(&rules.choices, observer);
}

/// Takes a fault whose offset is in the mapped string, and returns an error that names the
/// character of `input` that the refused character came from.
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

/// Takes an offset in the mapped string, and returns the offset in `input` of the character that it
/// came from.
pub(crate) fn find_origin(rules: &Rules<'_>, input: &str, mut offset: usize) -> usize {
    let mut trace = replay(rules, input);
    while let Some((step, _)) = trace.pop() {
        let before = trace.last().map_or(input, |(_, text)| text);
        offset = step.origin(&rules.choices, before, offset);
    }
    offset
}

/// Finds the refused character of `result` in the input, without running the steps again. That
/// works if, up to that character, the two strings differ only in the case of letters that keep
/// their length. Otherwise the fault is left to be traced later.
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
    // Offsets cannot be compared if the profile has its own mappings, which can move any character.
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
