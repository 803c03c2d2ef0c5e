//! A profile's choices for one operation, with what the tiers need worked out beforehand.

use core::ops::Deref;

use precis_classes::internal::refused_by;
use precis_core::UnicodeVersion;
use precis_core::internal::facts::Facts;

use super::watch::Watch;
use crate::choices::Choices;
use crate::error::Cause;
use crate::steps::{additional, case};
use crate::{CharSet, Directionality, Spaces, Width};

/// Keeps [`Profile`](crate::Profile) to this crate's types, so that it can gain methods.
pub trait Sealed {
    /// The data that the engine runs on.
    #[doc(hidden)]
    fn rules(&self, operation: Operation) -> Lent<'_>;
}

/// Which of a profile's three sets of rules to apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Preparation,
    Enforcement,
    Comparison,
}

#[derive(Clone, Debug)]
pub struct Rules<'a> {
    pub(crate) choices: Choices<'a>,
    /// Characters that the scan cannot deal with.
    pub(super) beyond_scan: Facts,
    /// Those, and the others that a rule changes, ASCII capitals apart.
    pub(super) unsettled: Facts,
    /// Characters that the class refuses, or whose validity depends on the rest of the string.
    pub(super) doubtful: Facts,
    /// Characters that the choices which the facts cannot express may concern.
    watch: Watch,
    separator: Option<char>,
}

/// A profile's rules for the length of one call.
#[expect(
    clippy::large_enum_variant,
    reason = "it lives on the stack, and mostly not at all"
)]
#[derive(Debug)]
pub enum Lent<'a> {
    Shared(&'a Rules<'a>),
    /// A copy with additions that the shared rules cannot hold.
    Made(Rules<'a>),
}

impl<'a> Deref for Lent<'a> {
    type Target = Rules<'a>;

    #[inline(always)]
    fn deref(&self) -> &Rules<'a> {
        match self {
            Self::Shared(rules) => rules,
            Self::Made(rules) => rules,
        }
    }
}

const fn when(condition: bool, facts: Facts) -> Facts {
    if condition { facts } else { Facts::NONE }
}

impl<'a> Rules<'a> {
    pub(crate) const fn new(choices: Choices<'a>) -> Self {
        let beyond_scan = Facts::of(&[
            Facts::UNASSIGNED,
            when(matches!(choices.width, Width::Map), Facts::WIDTH_VARIANT),
            when(choices.case.folds(), Facts::FOLDS_OTHERWISE),
            match choices.normalizer {
                Some(normalizer) => normalizer.changes,
                None => Facts::NONE,
            },
        ]);
        let spaces = when(
            matches!(choices.spaces, Spaces::MapToAscii),
            Facts::NON_ASCII_SPACE,
        );
        let bidi = matches!(choices.directionality, Directionality::BidiRule);
        Rules {
            choices,
            beyond_scan,
            unsettled: Facts::of(&[
                beyond_scan,
                spaces,
                when(choices.case.maps(), Facts::OTHER_CAPITAL),
            ]),
            doubtful: Facts::of(&[
                refused_by(choices.class),
                Facts::CONTEXTUAL,
                when(bidi, Facts::RTL),
            ]),
            watch: Watch::new(&choices),
            separator: None,
        }
    }

    pub(crate) fn refuse_separator(&mut self, separator: char) {
        self.separator = Some(separator);
        self.watch(CharSet::Range(separator, separator));
    }

    /// Keeps strings with any of these characters from passing unexamined.
    pub(crate) fn watch(&mut self, set: CharSet<'_>) {
        self.watch.add(set);
    }

    /// Whether a string whose facts are `seen` has ASCII capitals to lowercase.
    #[inline]
    pub(super) fn lowercases(&self, seen: Facts) -> bool {
        self.choices.case.maps() && seen.any(Facts::ASCII_CAPITAL)
    }

    #[inline]
    pub(super) fn max_result_len(&self) -> usize {
        self.choices.max_output_len.min(self.choices.max_input_len)
    }

    /// Whether the choices that the first two tiers cannot see accept `result` as it is.
    #[inline]
    pub(super) fn has_nothing_against(&self, result: &str) -> bool {
        result.len() <= self.max_result_len() && self.leaves_alone(result)
    }

    /// Whether the facts alone say all that these rules do.
    #[inline]
    pub(super) fn watch_nothing(&self) -> bool {
        self.watch.is_empty()
    }

    /// Whether no mapping, language, exclusion or repertoire concerns `text`.
    #[inline]
    pub(super) fn leaves_alone(&self, text: &str) -> bool {
        self.watch.is_empty() || !self.concerns(text)
    }

    fn concerns(&self, text: &str) -> bool {
        let choices = &self.choices;
        let mut watched = text.chars().filter(|&c| self.watch.includes(c));
        watched.any(|c| {
            additional::replacement(choices, c).is_some()
                || choices.case.language().is_some() && case::LOCAL.contains(c)
                || self.exclusion(c).is_some()
                || self.is_too_new(c)
        })
    }

    pub(super) fn exclusion(&self, c: char) -> Option<Cause> {
        if self.separator == Some(c) {
            return Some(Cause::Separator);
        }
        let excluded = self.choices.exclusions.iter().any(|set| set.contains(c))
            || self
                .choices
                .own_lists
                .exclusions
                .iter()
                .any(|range| range.contains(&c));
        excluded.then_some(Cause::Excluded)
    }

    pub(super) fn is_too_new(&self, c: char) -> bool {
        self.choices
            .repertoire
            .is_some_and(|repertoire| repertoire.lacks(c))
    }

    pub(super) fn repertoire(&self) -> UnicodeVersion {
        self.choices
            .repertoire
            .map_or(UnicodeVersion::LATEST, |repertoire| repertoire.version)
    }
}
