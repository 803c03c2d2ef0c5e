//! Application-layer constructs (RFC 8264 §6.3, RFC 8265 §3.5).

use alloc::borrow::Cow;
use alloc::string::String;

use crate::choices::DEFAULT_MAX_LEN;
use crate::engine::{self, Operation, RulesRef, Sealed};
use crate::error::Fault;
use crate::{ClassCheck, Error, Profile};

/// How a [`Separated`] treats several separators in a row, between two parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repeats {
    /// Repeated separators are refused, because the part between them is empty.
    Refuse,
    /// Repeated separators stay, as the `1*SP` of RFC 8265 §3.1 allows.
    Keep,
    /// Repeated separators become one.
    Collapse,
}

/// A string of parts with a separator between them, each enforced on its own.
///
/// The string is split before any mapping, and a part that maps to the separator
/// is refused, so the result splits as the input did. Offsets are in the whole,
/// and the leftmost faulty part is reported. The profile's limits hold for each
/// part; the whole is held to 1 MiB, or to the profile's input limit if that is more.
///
/// ```
/// use precis_profiles::{Separated, UsernameCaseMapped};
///
/// let userparts = Separated::new(UsernameCaseMapped, ' ');
/// assert_eq!(userparts.enforce("Juliet שרה")?, "juliet שרה");
/// assert_eq!(userparts.enforce("King ♚").unwrap_err().offset(), Some(5));
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Separated<P> {
    profile: P,
    separator: char,
    repeats: Repeats,
}

impl<P: Profile> Separated<P> {
    /// Parts under `profile`, with exactly one `separator` between two of them.
    pub const fn new(profile: P, separator: char) -> Self {
        Separated {
            profile,
            separator,
            repeats: Repeats::Refuse,
        }
    }

    /// Sets what becomes of repeated separators. One at either end is always refused.
    #[must_use]
    pub const fn repeats(mut self, repeats: Repeats) -> Self {
        self.repeats = repeats;
        self
    }

    /// [`Profile::prepare`] for each part.
    ///
    /// # Errors
    ///
    /// If a part is empty or refused, or the whole is too long.
    pub fn prepare<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        self.apply(Operation::Preparation, input)
    }

    /// [`Profile::enforce`] for each part.
    ///
    /// # Errors
    ///
    /// If a part is empty or refused, or the whole is too long.
    pub fn enforce<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        self.apply(Operation::Enforcement, input)
    }

    /// [`Profile::comparison_key`] for each part.
    ///
    /// # Errors
    ///
    /// If a part is empty or refused, or the whole is too long.
    pub fn comparison_key<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        self.apply(Operation::Comparison, input)
    }

    /// Whether `a` and `b` have the same [`comparison_key`](Self::comparison_key).
    ///
    /// # Errors
    ///
    /// If either string has no comparison key.
    pub fn compare(&self, a: &str, b: &str) -> Result<bool, Error> {
        Ok(self.comparison_key(a)? == self.comparison_key(b)?)
    }

    fn append(&self, operation: Operation, part: &str, output: &mut String) -> Result<(), Error> {
        let start = output.len();
        if self.profile.rules(operation).choices.class_check == ClassCheck::AfterMapping
            && engine::append(&self.profile, operation, part, output).is_ok()
            && !output[start..].contains(self.separator)
        {
            return Ok(());
        }
        // Map the part again under rules that refuse the separator, so that the leftmost fault is
        // the one reported.
        output.truncate(start);
        let profile = Part {
            profile: &self.profile,
            separator: self.separator,
        };
        engine::append(&profile, operation, part, output)
    }

    fn apply<'a>(&self, operation: Operation, input: &'a str) -> Result<Cow<'a, str>, Error> {
        let limit = self
            .profile
            .rules(operation)
            .choices
            .max_input_len
            .max(DEFAULT_MAX_LEN);
        let within_limit = |text: &str| match text.len() > limit {
            true => Err(Error(Fault::TooLong { limit })),
            false => Ok(()),
        };
        within_limit(input)?;

        let mut output = String::new();
        let mut next = 0;
        for part in input.split(self.separator) {
            let start = next;
            next += part.len() + self.separator.len_utf8();
            let is_repeat = part.is_empty() && start != 0 && start != input.len();
            match self.repeats {
                Repeats::Collapse if is_repeat => continue,
                Repeats::Keep if is_repeat => {}
                _ => self
                    .append(operation, part, &mut output)
                    .map_err(|error| match error.0 {
                        Fault::Empty => Error(Fault::EmptyPart { offset: start }),
                        _ => error.shifted(start),
                    })?,
            }
            within_limit(&output)?;
            output.push(self.separator);
        }
        output.pop();
        Ok(if output == input {
            Cow::Borrowed(input)
        } else {
            Cow::Owned(output)
        })
    }
}

/// The profile for one part of a separated string. It also refuses the separator, which a mapping
/// could produce.
struct Part<'a, P> {
    profile: &'a P,
    separator: char,
}

impl<P: Profile> Sealed for Part<'_, P> {
    fn rules(&self, operation: Operation) -> RulesRef<'_> {
        let mut rules = self.profile.rules(operation).clone();
        rules.refuse_separator(self.separator);
        RulesRef::Copied(rules)
    }
}
