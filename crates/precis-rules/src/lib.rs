//! Rules for labels as a text file, so that a registry can state its policy
//! without compiling anything. `docs/rule-files.md` defines the format.
//!
//! ```
//! use precis_rules::RuleFile;
//!
//! let rules: RuleFile = "
//!     $Digit = [0-9]
//!     Title: No leading digit
//!     ^ ; $Digit ; fail
//! ".parse()?;
//!
//! assert!(rules.check("a1").is_ok());
//! assert_eq!(rules.check("1a").unwrap_err().title(), Some("No leading digit"));
//! # Ok::<(), precis_rules::ParseError>(())
//! ```

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod error;
pub mod limits;
mod listing;
mod parse;
mod rule;

use std::str::FromStr;

pub use error::{Error, ErrorKind, ParseError};

use error::Fault;
use parse::Variable;
use rule::{Action, Rule};

/// The text of a rule file for the registration rules of RFC 5891 to 5893, all
/// but those on NFC, length and A-labels.
///
/// ```
/// let rules: precis_rules::RuleFile = precis_rules::IDNA2008.parse()?;
/// assert!(rules.check("col·legi").is_ok());
/// assert!(rules.check("a·b").is_err());
/// # Ok::<(), precis_rules::ParseError>(())
/// ```
pub const IDNA2008: &str = include_str!("../rules/idna2008.txt");

/// A rule file, read with [`str::parse`].
#[derive(Clone, Debug, Default)]
pub struct RuleFile {
    verbose: bool,
    variables: Vec<Variable>,
    rules: Vec<Rule>,
}

impl RuleFile {
    /// Tries the rules at each character of `label`. Matching never backtracks:
    /// the time is at worst the rules' size times the square of the label's length.
    ///
    /// # Errors
    ///
    /// The first `fail` rule that matches at the leftmost position, or a label
    /// that is empty or over [`limits::LABEL_CHARS`].
    pub fn check(&self, label: &str) -> Result<(), Error> {
        if label.is_empty() {
            return Err(Error(Fault::Empty));
        } else if label.chars().nth(limits::LABEL_CHARS).is_some() {
            return Err(Error(Fault::TooLong));
        }
        for (offset, character) in label.char_indices() {
            if let Some(Rule { title, line, .. }) = self.failing_rule(label, offset) {
                return Err(Error(Fault::Rule {
                    title: title.clone(),
                    line: *line,
                    character,
                    offset,
                }));
            }
        }
        Ok(())
    }

    fn failing_rule(&self, label: &str, offset: usize) -> Option<&Rule> {
        // A match skips the rules after it until one whose action is at least its own.
        let mut resume_at = Action::Fail;
        for rule in &self.rules {
            if rule.action < resume_at {
                continue;
            }
            resume_at = match (rule.matches(label, offset), rule.action) {
                (true, Action::Fail) => return Some(rule),
                (true, action) => action,
                (false, _) => Action::Fail,
            };
        }
        None
    }

    /// Whether the file says `VERBOSE:true`.
    pub const fn is_verbose(&self) -> bool {
        self.verbose
    }

    /// The variables and the rules with every set resolved to its code points, for people to read.
    pub fn listing(&self) -> impl std::fmt::Display {
        listing::Listing(self)
    }
}

impl FromStr for RuleFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        parse::file(text)
    }
}
