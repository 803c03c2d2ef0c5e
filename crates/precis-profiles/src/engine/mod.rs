//! The one engine that every profile runs on, in three tiers:
//!
//! 1. [`ascii`] settles plain ASCII a word at a time.
//! 2. [`scan`] settles ordinary text with one table look-up a character.
//! 3. [`pipeline`] applies the rules step by step, and decides everything else.
//!
//! The first two only ever accept. Whatever they are unsure of goes to the
//! third, so every refusal is decided in one place.

mod ascii;
mod buffer;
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

pub(crate) use buffer::{Buffer, Scratch};
pub(crate) use rules::{Lent, Rules};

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

/// A fault that has not yet been traced back to the input.
pub(crate) struct Refusal {
    pub(crate) fault: Fault,
    /// The operation in whose result the fault's offset lies. `None` if it lies in the input.
    after: Option<Operation>,
}

impl Refusal {
    #[cold]
    fn blame(self, profile: &(impl Sealed + ?Sized), input: &str) -> Error {
        match self.after {
            Some(operation) => trace::blame(&profile.rules(operation), input, self.fault),
            None => Error(self.fault),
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
    if rules.options.class_check == ClassCheck::BeforeAndAfterMapping {
        prepare_first::<B>(&profile.rules(Operation::Preparation), input)?;
    }
    tiers(&rules, operation, input, output)
}

#[inline(never)]
fn prepare_first<B: Buffer>(rules: &Rules<'_>, input: &str) -> Result<Outcome, Refusal> {
    tiers(
        rules,
        Operation::Preparation,
        input,
        &mut B::Working::default(),
    )
}

#[inline(always)]
fn tiers<B: Buffer>(
    rules: &Rules<'_>,
    operation: Operation,
    input: &str,
    output: &mut B,
) -> Result<Outcome, Refusal> {
    let start = output.as_str().len();
    if let Some(outcome) = shortcut(rules, input, output) {
        return Ok(outcome);
    }
    output.truncate(start);
    pipeline::decide(rules, operation, input, output)
}

/// The first two tiers, and then the choices that they cannot see. `None` leaves
/// rubbish in `output`.
#[inline(always)]
fn shortcut(rules: &Rules<'_>, input: &str, output: &mut impl Buffer) -> Option<Outcome> {
    if input.len() > rules.options.max_input_len {
        return None;
    }
    let start = output.as_str().len();
    let outcome = settle(rules, input, output)?;
    let stands = match outcome {
        Outcome::Unchanged => rules.has_nothing_against(input),
        Outcome::Written => {
            rules.leaves_alone(input) && rules.has_nothing_against(&output.as_str()[start..])
        }
    };
    stands.then_some(outcome)
}

#[inline(always)]
fn settle(rules: &Rules<'_>, input: &str, output: &mut impl Buffer) -> Option<Outcome> {
    let text = match input.as_bytes() {
        [b' ', ..] | [.., b' '] if rules.options.trimming.ends() => input.trim_matches(' '),
        _ => input,
    };
    if text.is_empty() {
        return None;
    }
    let outcome = match ascii::clear(rules, text) {
        Some(plain) if !plain.is_all_ascii => scan::settle_the_rest(rules, text, plain, output)?,
        Some(plain) if plain.has_capitals && rules.options.case.maps() => {
            output.append(text).make_ascii_lowercase();
            Outcome::Written
        }
        Some(_) => Outcome::Unchanged,
        None => scan::settle(rules, text, output)?,
    };
    if outcome == Outcome::Unchanged && text.len() != input.len() {
        output.append(text);
        return Some(Outcome::Written);
    }
    Some(outcome)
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
        Err(refusal) => Err(refusal.blame(profile, input)),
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
    let outcome =
        run(profile, operation, input, output).map_err(|refusal| refusal.blame(profile, input))?;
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
        Err(refusal) => Err(refusal.blame(profile, input)),
    }
}

/// What the mappings of enforcement make of `input`, whether or not the class
/// allows the result. Only overlong and unassigned input is refused.
pub fn map<'a>(profile: &impl Profile, input: &'a str) -> Result<Cow<'a, str>, Error> {
    use crate::ErrorKind::{TooLong, Unassigned};
    match profile.enforce(input) {
        Err(error) if !matches!(error.kind(), TooLong | Unassigned) => {
            let last = trace::trace(profile, input).pop();
            Ok(last.map_or(Cow::Borrowed(input), |(_, text)| Cow::Owned(text)))
        }
        result => result,
    }
}
