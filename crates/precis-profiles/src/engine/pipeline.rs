//! Tier 3: the order of operations of RFC 8264 §7, step by step.

use precis_core::facts::{Facts, survey};

use super::{Buffer, Operation, Outcome, Refusal, Rules, validity};
use crate::error::Fault;
use crate::steps::Step;

/// The first application of the rules, and three more (RFC 8264 §7).
const PASSES: usize = 4;

/// Decides any `input`, reporting the first of its faults.
#[cold]
#[inline(never)]
pub(super) fn decide<B: Buffer>(
    rules: &Rules<'_>,
    operation: Operation,
    input: &str,
    output: &mut B,
) -> Result<Outcome, Refusal> {
    let in_input = |fault| Refusal { fault, after: None };
    let limit = rules.options.max_input_len;
    if input.len() > limit {
        return Err(in_input(Fault::TooLong { limit }));
    }
    let seen_in_input = survey(input);
    let mut text = Text::<B::Working>::new(input, seen_in_input);
    let stable = text.map(rules, |_, _| {});
    let (result, seen) = (text.as_str(), text.seen);
    let changed = result != input;
    let in_result = |fault| Refusal {
        fault,
        after: changed.then_some(operation),
    };

    let limit = rules.max_result_len();
    if result.len() > limit {
        return Err(in_input(Fault::TooLong { limit }));
    }
    // A newer ICU4X may have mapped a character that we do not know onto one that we do.
    validity::assigned(rules, input, seen_in_input).map_err(in_input)?;
    validity::assigned(rules, result, seen).map_err(in_result)?;
    if !stable {
        return Err(in_input(Fault::Unstable));
    }
    if result.is_empty() {
        return Err(in_input(Fault::Empty));
    }
    validity::allowed(rules, result, seen).map_err(in_result)?;
    validity::directional(rules, result, seen).map_err(in_result)?;

    if !changed {
        return Ok(Outcome::Unchanged);
    }
    output.append(result);
    Ok(Outcome::Written)
}

/// A string on its way through the steps. It is copied only when one changes it.
pub(super) struct Text<'a, W> {
    input: &'a str,
    /// What the last pass left, if it was not the input.
    before_pass: Option<W>,
    /// What the last step of this pass left, if it was not that.
    current: Option<W>,
    seen: Facts,
}

impl<'a, W: Buffer> Text<'a, W> {
    pub(super) fn new(input: &'a str, seen: Facts) -> Self {
        Text {
            input,
            before_pass: None,
            current: None,
            seen,
        }
    }

    fn as_str(&self) -> &str {
        self.current.as_ref().map_or(self.before_pass(), W::as_str)
    }

    fn before_pass(&self) -> &str {
        self.before_pass.as_ref().map_or(self.input, W::as_str)
    }

    /// Applies the mappings until a pass changes nothing, and tells whether one did.
    /// `observe` sees the result of each step that ran.
    pub(super) fn map(&mut self, rules: &Rules<'_>, mut observe: impl FnMut(Step, &str)) -> bool {
        for pass in 0..PASSES {
            let composition = (pass == 0).then_some(Step::Composition);
            for step in composition.into_iter().chain(Step::ALL) {
                if step.may_change(&rules.options, self.as_str(), self.seen) {
                    let mut next = W::default();
                    next.reserve(self.as_str().len());
                    step.apply(&rules.options, self.as_str(), &mut next);
                    observe(step, next.as_str());
                    self.seen = survey(next.as_str());
                    self.current = Some(next);
                }
            }
            if self.as_str() == self.before_pass() {
                return true;
            }
            self.before_pass = self.current.take();
        }
        false
    }
}
