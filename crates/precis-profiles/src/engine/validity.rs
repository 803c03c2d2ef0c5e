//! The directionality rule and the behavioral rules (RFC 8264 §7, steps 5 and 6).

use precis_context::check_bidi_rule;
use precis_core::internal::facts::{ScanFacts, facts};

use super::results::PendingChecks;
use super::rules::Rules;
use crate::error::{Cause, Fault};

/// Refuses the leftmost code point of `text` that is outside the repertoire.
pub(super) fn assigned(rules: &Rules<'_>, text: &str, seen: ScanFacts) -> Result<(), Fault> {
    if !seen.any(ScanFacts::UNASSIGNED) && rules.choices.repertoire.is_none() {
        return Ok(());
    }
    let unknown =
        |&(_, c): &(usize, char)| facts(c).any(ScanFacts::UNASSIGNED) || rules.is_too_new(c);
    match text.char_indices().find(unknown) {
        Some((offset, c)) => Err(Fault::at(offset, c, Cause::Unassigned(rules.repertoire()))),
        None => Ok(()),
    }
}

/// Runs the `pending` checks on a mapped string, whether the fast path or the pipeline mapped it.
#[inline(never)]
pub(super) fn check(rules: &Rules<'_>, result: &str, pending: PendingChecks) -> Result<(), Fault> {
    allowed(rules, result, pending)?;
    if !pending.has(PendingChecks::BIDI_RULE) {
        return Ok(());
    }
    check_bidi_rule(result).map_err(|error| {
        let cause = Cause::Bidi(error.condition());
        Fault::at(error.offset(), error.character(), cause)
    })
}

/// Fails at the leftmost character that the string class refuses or the profile excludes.
fn allowed(rules: &Rules<'_>, text: &str, pending: PendingChecks) -> Result<(), Fault> {
    let by_class = match pending.has(PendingChecks::CLASS) {
        true => class_from(rules, text, 0),
        false => Ok(()),
    };
    let before = match by_class {
        Err(Fault::Character { offset, .. }) => &text[..offset],
        _ => text,
    };
    if pending.has(PendingChecks::EXCLUSIONS) && !rules.leaves_alone(before) {
        for (offset, c) in before.char_indices() {
            if let Some(cause) = rules.exclusion(c) {
                return Err(Fault::at(offset, c, cause));
            }
        }
    }
    by_class
}

/// Fails at the leftmost character of `text` that the string class refuses, looking only from the
/// offset `start` on.
pub(super) fn class_from(rules: &Rules<'_>, text: &str, start: usize) -> Result<(), Fault> {
    rules.choices.class.check(&text[start..]).map_err(|error| {
        let cause = Cause::Class(error.reason());
        Fault::at(start + error.offset(), error.character(), cause)
    })
}
