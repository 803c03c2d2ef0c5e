//! A profile's choices for one operation, with the masks that the engine needs computed in advance.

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

/// Stops other crates from implementing [`Profile`](crate::Profile), so that adding a method to it
/// breaks nobody.
pub trait Sealed {
    /// The rules that the engine applies for `operation`.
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
    /// A mask for the characters that only the pipeline can map.
    pub(super) needs_pipeline: ScanFacts,
    /// A mask for the characters that need mapping or are unassigned. ASCII capitals are left out,
    /// because they are lowercased all at once at the end.
    pub(super) needs_mapping: ScanFacts,
    /// A mask for the characters that the string class refuses in any context.
    refused: ScanFacts,
    /// A mask for the characters that the string class refuses, or whose validity depends on the
    /// rest of the string.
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
    /// A copy of the rules, with a separator or with lists that were read at run time.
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

    /// The checks that a string needs, apart from exclusions. `seen` holds the union of the flags
    /// of all its characters.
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

    /// A mask for the characters at which `scan` must stop. It stops at every character that needs
    /// mapping, and at the first one that the string class refuses.
    #[inline(always)]
    pub(super) fn stops(&self, scan: &Scan) -> ScanFacts {
        self.needs_mapping | when(!scan.seen.any(self.refused), self.refused)
    }

    pub(crate) fn refuse_separator(&mut self, separator: char) {
        self.separator = Some(separator);
        self.add_to_filter(CharSet::Range(separator, separator));
    }

    /// Adds `set` to the characters that are looked up in the profile's mappings and exclusions.
    pub(crate) fn add_to_filter(&mut self, set: CharSet<'_>) {
        self.filter.add(set);
    }

    /// Whether a string whose flags are `seen` has ASCII capitals to lowercase.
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

    /// Whether the profile's own mappings, exclusions, language and repertoire apply to no
    /// character of `text`.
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
