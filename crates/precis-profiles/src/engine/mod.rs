//! The one engine that every profile runs on, in three tiers:
//!
//! 1. [`ascii`] maps plain ASCII, eight bytes at a time.
//! 2. [`scan`] maps ordinary text, with one table look-up a character.
//! 3. [`pipeline`] maps everything else, by applying the rules step by step.
//!
//! The first two tiers are the fast path, and never refuse a string. They either give up, or return
//! its final form with the checks that it still needs. [`validity`] runs those checks for every
//! tier.

mod ascii;
mod edit;
mod fast_path;
mod list_filter;
mod pipeline;
mod results;
mod rules;
mod scan;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod validity;

use alloc::borrow::Cow;
use alloc::string::String;

use fast_path::try_fast;
pub(crate) use results::Location;
use results::{Mapped, PendingChecks, UntracedFault};
pub(crate) use rules::{Operation, Rules, RulesRef, Sealed};

use crate::buffer::{Buffer, Scratch};
use crate::{ClassCheck, Error};

/// Applies one of the profile's operations to `input`. A result that differs from the input is
/// appended to `output`. Otherwise `output` is left as it was.
#[inline(always)]
pub(crate) fn run<B: Buffer>(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &str,
    output: &mut B,
) -> Result<Location, UntracedFault> {
    let rules = profile.rules(operation);
    if rules.choices.class_check == ClassCheck::BeforeAndAfterMapping {
        prepare_first::<B>(&profile.rules(Operation::Preparation), input)?;
    }
    tiers(&rules, input, output)
}

#[inline(never)]
fn prepare_first<B: Buffer>(rules: &Rules<'_>, input: &str) -> Result<Location, UntracedFault> {
    tiers(rules, input, &mut B::Working::default()).map_err(|untraced| match untraced {
        UntracedFault::Result(fault) => UntracedFault::Prepared(fault),
        other => other,
    })
}

#[inline(always)]
fn tiers<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    output: &mut B,
) -> Result<Location, UntracedFault> {
    let start = output.as_str().len();
    match try_fast(rules, input, output) {
        Some(Mapped {
            location,
            pending_checks: PendingChecks::NONE,
        }) => Ok(location),
        mapped => finish(rules, input, mapped, output, start),
    }
}

/// Runs the pipeline if the fast path gave up, and then runs the pending checks.
#[inline(never)]
fn finish<B: Buffer>(
    rules: &Rules<'_>,
    input: &str,
    mapped: Option<Mapped>,
    output: &mut B,
    start: usize,
) -> Result<Location, UntracedFault> {
    let Mapped {
        location,
        pending_checks,
    } = match mapped {
        Some(mapped) => mapped,
        None => {
            output.truncate(start);
            pipeline::run(rules, input, output)?
        }
    };
    let verdict = match (pending_checks.offender(), location) {
        _ if pending_checks == PendingChecks::NONE => Ok(()),
        (Some(offset), _) => {
            // The scan ran on the trimmed input, so add the leading spaces to its offset.
            let trimmed = match rules.choices.trimming.ends() {
                true => input.len() - input.trim_start_matches(' ').len(),
                false => 0,
            };
            validity::class_from(rules, input, trimmed + offset).map_err(UntracedFault::Input)
        }
        (None, Location::Input) => {
            validity::check(rules, input, pending_checks).map_err(UntracedFault::Input)
        }
        (None, Location::Buffer) => {
            let result = &output.as_str()[start..];
            validity::check(rules, result, pending_checks)
                .map_err(|fault| trace::locate_without_replay(rules, input, result, fault))
        }
    };
    verdict
        .map(|()| location)
        .inspect_err(|_| output.truncate(start))
}

/// Runs an operation and returns the result, which borrows the input if nothing changed.
#[inline(always)]
pub(crate) fn to_cow<'a>(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &'a str,
) -> Result<Cow<'a, str>, Error> {
    let mut output = String::new();
    match run(profile, operation, input, &mut output) {
        Ok(Location::Input) => Ok(Cow::Borrowed(input)),
        Ok(Location::Buffer) => Ok(Cow::Owned(output)),
        Err(untraced) => Err(blame(untraced, profile, operation, input)),
    }
}

/// Runs an operation and appends the result to `output`.
#[inline(always)]
pub(crate) fn append(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &str,
    output: &mut String,
) -> Result<(), Error> {
    let location = run(profile, operation, input, output)
        .map_err(|untraced| blame(untraced, profile, operation, input))?;
    if location == Location::Input {
        output.push_str(input);
    }
    Ok(())
}

/// Runs an operation and returns the result: the input if nothing changed, and otherwise text that
/// is written to `scratch`, which must be empty.
#[inline]
pub(crate) fn in_scratch<'a>(
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &'a str,
    scratch: &'a mut Scratch,
) -> Result<&'a str, Error> {
    match run(profile, operation, input, scratch) {
        Ok(Location::Input) => Ok(input),
        Ok(Location::Buffer) => Ok(scratch.as_str()),
        Err(untraced) => Err(blame(untraced, profile, operation, input)),
    }
}

/// Turns a fault into an error whose offset and character are those of `input`.
#[inline(never)]
fn blame(
    untraced: UntracedFault,
    profile: &(impl Sealed + ?Sized),
    operation: Operation,
    input: &str,
) -> Error {
    match untraced {
        UntracedFault::Input(fault) => Error(fault),
        UntracedFault::Result(fault) => trace::blame(&profile.rules(operation), input, fault),
        UntracedFault::Prepared(fault) => {
            trace::blame(&profile.rules(Operation::Preparation), input, fault)
        }
    }
}
