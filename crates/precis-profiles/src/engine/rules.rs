//! A profile's choices for one operation, with what the tiers need worked out beforehand.

use core::ops::Deref;

use precis_classes::internal::refused_by;
use precis_core::UnicodeVersion;
use precis_core::internal::facts::ScanFacts;
use precis_core::internal::scan::Scan;

use super::list_filter::ListFilter;
use super::results::PendingChecks;
use crate::choices::Choices;
use crate::error::Cause;
use crate::steps::{additional, case};
use crate::{CharSet, Directionality, Spaces, Width};

/// Keeps [`Profile`](crate::Profile) to this crate's types, so that it can gain methods.
pub trait Sealed {
    /// The data that the engine runs on.
    #[doc(hidden)]
    fn rules(&self, operation: Operation) -> RulesRef<'_>;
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
    /// The characters that tier 2 cannot map.
    pub(super) needs_pipeline: ScanFacts,
    /// All the characters that a rule changes or that are unassigned, except ASCII capitals.
    pub(super) needs_mapping: ScanFacts,
    /// The characters that the class refuses in any context.
    refused: ScanFacts,
    /// Characters that the class refuses, or whose validity depends on the rest of the string.
    needs_check: ScanFacts,
    /// The characters that the profile's own lists, language or repertoire may apply to.
    filter: ListFilter,
    separator: Option<char>,
}

/// A profile's rules, borrowed or copied for one call.
#[expect(
    clippy::large_enum_variant,
    reason = "it lives on the stack, and mostly not at all"
)]
#[derive(Debug)]
pub enum RulesRef<'a> {
    Shared(&'a Rules<'a>),
    /// A copy with additions that the shared rules cannot hold.
    Copied(Rules<'a>),
}

impl<'a> Deref for RulesRef<'a> {
    type Target = Rules<'a>;

    #[inline(always)]
    fn deref(&self) -> &Rules<'a> {
        match self {
            Self::Shared(rules) => rules,
            Self::Copied(rules) => rules,
        }
    }
}

const fn when(condition: bool, facts: ScanFacts) -> ScanFacts {
    if condition { facts } else { ScanFacts::NONE }
}

impl<'a> Rules<'a> {
    pub(crate) const fn new(choices: Choices<'a>) -> Self {
        let needs_pipeline = ScanFacts::of(&[
            ScanFacts::UNASSIGNED,
            when(
                matches!(choices.width, Width::Map),
                ScanFacts::WIDTH_VARIANT,
            ),
            when(choices.case.folds(), ScanFacts::FOLDS_OTHERWISE),
            match choices.normalizer {
                Some(normalizer) => normalizer.changes,
                None => ScanFacts::NONE,
            },
        ]);
        let spaces = when(
            matches!(choices.spaces, Spaces::MapToAscii),
            ScanFacts::NON_ASCII_SPACE,
        );
        let bidi = matches!(choices.directionality, Directionality::BidiRule);
        Rules {
            choices,
            needs_pipeline,
            needs_mapping: ScanFacts::of(&[
                needs_pipeline,
                spaces,
                when(choices.case.maps(), ScanFacts::OTHER_CAPITAL),
            ]),
            refused: refused_by(choices.class),
            needs_check: ScanFacts::of(&[
                refused_by(choices.class),
                ScanFacts::CONTEXTUAL,
                when(bidi, ScanFacts::RTL),
            ]),
            filter: ListFilter::new(&choices),
            separator: None,
        }
    }

    /// The checks that a string with the facts `seen` needs, if no exclusion applies to it.
    #[inline(always)]
    pub(super) fn checks_for(&self, seen: ScanFacts) -> PendingChecks {
        let unsettled = seen & self.needs_check;
        if unsettled == ScanFacts::NONE {
            return PendingChecks::NONE;
        }
        PendingChecks::NONE
            .with(
                PendingChecks::CLASS,
                unsettled & ScanFacts::RTL != unsettled,
            )
            .with(PendingChecks::BIDI_RULE, unsettled.any(ScanFacts::RTL))
    }

    /// The facts at which `scan` stops next: those that need mapping, and those that the class
    /// refuses until the scan has met one.
    #[inline(always)]
    pub(super) fn stops(&self, scan: &Scan) -> ScanFacts {
        self.needs_mapping | when(!scan.seen.any(self.refused), self.refused)
    }

    pub(crate) fn refuse_separator(&mut self, separator: char) {
        self.separator = Some(separator);
        self.add_to_filter(CharSet::Range(separator, separator));
    }

    /// Makes strings with any of these characters go through the profile's lists.
    pub(crate) fn add_to_filter(&mut self, set: CharSet<'_>) {
        self.filter.add(set);
    }

    /// Whether a string whose facts are `seen` has ASCII capitals to lowercase.
    #[inline]
    pub(super) fn lowercases(&self, seen: ScanFacts) -> bool {
        self.choices.case.maps() && seen.any(ScanFacts::ASCII_CAPITAL)
    }

    #[inline]
    pub(super) fn max_result_len(&self) -> usize {
        self.choices.max_output_len.min(self.choices.max_input_len)
    }

    /// Whether `result` is within the length limit, and none of the profile's own lists applies to
    /// it.
    #[inline]
    pub(super) fn accepts_unchanged(&self, result: &str) -> bool {
        result.len() <= self.max_result_len() && self.leaves_alone(result)
    }

    /// Whether the profile has no mappings, exclusions, language or repertoire of its own.
    #[inline]
    pub(super) fn has_no_lists(&self) -> bool {
        self.filter.is_empty()
    }

    /// Whether no mapping, language, exclusion or repertoire concerns `text`.
    #[inline]
    pub(super) fn leaves_alone(&self, text: &str) -> bool {
        self.filter.is_empty() || !self.concerns(text)
    }

    fn concerns(&self, text: &str) -> bool {
        let choices = &self.choices;
        let mut candidates = text.chars().filter(|&c| self.filter.includes(c));
        candidates.any(|c| {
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
