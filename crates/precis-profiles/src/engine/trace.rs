//! Replays the steps, to explain a result or to find an offender's origin. None
//! of this runs for a string that is accepted.

use alloc::string::String;
use alloc::vec::Vec;

use precis_core::facts::survey;

use super::pipeline::Text;
use super::{Operation, Rules};
use crate::error::Fault;
use crate::steps::Step;
use crate::{Error, Profile};

/// Each step that ran, with the string that it left.
pub type Trace = Vec<(Step, String)>;

/// What enforcement does to `input`, accepted or not.
pub fn trace(profile: &dyn Profile, input: &str) -> Trace {
    replay(&profile.rules(Operation::Enforcement), input)
}

fn replay(rules: &Rules<'_>, input: &str) -> Trace {
    let mut trace = Trace::new();
    Text::<String>::new(input, survey(input))
        .map(rules, |step, text| trace.push((step, text.into())));
    trace
}

/// Moves a fault from the result of `rules` to the character of `input` behind it.
#[cold]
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

/// The offset in `input` of the character behind the one at `offset` of its enforced form.
pub fn origin(profile: &dyn Profile, input: &str, offset: usize) -> usize {
    find_origin(&profile.rules(Operation::Enforcement), input, offset)
}

fn find_origin(rules: &Rules<'_>, input: &str, mut offset: usize) -> usize {
    let mut trace = replay(rules, input);
    while let Some((step, _)) = trace.pop() {
        let before = trace.last().map_or(input, |(_, text)| text);
        offset = step.origin(&rules.options, before, offset);
    }
    offset
}
