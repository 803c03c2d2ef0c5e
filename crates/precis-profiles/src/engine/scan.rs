//! Tier 2: one table look-up a character.
//!
//! The scan proves that a string is in its final form. A character that is
//! unsettled, or that may act on the one before it, goes to [`Edit`].

use precis_context::internal::is_plainly_rtl;
use precis_core::internal::facts::{Facts, facts};
use precis_core::internal::scan::Scan;
use precis_core::internal::words::non_ascii_offsets;

use super::ascii::Plain;
use super::edit::Edit;
use super::outcome::{Outcome, Settled};
use super::rules::Rules;
use crate::buffer::Buffer;

/// Settles `input`, whose ends need no trimming, or gives up and leaves rubbish in `output`.
#[inline(always)]
pub(super) fn settle<B: Buffer>(rules: &Rules<'_>, input: &str, output: &mut B) -> Option<Settled> {
    let mut scan = Scan::START;
    scan.advance(input, rules.unsettled);
    if scan.at < input.len() || rules.lowercases(scan.seen) {
        return resume(rules, input, &mut scan, output);
    }
    Some(settled(rules, Outcome::Unchanged, input, &scan))
}

#[inline(never)]
fn resume<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    scan: &mut Scan,
    output: &mut B,
) -> Option<Settled> {
    let mut edit = Edit::new(rules, input, output);
    while let Some(c) = input[scan.at..].chars().next() {
        match edit.look_closer(c, scan.at) {
            Some(current) => scan.pass(c.len_utf8(), current),
            None if facts(c).any(rules.beyond_scan) && edit.make_plain(scan) => {}
            None => return None,
        }
        scan.advance(input, rules.unsettled);
    }
    let (outcome, result) = edit.finish(scan.seen);
    Some(settled(rules, outcome, result, scan))
}

/// [`settle`] for a string whose ASCII characters tier 1 has cleared, such as a
/// Latin name with an accent or two. It looks up only the others.
#[inline(never)]
pub(super) fn settle_the_rest<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    plain: Plain,
    output: &mut B,
) -> Option<Settled> {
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
    let (outcome, result) = edit.finish(scan.seen);
    Some(settled(rules, outcome, result, &scan))
}

/// The result, with the doubts that the scan has left about it.
#[inline(always)]
fn settled(
    rules: &Rules<'_>,
    outcome: Outcome,
    result: &str,
    &Scan { seen, last, .. }: &Scan,
) -> Settled {
    let mut doubts = seen & rules.doubtful;
    let is_plainly_rtl = || {
        result
            .chars()
            .next()
            .is_some_and(|first| is_plainly_rtl(facts(first), seen, last))
    };
    if doubts != Facts::NONE && doubts & Facts::RTL == doubts && is_plainly_rtl() {
        doubts = Facts::NONE;
    }
    Settled { outcome, doubts }
}
