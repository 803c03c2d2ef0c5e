//! Tiers 1 and 2 together: the fast path that the engine tries first, and that the
//! pipeline tries again after each step.

use precis_core::internal::facts::Facts;

use super::outcome::{Outcome, Settled};
use super::rules::Rules;
use super::{ascii, scan};
use crate::buffer::Buffer;

/// The first two tiers, and then the choices that they cannot see. `None` leaves
/// rubbish in `output`.
#[inline(always)]
pub(super) fn shortcut(
    rules: &Rules<'_>,
    input: &str,
    output: &mut impl Buffer,
) -> Option<Settled> {
    if input.len() > rules.choices.max_input_len {
        return None;
    }
    let start = output.as_str().len();
    let settled = settle(rules, input, output)?;
    let stands = match settled.outcome {
        Outcome::Unchanged => rules.has_nothing_against(input),
        Outcome::Written => {
            rules.leaves_alone(input) && rules.has_nothing_against(&output.as_str()[start..])
        }
    };
    stands.then_some(settled)
}

#[inline(always)]
fn settle(rules: &Rules<'_>, input: &str, output: &mut impl Buffer) -> Option<Settled> {
    let text = match input.as_bytes() {
        [b' ', ..] | [.., b' '] if rules.choices.trimming.ends() => input.trim_matches(' '),
        _ => input,
    };
    if text.is_empty() {
        return None;
    }
    let valid = |outcome| Settled {
        outcome,
        doubts: Facts::NONE,
    };
    let mut settled = match ascii::clear(rules, text) {
        Some(plain) if !plain.is_all_ascii => scan::settle_the_rest(rules, text, plain, output)?,
        Some(plain) if plain.has_capitals && rules.choices.case.maps() => {
            output.append(text).make_ascii_lowercase();
            valid(Outcome::Written)
        }
        Some(_) => valid(Outcome::Unchanged),
        None => scan::settle(rules, text, output)?,
    };
    if settled.outcome == Outcome::Unchanged && text.len() != input.len() {
        output.append(text);
        settled.outcome = Outcome::Written;
    }
    Some(settled)
}
