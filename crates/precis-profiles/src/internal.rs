//! Shared with the crates above this one, and promised to nobody.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ErrorKind::{TooLong, Unassigned};
use crate::steps::case;
use crate::{Error, Profile};

/// What the mappings of enforcement make of `input`, whether or not the class
/// allows the result. Only overlong and unassigned input is refused.
pub fn map<'a>(profile: &impl Profile, input: &'a str) -> Result<Cow<'a, str>, Error> {
    match profile.enforce(input) {
        Err(error) if !matches!(error.kind(), TooLong | Unassigned) => {
            Ok(Cow::Owned(profile.explain(input).mapped().into()))
        }
        result => result,
    }
}

/// toLowerCase of `text`, by the project's own tables.
pub fn lowercase(text: &str) -> String {
    let mut lowered = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let (first, second) = case::lowercase(text, at, c);
        lowered.push(first);
        lowered.extend(second);
    }
    lowered
}
