//! Tier 3: the order of operations of RFC 8264 §7, step by step.

use precis_core::internal::facts::{ScanFacts, survey};

use super::results::{Location, Mapped, PendingChecks, UntracedFault};
use super::rules::Rules;
use super::validity;
use crate::buffer::Buffer;
use crate::choices::Choices;
use crate::error::Fault;
use crate::steps::Step;

/// The most times that the rules are applied: once, and then three more times (RFC 8264 §7).
const PASSES: usize = 4;

/// Maps `input`. Fails if it is too long, unassigned, unstable or empty. The caller checks the
/// class and the Bidi Rule.
#[inline(never)]
pub(super) fn run<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    output: &mut B,
) -> Result<Mapped, UntracedFault> {
    let limit = rules.choices.max_input_len;
    if input.len() > limit {
        return Err(UntracedFault::Input(Fault::TooLong { limit }));
    }
    let mut text = Text::<B::Working>::new(input);
    let seen_in_input = text.seen;
    let is_stable = text.map(&rules.choices, &mut |_, _, _| {});
    let (result, seen) = (text.as_str(), text.seen);
    check_whole(rules, (input, seen_in_input), (result, seen), is_stable)?;
    let location = if result == input {
        Location::Input
    } else {
        output.append(result);
        Location::Buffer
    };
    Ok(Mapped {
        location,
        // The pipeline has not looked for excluded characters, so that check is always pending.
        pending_checks: rules.checks_for(seen).with(PendingChecks::EXCLUSIONS, true),
    })
}

/// Checks the length, the repertoire, stability and emptiness. These faults are reported ahead of
/// any fault of the string class.
fn check_whole(
    rules: &Rules<'_>,
    (input, seen_in_input): (&str, ScanFacts),
    (result, seen): (&str, ScanFacts),
    is_stable: bool,
) -> Result<(), UntracedFault> {
    let limit = rules.max_result_len();
    if result.len() > limit {
        return Err(UntracedFault::Input(Fault::TooLong { limit }));
    }
    // Check the input as well as the result. An ICU4X with a newer Unicode could normalize a
    // character that is unassigned in our tables to an assigned one.
    validity::assigned(rules, input, seen_in_input).map_err(UntracedFault::Input)?;
    validity::assigned(rules, result, seen).map_err(UntracedFault::Result)?;
    match (is_stable, result.is_empty()) {
        (false, _) => Err(UntracedFault::Input(Fault::Unstable)),
        (_, true) => Err(UntracedFault::Input(Fault::Empty)),
        _ => Ok(()),
    }
}

/// A function that is called after each step, with the number of the pass, the step and its result.
pub(crate) type Observer<'a> = &'a mut dyn FnMut(usize, Step, &str);

/// A string that is being mapped. It borrows the input until a step may change it.
pub(super) struct Text<'a, W> {
    input: &'a str,
    /// Three buffers, because the string from before the pass and the current string must both be
    /// kept while a step writes the next one.
    buffers: [W; 3],
    /// The index of the buffer that holds the current string, or `None` if that is still the input.
    current: Option<usize>,
    /// The union of the flags of all the current string's characters.
    seen: ScanFacts,
}

impl<'a, W: Buffer> Text<'a, W> {
    pub(super) fn new(input: &'a str) -> Self {
        Text {
            input,
            buffers: Default::default(),
            current: None,
            seen: survey(input),
        }
    }

    fn as_str(&self) -> &str {
        self.get(self.current)
    }

    fn get(&self, place: Option<usize>) -> &str {
        place.map_or(self.input, |place| self.buffers[place].as_str())
    }

    /// Applies the rules again and again, until a pass changes nothing. Returns false if the last
    /// pass allowed still changed the string.
    pub(super) fn map(&mut self, choices: &Choices<'_>, observe: Observer<'_>) -> bool {
        for pass in 0..PASSES {
            let before_pass = self.current;
            let composition = (pass == 0).then_some(Step::Composition);
            for step in composition.into_iter().chain(Step::PASS) {
                if step.may_change(choices, self.as_str(), self.seen) {
                    self.apply(step, choices, before_pass);
                    observe(pass, step, self.as_str());
                    self.seen = survey(self.as_str());
                }
            }
            if self.as_str() == self.get(before_pass) {
                return true;
            }
        }
        false
    }

    /// Applies `step` to the current string. The result goes to a buffer other than the one at the
    /// index `kept`.
    fn apply(&mut self, step: Step, choices: &Choices<'_>, kept: Option<usize>) {
        let next = (0..2)
            .find(|&place| ![self.current, kept].contains(&Some(place)))
            .unwrap_or(2);
        let mut text = self.input;
        let mut target = None;
        for (place, buffer) in self.buffers.iter_mut().enumerate() {
            if place == next {
                target = Some(buffer);
            } else if Some(place) == self.current {
                text = buffer.as_str();
            }
        }
        if let Some(target) = target {
            target.truncate(0);
            target.reserve(text.len());
            step.apply(choices, text, target);
        }
        self.current = Some(next);
    }
}
