//! The directionality rule and the behavioral rules (RFC 8264 §7, steps 5 and 6).

use precis_classes::internal::refused_by;
use precis_context::check_bidi_rule;
use precis_core::internal::facts::{Facts, facts};

use super::rules::Rules;
use crate::Directionality;
use crate::error::{Cause, Fault};

/// Refuses the leftmost code point of `text` that is outside the repertoire.
pub(super) fn assigned(rules: &Rules<'_>, text: &str, seen: Facts) -> Result<(), Fault> {
    if !seen.any(Facts::UNASSIGNED) && rules.choices.repertoire.is_none() {
        return Ok(());
    }
    let unknown = |&(_, c): &(usize, char)| facts(c).any(Facts::UNASSIGNED) || rules.is_too_new(c);
    match text.char_indices().find(unknown) {
        Some((offset, c)) => Err(Fault::at(offset, c, Cause::Unassigned(rules.repertoire()))),
        None => Ok(()),
    }
}

/// Checks the class, the exclusions and the Bidi Rule, whichever tier made `result`. `seen` has at
/// least those of its facts that need a check.
#[inline(never)]
pub(super) fn check(rules: &Rules<'_>, result: &str, seen: Facts) -> Result<(), Fault> {
    allowed(rules, result, seen)?;
    directional(rules, result, seen)
}

/// Refuses the leftmost character that the class or an exclusion does.
fn allowed(rules: &Rules<'_>, text: &str, seen: Facts) -> Result<(), Fault> {
    let class = rules.choices.class;
    let needs_check = seen.any(refused_by(class) | Facts::CONTEXTUAL);
    let refused = if needs_check {
        class.check(text).err()
    } else {
        None
    };
    let before = &text[..refused.as_ref().map_or(text.len(), |error| error.offset())];
    if !rules.leaves_alone(before) {
        for (offset, c) in before.char_indices() {
            if let Some(cause) = rules.exclusion(c) {
                return Err(Fault::at(offset, c, cause));
            }
        }
    }
    refused.map_or(Ok(()), |error| {
        Err(Fault::at(
            error.offset(),
            error.character(),
            Cause::Class(error.reason()),
        ))
    })
}

/// Applies the Bidi Rule, if the profile has it and `text` is right-to-left.
fn directional(rules: &Rules<'_>, text: &str, seen: Facts) -> Result<(), Fault> {
    if rules.choices.directionality == Directionality::None || !seen.any(Facts::RTL) {
        return Ok(());
    }
    check_bidi_rule(text).map_err(|error| {
        Fault::at(
            error.offset(),
            error.character(),
            Cause::Bidi(error.condition()),
        )
    })
}
