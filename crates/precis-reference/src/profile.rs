//! String classes and profiles: RFC 8264 §4, §5 and §7, RFC 8265, RFC 8266, RFC 7790.

use crate::age::{Version, age};
use crate::derivation::{Property, is_unassigned, precis};
use crate::unicode::{fold, is_space, lowercase, lowercase_in, nfc, nfd, nfkc, nfkd, width};
use crate::{bidi, context};

/// A result, or the kind of the refusal as the command line spells it.
pub type Verdict = Result<String, &'static str>;

/// A string class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the RFC's own names")]
pub enum Class {
    Identifier,
    Freeform,
}

impl Class {
    /// Why the class refuses `text[at]`, if it does.
    pub fn refusal(self, text: &[char], at: usize) -> Option<&'static str> {
        match precis(text[at].into()).0 {
            Property::Pvalid => None,
            Property::FreePval if self == Class::Freeform => None,
            Property::FreePval | Property::Disallowed => Some("disallowed"),
            Property::ContextJ | Property::ContextO if context::confirms(text, at) => None,
            Property::ContextJ | Property::ContextO => Some("context"),
            Property::Unassigned => Some("unassigned"),
        }
    }
}

/// A case mapping rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the RFC's own names")]
pub enum Case {
    Preserve,
    Lowercase,
    Fold,
}

/// A normalization rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "Unicode's own names")]
pub enum Form {
    Nfc,
    Nfd,
    Nfkc,
    Nfkd,
}

/// Every choice that a profile can make.
#[derive(Clone, Debug)]
pub struct Profile {
    /// The string class.
    pub class: Class,
    /// Whether there is a width mapping rule.
    pub width: bool,
    /// Additional mappings. The first entry for a character counts.
    pub table: Vec<(char, &'static str)>,
    /// Whether non-ASCII spaces become U+0020.
    pub spaces: bool,
    /// Whether leading and trailing spaces are removed.
    pub trim: bool,
    /// Whether a run of spaces becomes one.
    pub collapse: bool,
    /// The case mapping rule.
    pub case: Case,
    /// The language of local case mapping.
    pub language: Option<&'static str>,
    /// Whether enforcement leaves case alone.
    pub case_for_comparison_only: bool,
    /// The normalization rule.
    pub form: Form,
    /// Whether the Bidi Rule applies.
    pub bidi: bool,
    /// Characters refused although the class allows them.
    pub excluded: Vec<std::ops::RangeInclusive<char>>,
    /// Whether the input must pass preparation too.
    pub prepare_first: bool,
    /// The last version whose characters count as assigned.
    pub repertoire: Option<Version>,
    /// The most bytes of input. The result must fit too, so that it can be enforced again.
    pub max_input: usize,
    /// The most bytes of result.
    pub max_output: usize,
}

impl Profile {
    /// A profile of `class` whose only rule is NFC.
    pub fn new(class: Class) -> Self {
        Profile {
            class,
            width: false,
            table: Vec::new(),
            spaces: false,
            trim: false,
            collapse: false,
            case: Case::Preserve,
            language: None,
            case_for_comparison_only: false,
            form: Form::Nfc,
            bidi: false,
            excluded: Vec::new(),
            prepare_first: false,
            repertoire: None,
            max_input: 1 << 20,
            max_output: 1 << 20,
        }
    }

    /// RFC 8265 §3.3.
    pub fn username_case_mapped() -> Self {
        Profile {
            case: Case::Lowercase,
            ..Self::username_case_preserved()
        }
    }

    /// RFC 8265 §3.4.
    pub fn username_case_preserved() -> Self {
        Profile {
            width: true,
            bidi: true,
            ..Self::new(Class::Identifier)
        }
    }

    /// RFC 8265 §4.2.
    pub fn opaque_string() -> Self {
        Profile {
            spaces: true,
            ..Self::new(Class::Freeform)
        }
    }

    /// RFC 8266 §2.
    pub fn nickname() -> Self {
        Profile {
            trim: true,
            collapse: true,
            case: Case::Lowercase,
            case_for_comparison_only: true,
            form: Form::Nfkc,
            ..Self::opaque_string()
        }
    }

    /// Preparation: width mapping and the class, nothing else.
    pub fn prepare(&self, input: &str) -> Verdict {
        self.judge(
            input,
            self.max_input,
            repeat(input, |text| self.map_width(text)),
        )
    }

    /// Enforcement.
    pub fn enforce(&self, input: &str) -> Verdict {
        self.all_rules(input, !self.case_for_comparison_only)
    }

