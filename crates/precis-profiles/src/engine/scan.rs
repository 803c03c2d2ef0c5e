//! Tier 2: one table look-up a character.
//!
//! The scan proves that a string needs nothing. On the way it makes the two
//! changes that ordinary names need: it lowercases a letter, and composes a
//! letter with its accent. Composing keeps a string canonically equivalent, so
//! a result that passes the scan is the normal form.

use precis_context::is_plainly_rtl;
use precis_core::facts::{Facts, facts};
use precis_core::scan::Scan;
use precis_core::words::non_ascii_offsets;

use super::ascii::Plain;
use super::{Buffer, Outcome, Rules, validity};
use crate::steps::{case, normalization};

/// Settles `input`, whose ends need no trimming, or gives up and leaves rubbish in `output`.
#[inline(always)]
pub(super) fn settle<B: Buffer>(rules: &Rules<'_>, input: &str, output: &mut B) -> Option<Outcome> {
    let mut scan = Scan::START;
    scan.advance(input, rules.unsettled);
    if scan.at < input.len() || rules.lowercases(scan.seen) {
        return resume(rules, input, &mut scan, output);
    }
    is_valid(rules, input, &scan).then_some(Outcome::Unchanged)
}

#[inline(never)]
fn resume<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    scan: &mut Scan,
    output: &mut B,
) -> Option<Outcome> {
    let mut edit = Edit::new(rules, input, output);
    while let Some(c) = input[scan.at..].chars().next() {
        scan.pass(c.len_utf8(), edit.look_closer(c, scan.at)?);
        scan.advance(input, rules.unsettled);
    }
    edit.finish(scan)
}

/// [`settle`] for a string whose ASCII characters tier 1 has cleared, such as a
/// Latin name with an accent or two. It looks up only the others.
#[inline(never)]
pub(super) fn settle_the_rest<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    plain: Plain,
    output: &mut B,
) -> Option<Outcome> {
    let Some(offsets) = non_ascii_offsets(input) else {
        return settle(rules, input, output);
    };
    let mut edit = Edit::new(rules, input, output);
    // What was skipped may be left-to-right, which rules out the shortcut for the Bidi Rule.
    let capitals = if plain.has_capitals {
        Facts::ASCII_CAPITAL
    } else {
        Facts::NONE
    };
    let mut scan = Scan {
        seen: capitals | Facts::BIDI_L,
        ..Scan::START
    };
    for at in offsets {
        let c = input[at..].chars().next()?;
        let mut current = facts(c);
        if current.any(rules.unsettled | Facts::COMBINES_BACKWARD | Facts::NONSTARTER) {
            let previous = if at == scan.at {
                scan.last
            } else {
                facts(input.as_bytes()[at - 1].into())
            };
            if current.any(rules.unsettled | previous.wary_of()) {
                current = edit.look_closer(c, at)?;
            }
        }
        scan.at = at;
        scan.pass(c.len_utf8(), current);
    }
    edit.finish(&scan)
}

/// Whether the characters that depend on the rest of `result` are allowed in it.
#[inline(always)]
fn is_valid(rules: &Rules<'_>, result: &str, &Scan { seen, last, .. }: &Scan) -> bool {
    let plainly_rtl = || {
        result
            .chars()
            .next()
            .is_some_and(|first| is_plainly_rtl(facts(first), seen, last))
    };
    !seen.any(rules.conditional)
        || !seen.any(Facts::CONTEXTUAL) && plainly_rtl()
        || validity::in_context(rules, result, seen)
}

/// The result so far: what is in `output`, then the input from `copied` on.
/// ASCII capitals stay until the end, when they are lowercased all at once.
struct Edit<'a, B> {
    rules: &'a Rules<'a>,
    input: &'a str,
    output: &'a mut B,
    copied: usize,
    /// Where in `output` the result begins.
    start: usize,
}

impl<'a, B: Buffer> Edit<'a, B> {
    #[inline(always)]
    fn new(rules: &'a Rules<'a>, input: &'a str, output: &'a mut B) -> Self {
        Edit {
            rules,
            input,
            copied: 0,
            start: output.as_str().len(),
            output,
        }
    }

    #[inline(always)]
    fn finish(mut self, scan: &Scan) -> Option<Outcome> {
        let (rules, input) = (self.rules, self.input);
        if self.copied == 0 && !rules.lowercases(scan.seen) {
            return is_valid(rules, input, scan).then_some(Outcome::Unchanged);
        }
        self.copy_up_to(input.len());
        let result = &mut self.output.as_mut_str()[self.start..];
        if rules.lowercases(scan.seen) {
            result.make_ascii_lowercase();
        }
        is_valid(rules, result, scan).then_some(Outcome::Written)
    }

    /// Deals with `c`, which stands at `at`, and gives the facts of what stands there now.
    #[inline(always)]
    fn look_closer(&mut self, c: char, at: usize) -> Option<Facts> {
        let (current, end) = (facts(c), at + c.len_utf8());
        if current.any(self.rules.beyond_scan) {
            None
        } else if current.any(self.rules.unsettled) {
            self.copy_up_to(at);
            self.copied = end;
            let Some(lower) = current.regular_lowercase(c) else {
                return self.put_irregular_lowercase(c, at);
            };
            self.output.push(lower);
            Some(current)
        } else if current.any(Facts::SPACE) {
            (!self.rules.options.trimming.runs()).then_some(current)
        } else {
            self.combine(c, at, end)
        }
    }

    #[inline(always)]
    fn put_irregular_lowercase(&mut self, c: char, at: usize) -> Option<Facts> {
        let (lower, dot) = case::lowercase(self.input, at, c);
        let current = self.put(lower)?;
        // Only `İ` has one, and that dot composes with no `i`.
        match dot {
            Some(dot) => Some(current | self.put(dot)?),
            None => Some(current),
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
        let mut before = so_far.chars().next_back()?;
        if self.rules.options.case.maps() {
            before.make_ascii_lowercase();
        }
        if !(form.composes() && current.any(Facts::COMBINES_BACKWARD)) {
            return normalization::in_order(before, c).then_some(current);
        }
        let composite = normalization::compose(before, c)?;
        self.copy_up_to(at);
        self.output
            .truncate(self.output.as_str().len() - before.len_utf8());
        self.copied = end;
        self.put(composite)
            .filter(|composite| !composite.any(Facts::COMBINES_BACKWARD))
    }

    /// Writes `c` and gives its facts, unless it is unsettled itself.
    #[inline(always)]
    fn put(&mut self, c: char) -> Option<Facts> {
        self.output.push(c);
        Some(facts(c)).filter(|current| !current.any(self.rules.unsettled))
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
