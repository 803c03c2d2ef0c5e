//! The one engine that every profile runs on, in three tiers:
//!
//! 1. [`ascii`] settles plain ASCII a word at a time.
//! 2. [`scan`] settles ordinary text with one table look-up a character.
//! 3. [`pipeline`] applies the rules step by step, and settles everything else.
//!
//! To settle a string is to give it its final form. The first two tiers never
//! refuse: they pass on what they cannot settle, and name their doubts about the
//! rest. So each kind of refusal is decided in one place, whichever tier ran.

mod ascii;
mod edit;
mod pipeline;
mod rules;
mod scan;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod validity;
mod watch;

use alloc::borrow::Cow;
use alloc::string::String;

use precis_core::facts::Facts;
pub(crate) use rules::{Lent, Rules};

use crate::buffer::{Buffer, Scratch};
use crate::error::Fault;
use crate::profile::Sealed;
use crate::{ClassCheck, Error, Profile};

/// Which of a profile's three sets of rules to apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Preparation,
    Enforcement,
    Comparison,
}

/// Where the result of an accepted string is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// It is the input. Nothing was written.
    Unchanged,
    /// It was appended to the buffer.
    Written,
}

/// A string in its final form.
#[derive(Clone, Copy)]
struct Settled {
    outcome: Outcome,
    /// The facts that may yet make it invalid.
    doubts: Facts,
}

/// A fault that has not yet been traced back to the input, by where its offset lies.
pub(crate) enum Refusal {
    Input(Fault),
    Result(Fault),
    /// In the result of the preparation that a profile may demand first.
    Prepared(Fault),
}

impl Refusal {
    #[cfg(feature = "zeroize")]
    pub(crate) fn fault(self) -> Fault {
        let (Self::Input(fault) | Self::Result(fault) | Self::Prepared(fault)) = self;
        fault
    }

    #[inline(never)]
    fn blame(self, profile: &(impl Sealed + ?Sized), operation: Operation, input: &str) -> Error {
        match self {
            Self::Input(fault) => Error(fault),
            Self::Result(fault) => trace::blame(&profile.rules(operation), input, fault),
            Self::Prepared(fault) => {
                trace::blame(&profile.rules(Operation::Preparation), input, fault)
            }
        }
    }
}

/// Applies one operation. `output` is left as it was unless the outcome is `Written`.
#[inline(always)]
pub(crate) fn run<B: Buffer>(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &str,
    output: &mut B,
) -> Result<Outcome, Refusal> {
    let rules = profile.rules(operation);
    if rules.choices.class_check == ClassCheck::BeforeAndAfterMapping {
        prepare_first::<B>(&profile.rules(Operation::Preparation), input)?;
    }
    tiers(&rules, input, output)
}

#[inline(never)]
fn prepare_first<B: Buffer>(rules: &Rules<'_>, input: &str) -> Result<Outcome, Refusal> {
    tiers(rules, input, &mut B::Working::default()).map_err(|refusal| match refusal {
        Refusal::Result(fault) => Refusal::Prepared(fault),
        other => other,
    })
}

#[inline(always)]
fn tiers<B: Buffer>(rules: &Rules<'_>, input: &str, output: &mut B) -> Result<Outcome, Refusal> {
    let start = output.as_str().len();
    match shortcut(rules, input, output) {
        Some(Settled {
            outcome,
            doubts: Facts::NONE,
        }) => Ok(outcome),
        settled => decide(rules, input, settled, output, start),
    }
}

/// Finishes what the first two tiers have left: all the work, or only their doubts.
#[inline(never)]
fn decide<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    settled: Option<Settled>,
    output: &mut B,
    start: usize,
) -> Result<Outcome, Refusal> {
    let Settled { outcome, doubts } = match settled {
        Some(settled) => settled,
        None => {
            output.truncate(start);
            pipeline::settle(rules, input, output)?
        }
    };
    let verdict = match outcome {
        _ if doubts == Facts::NONE => Ok(()),
        Outcome::Unchanged => validity::judge(rules, input, doubts).map_err(Refusal::Input),
        Outcome::Written => {
            let result = &output.as_str()[start..];
            validity::judge(rules, result, doubts)
                .map_err(|fault| trace::place(rules, input, result, fault))
        }
    };
    verdict
        .map(|()| outcome)
        .inspect_err(|_| output.truncate(start))
}

/// The first two tiers, and then the choices that they cannot see. `None` leaves
/// rubbish in `output`.
#[inline(always)]
fn shortcut(rules: &Rules<'_>, input: &str, output: &mut impl Buffer) -> Option<Settled> {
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

/// The result, borrowed if it is the input.
#[inline(always)]
pub(crate) fn to_cow<'a>(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &'a str,
) -> Result<Cow<'a, str>, Error> {
    let mut output = String::new();
    match run(profile, operation, input, &mut output) {
        Ok(Outcome::Unchanged) => Ok(Cow::Borrowed(input)),
        Ok(Outcome::Written) => Ok(Cow::Owned(output)),
        Err(refusal) => Err(refusal.blame(profile, operation, input)),
    }
}

/// Appends the result to `output`.
#[inline(always)]
pub(crate) fn append(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &str,
    output: &mut String,
) -> Result<(), Error> {
    let outcome = run(profile, operation, input, output)
        .map_err(|refusal| refusal.blame(profile, operation, input))?;
    if outcome == Outcome::Unchanged {
        output.push_str(input);
    }
    Ok(())
}

/// The result, kept in the empty `scratch` unless it is the input.
#[inline]
pub(crate) fn in_scratch<'a>(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &'a str,
    scratch: &'a mut Scratch,
) -> Result<&'a str, Error> {
    match run(profile, operation, input, scratch) {
        Ok(Outcome::Unchanged) => Ok(input),
        Ok(Outcome::Written) => Ok(scratch.as_str()),
        Err(refusal) => Err(refusal.blame(profile, operation, input)),
    }
}

/// What the mappings of enforcement make of `input`, whether or not the class
/// allows the result. Only overlong and unassigned input is refused.
pub fn map<'a>(profile: &impl Profile, input: &'a str) -> Result<Cow<'a, str>, Error> {
    use crate::ErrorKind::{TooLong, Unassigned};
    match profile.enforce(input) {
        Err(error) if !matches!(error.kind(), TooLong | Unassigned) => {
            Ok(Cow::Owned(profile.explain(input).mapped().into()))
        }
        result => result,
    }
}