    /// What comparison compares.
    pub fn comparison_key(&self, input: &str) -> Verdict {
        self.all_rules(input, true)
    }

    /// What the rules of enforcement make of `input`, valid or not.
    pub fn mapped(&self, input: &str) -> String {
        self.map_all(input, !self.case_for_comparison_only).0
    }

    fn all_rules(&self, input: &str, with_case: bool) -> Verdict {
        if self.prepare_first {
            self.prepare(input)?;
        }
        let output = self.judge(input, self.max_output, self.map_all(input, with_case))?;
        if self.bidi && bidi::has_rtl(&output) && bidi::failed_condition(&output).is_some() {
            return Err("bidi");
        }
        Ok(output)
    }

    fn map_all(&self, input: &str, with_case: bool) -> (String, bool) {
        // A language's case rules for I and J depend on the accents after them. Compose first, so
        // that composed and decomposed input map alike.
        let is_local = with_case && self.case != Case::Preserve && self.language.is_some();
        let start = if is_local && nfd(input).contains(['I', 'J']) {
            nfc(input)
        } else {
            input.into()
        };
        repeat(&start, |text| {
            let text = self.map_additional(&self.map_width(text));
            let text = if with_case {
                self.map_case(&text)
            } else {
                text
            };
            self.normalize(&text)
        })
    }

    /// Refuses a result that is too long, unassigned, unstable or empty, or that has a character
    /// which the class or an exclusion forbids.
    fn judge(&self, input: &str, max_output: usize, (output, stable): (String, bool)) -> Verdict {
        let chars: Vec<char> = output.chars().collect();
        if input.len() > self.max_input || output.len() > max_output.min(self.max_input) {
            Err("too_long")
        } else if input.chars().chain(output.chars()).any(|c| self.lacks(c)) {
            Err("unassigned")
        } else if !stable {
            Err("unstable")
        } else if output.is_empty() {
            Err("empty")
        } else {
            let refusal = (0..chars.len()).find_map(|at| self.refusal(&chars, at));
            refusal.map_or(Ok(output), Err)
        }
    }

    /// Why the class or an exclusion refuses `text[at]`, if one does.
    pub fn refusal(&self, text: &[char], at: usize) -> Option<&'static str> {
        let excluded = self.excluded.iter().any(|range| range.contains(&text[at]));
        let by_class = self.class.refusal(text, at);
        by_class.or(excluded.then_some("excluded"))
    }

    /// Whether `c` is outside the repertoire.
    pub fn lacks(&self, c: char) -> bool {
        let too_new = |limit| age(c.into()) > Some(limit);
        is_unassigned(c.into()) || self.repertoire.is_some_and(too_new)
    }

    fn map_width(&self, text: &str) -> String {
        let map = |c| if self.width { width(c) } else { c };
        text.chars().map(map).collect()
    }

    fn map_additional(&self, text: &str) -> String {
        let look_up = |c: char| match self.table.iter().find(|entry| entry.0 == c) {
            Some(entry) => entry.1.to_string(),
            None => c.to_string(),
        };
        let mut text: String = text.chars().map(look_up).collect();
        if self.spaces {
            text = text.replace(|c: char| is_space(c), " ");
        }
        if self.trim {
            text = text.trim_matches(' ').to_string();
        }
        while self.collapse && text.contains("  ") {
            text = text.replace("  ", " ");
        }
        text
    }

    fn map_case(&self, text: &str) -> String {
        let local = |tag: &str| lowercase_in(text, &tag.parse().expect("a language tag"));
        match (self.case, self.language) {
            (Case::Preserve, _) => text.to_string(),
            (Case::Lowercase, None) => lowercase(text),
            (Case::Lowercase, Some(tag)) => local(tag),
            (Case::Fold, None) => fold(text),
            // Lowercase by the language's rules first, and then fold.
            (Case::Fold, Some(tag)) => fold(&local(tag)),
        }
    }

    fn normalize(&self, text: &str) -> String {
        match self.form {
            Form::Nfc => nfc(text),
            Form::Nfd => nfd(text),
            Form::Nfkc => nfkc(text),
            Form::Nfkd => nfkd(text),
        }
    }
}

/// Applies `rules` once and up to three more times, and tells whether the result is stable.
fn repeat(input: &str, rules: impl Fn(&str) -> String) -> (String, bool) {
    let mut output = rules(input);
    let stable = (0..3).any(|_| {
        let again = rules(&output);
        std::mem::replace(&mut output, again) == output
    });
    (output, stable)
}
