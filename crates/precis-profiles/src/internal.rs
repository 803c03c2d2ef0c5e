//! Functions for our other crates. They are not public API, and may change in any release.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ErrorKind::{TooLong, Unassigned};
use crate::engine::{self, Location, Operation};
use crate::{Error, Profile};

/// The enforced string, or `None` if it is refused. A refusal is faster than with `enforce`,
/// because no error is built.
#[inline]
pub fn accepted<'a>(profile: &impl Profile, input: &'a str) -> Option<Cow<'a, str>> {
    let mut output = String::new();
    match engine::run(profile, Operation::Enforcement, input, &mut output).ok()? {
        Location::Input => Some(input.into()),
        Location::Buffer => Some(output.into()),
    }
}

/// `input` after the mappings of enforcement, whether or not the class allows the result. Only
/// overlong and unassigned input is refused.
pub fn map<'a>(profile: &impl Profile, input: &'a str) -> Result<Cow<'a, str>, Error> {
    let mut output = String::new();
    match engine::run(profile, Operation::Enforcement, input, &mut output)
        .map_err(|untraced| untraced.fault().kind())
    {
        Ok(Location::Input) => Ok(input.into()),
        Ok(Location::Buffer) => Ok(output.into()),
        Err(TooLong | Unassigned) => profile.enforce(input),
        Err(_) => Ok(Cow::Owned(profile.explain(input).mapped().into())),
    }
}
