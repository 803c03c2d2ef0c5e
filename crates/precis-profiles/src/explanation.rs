//! What a profile does to a string, step by step, for a person who asks why it was changed or
//! refused.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::mappings::width;
use precis_core::internal::show::{self, Character};
use precis_core::{DerivedProperty, age, category, derived_property};

use crate::engine::{Rules, trace};
use crate::{Category, ContextRule, Step, UnicodeVersion};

/// What enforcement does to a string, whether or not it accepts it. It holds the
/// string, so do not log one that explains a password.
///
/// ```
/// use precis_profiles::{Profile, Step, UsernameCaseMapped};
///
/// let explanation = UsernameCaseMapped.explain("Ｋ♚");
/// let steps: Vec<_> = explanation.steps().iter().map(|change| (change.step(), change.text())).collect();
/// assert_eq!(steps, [(Step::Width, "K♚"), (Step::Case, "k♚")]);
/// assert_eq!(explanation.characters().last().unwrap().category().to_string(), "Symbols");
/// ```
#[derive(Clone, Debug)]
pub struct Explanation<'a> {
    input: &'a str,
    changes: Vec<Change>,
    repertoire: Option<UnicodeVersion>,
}

impl<'a> Explanation<'a> {
    pub(crate) fn new(rules: &Rules<'_>, input: &'a str) -> Self {
        let repertoire = rules
            .choices
            .repertoire
            .map(|repertoire| repertoire.version);
        let mut explanation = Explanation {
            input,
            changes: Vec::new(),
            repertoire,
        };
        if input.len() <= rules.choices.max_input_len {
            trace::observe(rules, input, &mut |pass, step, text| {
                if text != explanation.mapped() {
                    explanation.changes.push(Change {
                        pass: pass + 1,
                        step,
                        text: text.into(),
                    });
                }
            });
        }
        explanation
    }

    /// Each step that changed the string. There are none if the input is over the profile's length
    /// limit.
    pub fn steps(&self) -> &[Change] {
        &self.changes
    }

    /// The string after all the steps, whether or not the profile accepts it.
    pub fn mapped(&self) -> &str {
        self.changes.last().map_or(self.input, Change::text)
    }

    /// The characters of the input.
    pub fn characters(&self) -> impl Iterator<Item = ExplainedCharacter> {
        self.input
            .char_indices()
            .map(|(offset, character)| ExplainedCharacter {
                offset,
                character,
                new_in: age(character).filter(|_| {
                    self.repertoire
                        .is_some_and(|limit| limit.predates(character))
                }),
            })
    }
}

/// A step that changed the string.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Change {
    pass: usize,
    step: Step,
    text: String,
}

impl Change {
    /// The pass in which the change was made. The first application of the rules is pass 1.
    pub const fn pass(&self) -> usize {
        self.pass
    }

    /// The rule that made the change.
    pub const fn step(&self) -> Step {
        self.step
    }

    /// The whole string after the change.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// One character of an [`Explanation`]'s input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExplainedCharacter {
    offset: usize,
    character: char,
    /// The version of Unicode that added the character, if that is newer than the profile's
    /// repertoire.
    new_in: Option<UnicodeVersion>,
}

impl ExplainedCharacter {
    /// The character's byte offset in the input.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// The character itself.
    pub const fn character(&self) -> char {
        self.character
    }

    /// The character's derived property, within the profile's repertoire.
    pub fn property(&self) -> DerivedProperty {
        self.new_in.map_or(derived_property(self.character), |_| {
            DerivedProperty::Unassigned
        })
    }

    /// The category of RFC 8264 §9 that gives the character its derived property.
    pub fn category(&self) -> Category {
        self.new_in
            .map_or(category(self.character), |_| Category::Unassigned)
    }

    /// What the derived property means, in words. `None` for a character that is valid anywhere.
    pub fn note(&self) -> Option<String> {
        let (c, noun) = (self.character, show::noun(self.category()));
        Some(match (self.new_in, ContextRule::of(c), self.property()) {
            (Some(age), ..) => format!("new in Unicode {age}"),
            (_, Some(rule), _) => rule.to_string(),
            (.., DerivedProperty::Pvalid) => return None,
            (.., DerivedProperty::FreePval) if facts(c).any(ScanFacts::WIDTH_VARIANT) => {
                format!("a wide or narrow form of {}", Character(width(c)))
            }
            (.., DerivedProperty::FreePval) => format!("{noun}: for passwords and nicknames only"),
            _ => noun.into(),
        })
    }
}
