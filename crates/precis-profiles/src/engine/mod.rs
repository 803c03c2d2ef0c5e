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
mod outcome;
mod pipeline;
mod rules;
mod scan;
mod shortcut;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod validity;
mod watch;

use alloc::borrow::Cow;
use alloc::string::String;

pub(crate) use outcome::Outcome;
use outcome::{Refusal, Settled};
use precis_core::internal::facts::Facts;
pub(crate) use rules::{Lent, Operation, Rules, Sealed};
use shortcut::shortcut;

use crate::buffer::{Buffer, Scratch};
use crate::{ClassCheck, Error};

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
        Err(refusal) => Err(blame(refusal, profile, operation, input)),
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
        .map_err(|refusal| blame(refusal, profile, operation, input))?;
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
        Err(refusal) => Err(blame(refusal, profile, operation, input)),
    }
}

/// Turns a refusal into an error whose offset is in `input`.
#[inline(never)]
fn blame(
    refusal: Refusal,
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &str,
) -> Error {
    match refusal {
        Refusal::Input(fault) => Error(fault),
        Refusal::Result(fault) => trace::blame(&profile.rules(operation), input, fault),
        Refusal::Prepared(fault) => {
            trace::blame(&profile.rules(Operation::Preparation), input, fault)
        }
    }
}
