//! Tier 2: one table look-up a character.
//!
//! The scan proves that a string is in its final form. A character that needs mapping, or that may
//! interact with the one before it, goes to [`Edit`].

use precis_context::internal::is_plainly_rtl;
use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::scan::Scan;
use precis_core::internal::words::non_ascii_offsets;

use super::ascii::AsciiPart;
use super::edit::Edit;
use super::results::{Location, Mapped, PendingChecks};
use super::rules::Rules;
use crate::buffer::Buffer;

/// Maps `input`, whose ends need no trimming. On `None`, the caller must discard what was added to
/// `output`.
#[inline(always)]
pub(super) fn run<B: Buffer>(rules: &Rules<'_>, input: &str, output: &mut B) -> Option<Mapped> {
    let mut scan = Scan::START;
    scan.advance(input, rules.needs_mapping);
    if scan.at < input.len() || rules.lowercases(scan.seen) {
        return resume(rules, input, &mut scan, output);
    }
    Some(with_pending_checks(rules, Location::Input, input, &scan))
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
        match edit.map_character(c, scan.at) {
            Some(current) => scan.pass(c.len_utf8(), current),
            None if facts(c).any(rules.needs_pipeline) && edit.map_ascii_forms(scan) => {}
            None => return None,
        }
        scan.advance(input, rules.needs_mapping);
    }
    let (location, result) = edit.finish(scan.seen);
    Some(with_pending_checks(rules, location, result, scan))
}

/// [`run`] for a string whose ASCII characters tier 1 has checked, such as a Latin name with an
/// accent or two. It looks up only the other characters.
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
    for at in offsets {
        let c = input[at..].chars().next()?;
        let mut current = facts(c);
        if current.any(rules.needs_mapping | ScanFacts::COMBINES_BACKWARD | ScanFacts::NONSTARTER) {
            let previous = if at == scan.at {
                scan.last
            } else {
                facts(input.as_bytes()[at - 1].into())
            };
            if current.any(rules.needs_mapping | previous.interacts_with()) {
                current = edit.map_character(c, at)?;
            }
        }
        scan.at = at;
        scan.pass(c.len_utf8(), current);
    }
    let (location, _) = edit.finish(scan.seen);
    // The scan has not seen the direction of the ASCII, so it cannot settle the Bidi Rule.
    Some(Mapped {
        location,
        pending_checks: rules.checks_for(scan.seen),
    })
}

/// The result, with the checks that the scan could not rule out.
#[inline(always)]
fn with_pending_checks(
    rules: &Rules<'_>,
    location: Location,
    result: &str,
    &Scan { seen, last, .. }: &Scan,
) -> Mapped {
    let mut pending_checks = rules.checks_for(seen);
    if pending_checks == PendingChecks::BIDI_RULE
        && result.starts_with(|first| is_plainly_rtl(facts(first), seen, last))
    {
        pending_checks = PendingChecks::NONE;
    }
    Mapped {
        location,
        pending_checks,
    }
}
