//! Tier 3: the order of operations of RFC 8264 §7, step by step.

use core::ops::ControlFlow;

use precis_core::internal::facts::{Facts, survey};

use super::outcome::{Outcome, Refusal, Settled};
use super::rules::Rules;
use super::shortcut::shortcut;
use super::validity;
use crate::buffer::Buffer;
use crate::choices::Choices;
use crate::error::Fault;
use crate::steps::Step;

/// The first application of the rules, and three more (RFC 8264 §7).
const PASSES: usize = 4;

/// Gives any `input` its final form, or the fault that it has whatever its characters.
#[inline(never)]
pub(super) fn settle<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    output: &mut B,
) -> Result<Settled, Refusal> {
    let limit = rules.choices.max_input_len;
    if input.len() > limit {
        return Err(Refusal::Input(Fault::TooLong { limit }));
    }
    let start = output.as_str().len();
    let mut text = Text::<B::Working>::new(input);
    let seen_in_input = text.seen;
    // Mostly one step is all that stands in the way of the first two tiers. But they would
    // apply a profile's own lists twice, and not know of a code point that ICU4X has mapped away.
    let may_go_back = rules.watch_nothing() && !seen_in_input.any(Facts::UNASSIGNED);
    let ending = text.map(&rules.choices, &mut |pass, _, so_far| {
        // They may take a pass or two, which is too many after the first.
        if pass > 0 || !may_go_back {
            return ControlFlow::Continue(());
        }
        let Some(settled) = shortcut(rules, so_far, output) else {
            output.truncate(start);
            return ControlFlow::Continue(());
        };
        if settled.outcome == Outcome::Unchanged {
            output.append(so_far);
        }
        ControlFlow::Break(settled.doubts)
    });
    let doubts = match ending {
        ControlFlow::Break(doubts) => doubts,
        ControlFlow::Continue(is_stable) => {
            let (result, seen) = (text.as_str(), text.seen);
            check_whole(rules, (input, seen_in_input), (result, seen), is_stable)?;
            if result != input {
                output.append(result);
            }
            // The profile's exclusions are yet to be looked for, whatever the facts.
            seen | Facts::CONTEXTUAL
        }
    };
    let outcome = match &output.as_str()[start..] {
        result if result.is_empty() || result == input => Outcome::Unchanged,
        _ => Outcome::Written,
    };
    if outcome == Outcome::Unchanged {
        output.truncate(start);
    }
    Ok(Settled { outcome, doubts })
}

/// The faults that come before those of the class, in their order.
fn check_whole(
    rules: &Rules<'_>,
    (input, seen_in_input): (&str, Facts),
    (result, seen): (&str, Facts),
    is_stable: bool,
) -> Result<(), Refusal> {
    let limit = rules.max_result_len();
    if result.len() > limit {
        return Err(Refusal::Input(Fault::TooLong { limit }));
    }
    // A newer ICU4X may have mapped a character that we do not know onto one that we do.
    validity::assigned(rules, input, seen_in_input).map_err(Refusal::Input)?;
    validity::assigned(rules, result, seen).map_err(Refusal::Result)?;
    match (is_stable, result.is_empty()) {
        (false, _) => Err(Refusal::Input(Fault::Unstable)),
        (_, true) => Err(Refusal::Input(Fault::Empty)),
        _ => Ok(()),
    }
}

/// Sees the pass, the step and the string that the step left. It may end the mapping.
type Observer<'a, T> = &'a mut dyn FnMut(usize, Step, &str) -> ControlFlow<T>;

/// A string on its way through the steps. It is copied only when one may change it.
pub(super) struct Text<'a, W> {
    input: &'a str,
    /// One for the string before the pass, one for the string now, and one for the next.
    buffers: [W; 3],
    /// Which of them holds the string now. `None` is the input.
    current: Option<usize>,
    /// The facts of that string.
    seen: Facts,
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

    /// Applies the rules until a pass changes nothing, and tells whether one did.
    pub(super) fn map<T>(
        &mut self,
        choices: &Choices<'_>,
        observe: Observer<'_, T>,
    ) -> ControlFlow<T, bool> {
        for pass in 0..PASSES {
            let before_pass = self.current;
            let composition = (pass == 0).then_some(Step::Composition);
            for step in composition.into_iter().chain(Step::PASS) {
                if step.may_change(choices, self.as_str(), self.seen) {
                    self.apply(step, choices, before_pass);
                    observe(pass, step, self.as_str())?;
                    self.seen = survey(self.as_str());
                }
            }
            if self.as_str() == self.get(before_pass) {
                return ControlFlow::Continue(true);
            }
        }
        ControlFlow::Continue(false)
    }

    /// Applies `step`, without writing over the string that is `kept`.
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
