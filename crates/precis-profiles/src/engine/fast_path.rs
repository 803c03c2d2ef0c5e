//! The fast path, which the engine tries first: the ASCII check, and then the table scan.

use super::results::{Location, Mapped, PendingChecks};
use super::rules::Rules;
use super::{ascii, scan};
use crate::buffer::Buffer;

/// Tries to map `input` on the fast path. Returns `None` if the string needs the pipeline, which
/// includes a string that is too long or that the profile's own lists apply to. The caller must
/// then discard what was added to `output`.
#[inline(always)]
pub(super) fn try_fast(rules: &Rules<'_>, input: &str, output: &mut impl Buffer) -> Option<Mapped> {
    if input.len() > rules.choices.max_input_len {
        return None;
    }
    let start = output.as_str().len();
    let mapped = map(rules, input, output)?;
    let is_final = match mapped.location {
        Location::Input => rules.accepts_unchanged(input),
        Location::Buffer => {
            rules.leaves_alone(input) && rules.accepts_unchanged(&output.as_str()[start..])
        }
    };
    is_final.then_some(mapped)
}

#[inline(always)]
fn map(rules: &Rules<'_>, input: &str, output: &mut impl Buffer) -> Option<Mapped> {
    let text = match input.as_bytes() {
        [b' ', ..] | [.., b' '] if rules.choices.trimming.ends() => input.trim_matches(' '),
        _ => input,
    };
    if text.is_empty() {
        return None;
    }
    let valid = |location| Mapped {
        location,
        pending_checks: PendingChecks::NONE,
    };
    let mut mapped = match ascii::classify(rules, text) {
        Some(ascii_part) if !ascii_part.is_all_ascii => {
            scan::run_on_non_ascii(rules, text, ascii_part, output)?
        }
        Some(ascii_part) if ascii_part.has_capitals && rules.choices.case.maps() => {
            output.append(text).make_ascii_lowercase();
            valid(Location::Buffer)
        }
        Some(_) => valid(Location::Input),
        None => scan::run(rules, text, output)?,
    };
    if mapped.location == Location::Input && text.len() != input.len() {
        output.append(text);
        mapped.location = Location::Buffer;
    }
    Some(mapped)
}
