//! Tier 2: one table look-up a character.
//!
//! The scan proves that a string needs nothing. On the way it makes the two
//! changes that ordinary names need: it lowercases a letter, and composes a
//! letter with its accent. Composing keeps a string canonically equivalent, so
//! a result that passes the scan is the normal form.

use precis_context::is_plainly_rtl;
use precis_core::facts::{Facts, facts};

use super::{Buffer, Outcome, Rules, validity};
use crate::steps::{case, normalization};

/// Settles `input`, which is not empty, or gives up and leaves rubbish in `output`.
#[inline(never)]
pub(super) fn settle<B: Buffer>(rules: &Rules<'_>, input: &str, output: &mut B) -> Option<Outcome> {
    let start = output.as_str().len();
    let mut edit = Edit {
        rules,
        input,
        output,
        copied: 0,
    };
    let (mut seen, mut previous) = (Facts::NONE, Facts::NONE);
    let mut rest = input.chars();
    while let Some(c) = rest.next() {
        let mut current = facts(c);
        if current.any(rules.unsettled | previous.wary_of()) {
            current = edit.look_closer(c, input.len() - rest.as_str().len(), previous)?;
        }
        seen |= current;
        previous = current;
    }

    if rules.options.trimming.ends() && (input.starts_with(' ') || input.ends_with(' ')) {
        return None;
    }
    if edit.copied == 0 {
        let valid = !seen.any(rules.conditional)
            || !seen.any(Facts::CONTEXTUAL)
                && is_plainly_rtl(facts(input.chars().next()?), seen, previous)
            || validity::in_context(rules, input, seen);
        return valid.then_some(Outcome::Unchanged);
    }
    edit.copy_up_to(input.len());
    let valid = !seen.any(rules.conditional)
        || validity::in_context(rules, &output.as_str()[start..], seen);
    valid.then_some(Outcome::Written)
}

/// The result so far: what is in `output`, then the input from `copied` on.
struct Edit<'a, B> {
    rules: &'a Rules<'a>,
    input: &'a str,
    output: &'a mut B,
    copied: usize,
}

impl<B: Buffer> Edit<'_, B> {
    /// Deals with `c`, which ends at `end`, and gives the facts of what now stands there.
    #[inline(always)]
    fn look_closer(&mut self, c: char, end: usize, previous: Facts) -> Option<Facts> {
        let at = end - c.len_utf8();
        let current = facts(c);
        if current.any(self.rules.beyond_scan) {
            None
        } else if current.any(self.rules.unsettled) {
            let (lower, None) = case::lowercase(self.input, at, c) else {
                return None;
            };
            self.copy_up_to(at);
            self.put(lower, end, previous.wary_of())
        } else if current.any(Facts::SPACE) {
            (!self.rules.options.trimming.runs()).then_some(current)
        } else {
            self.combine(c, at, end)
        }
    }

    /// Deals with a character that may compose with the one before, or belong before it.
    #[inline(always)]
    fn combine(&mut self, c: char, at: usize, end: usize) -> Option<Facts> {
        let current = facts(c);
        let Some(form) = self.rules.options.normalization else {
            return Some(current);
        };
        let so_far = if self.copied == at {
            self.output.as_str()
        } else {
            &self.input[..at]
        };
        let before = so_far.chars().next_back()?;
        if !(form.composes() && current.any(Facts::COMBINES_BACKWARD)) {
            return normalization::in_order(before, c).then_some(current);
        }
        let composite = normalization::compose(before, c)?;
        self.copy_up_to(at);
        self.output
            .truncate(self.output.as_str().len() - before.len_utf8());
        self.put(composite, end, Facts::COMBINES_BACKWARD | Facts::NONSTARTER)
    }

    /// Writes `c` in place of the input up to `end`, if it needs no closer look itself.
    #[inline(always)]
    fn put(&mut self, c: char, end: usize, wary_of: Facts) -> Option<Facts> {
        self.output.push(c);
        self.copied = end;
        Some(facts(c)).filter(|current| !current.any(self.rules.unsettled | wary_of))
    }

    #[inline(always)]
    fn copy_up_to(&mut self, at: usize) {
        if self.copied == 0 {
            self.output.reserve(self.input.len());
        }
        if self.copied != at {
            self.output.push_str(&self.input[self.copied..at]);
        }
    }
}
