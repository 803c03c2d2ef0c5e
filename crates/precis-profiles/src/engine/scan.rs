//! Tier 2: one table look-up a character.
//!
//! The scan proves that a string needs no mapping. It hands three kinds of character to [`Edit`]:
//! one that needs mapping, one that may combine or change places with the character before it, and
//! the first one that the string class refuses.

use precis_context::internal::is_plainly_rtl;
use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::scan::Scan;
use precis_core::internal::words::non_ascii_offsets;

use super::ascii::AsciiPart;
use super::edit::Edit;
use super::results::{Location, Mapped, PendingChecks};
use super::rules::Rules;
use crate::buffer::Buffer;

/// Maps `input`, whose ends need no trimming. Returns `None` if the string needs the pipeline, and
/// the caller must then discard what was added to `output`.
#[inline(always)]
pub(super) fn run<B: Buffer>(rules: &Rules<'_>, input: &str, output: &mut B) -> Option<Mapped> {
    let mut scan = Scan::START;
    scan.advance(input, rules.stops(&Scan::START));
    if scan.at < input.len() || rules.lowercases(scan.seen) {
        return resume(rules, input, &mut scan, output);
    }
    let mapped = Mapped {
        location: Location::Input,
        pending_checks: rules.checks_for(scan.seen),
    };
    Some(settle_bidi_rule(mapped, input, &scan))
}

#[inline(never)]
fn resume<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    scan: &mut Scan,
    output: &mut B,
) -> Option<Mapped> {
    let mut edit = Edit::new(rules, input, output);
    while let Some(c) = input[scan.at..].chars().next() {
        match edit.map_character(c, scan) {
            Some(current) => scan.pass(c.len_utf8(), current),
            None if facts(c).any(rules.needs_pipeline) && edit.map_ascii_forms(scan) => {}
            None => return None,
        }
        // After a jamo, stay in this loop. The next character is likely to be a jamo too, at which
        // the scan would stop at once.
        if !facts(c).any(ScanFacts::NOT_FREEFORM) {
            scan.advance(input, rules.stops(scan));
        }
    }
    let (mapped, result) = edit.finish(scan.seen);
    Some(settle_bidi_rule(mapped, result, scan))
}

/// A faster [`run`] for a string whose ASCII characters have already been checked, such as a Latin
/// name with an accent or two. It looks up only the other characters.
#[inline(never)]
pub(super) fn run_on_non_ascii<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    ascii_part: AsciiPart,
    output: &mut B,
) -> Option<Mapped> {
    let Some(offsets) = non_ascii_offsets(input) else {
        return run(rules, input, output);
    };
    let mut edit = Edit::new(rules, input, output);
    let capitals = if ascii_part.has_capitals {
        ScanFacts::ASCII_CAPITAL
    } else {
        ScanFacts::NONE
    };
    let mut scan = Scan {
        seen: capitals,
        ..Scan::START
    };
    let may_stop = rules.stops(&scan) | ScanFacts::COMBINES_BACKWARD | ScanFacts::NONSTARTER;
    for at in offsets {
        let c = input[at..].chars().next()?;
        let (follows_ascii, mut current) = (at != scan.at, facts(c));
        scan.at = at;
        if current.any(may_stop) {
            if follows_ascii {
                scan.last = facts(input.as_bytes()[at - 1].into());
            }
            current = edit.map_character(c, &scan)?;
        }
        scan.pass(c.len_utf8(), current);
    }
    // The Bidi Rule stays pending, because the scan skipped the ASCII characters and does not know
    // their direction.
    Some(edit.finish(scan.seen).0)
}

/// Drops the Bidi Rule from the pending checks, if the scan shows that `result` passes it.
#[inline(always)]
fn settle_bidi_rule(mut mapped: Mapped, result: &str, &Scan { seen, last, .. }: &Scan) -> Mapped {
    if mapped.pending_checks == PendingChecks::BIDI_RULE
        && result.starts_with(|first| is_plainly_rtl(facts(first), seen, last))
    {
        mapped.pending_checks = PendingChecks::NONE;
    }
    mapped
}
