//! A profile's choices for one operation, with what the tiers need worked out beforehand.

use core::ops::Deref;

use precis_core::facts::Facts;
use precis_core::{UnicodeVersion, age};

use super::watch::Watch;
use crate::error::Cause;
use crate::steps::{additional, case};
use crate::{CharSet, Directionality, Normalization, ProfileBuilder, Spaces, Width};

#[derive(Clone, Debug)]
pub struct Rules<'a> {
    pub(crate) options: ProfileBuilder<'a>,
    /// Characters that the class refuses, or that a rule other than lowercasing may change.
    pub(super) beyond_scan: Facts,
    /// Those, and the non-ASCII capitals if case is mapped.
    pub(super) unsettled: Facts,
    /// Characters whose validity depends on the rest of the string.
    pub(super) conditional: Facts,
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
    pub(crate) const fn new(options: ProfileBuilder<'a>) -> Self {
        let beyond_scan = Facts::of(&[
            options.class.refuses(),
            when(matches!(options.width, Width::Map), Facts::WIDTH_VARIANT),
            when(
                matches!(options.spaces, Spaces::MapToAscii),
                Facts::NON_ASCII_SPACE,
            ),
            when(options.case.folds(), Facts::FOLDS_OTHERWISE),
            match options.normalization {
                None => Facts::NONE,
                Some(Normalization::Nfc) => Facts::NOT_NFC,
                Some(Normalization::Nfd) => Facts::NOT_NFD,
                Some(Normalization::Nfkc) => Facts::NOT_NFKC,
                Some(Normalization::Nfkd) => Facts::of(&[Facts::NOT_NFKC, Facts::NOT_NFD]),
            },
        ]);
        let bidi = matches!(options.directionality, Directionality::BidiRule);
        Rules {
            options,
            beyond_scan,
            unsettled: Facts::of(&[beyond_scan, when(options.case.maps(), Facts::OTHER_CAPITAL)]),
            conditional: Facts::of(&[Facts::CONTEXTUAL, when(bidi, Facts::RTL)]),
            watch: Watch::new(&options),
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
        self.options.case.maps() && seen.any(Facts::ASCII_CAPITAL)
    }

    #[inline]
    pub(super) fn max_result_len(&self) -> usize {
        self.options.max_output_len.min(self.options.max_input_len)
    }

    /// Whether the choices that the first two tiers cannot see accept `result` as it is.
    #[inline]
    pub(super) fn has_nothing_against(&self, result: &str) -> bool {
        result.len() <= self.max_result_len() && self.leaves_alone(result)
    }

    /// Whether no mapping, language, exclusion or repertoire concerns `text`.
    #[inline]
    pub(super) fn leaves_alone(&self, text: &str) -> bool {
        self.watch.is_empty() || !self.concerns(text)
    }

    fn concerns(&self, text: &str) -> bool {
        let options = &self.options;
        let mut watched = text.chars().filter(|&c| self.watch.includes(c));
        watched.any(|c| {
            additional::replacement(options, c).is_some()
                || options.case.language().is_some() && case::LOCAL.contains(c)
                || self.exclusion(c).is_some()
                || self.is_too_new(c)
        })
    }

    pub(super) fn exclusion(&self, c: char) -> Option<Cause> {
        if self.separator == Some(c) {
            return Some(Cause::Separator);
        }
        let excluded = self.options.exclusions.iter().any(|set| set.contains(c))
            || self
                .options
                .own_lists
                .exclusions
                .iter()
                .any(|range| range.contains(&c));
        excluded.then_some(Cause::Excluded)
    }

    pub(super) fn is_too_new(&self, c: char) -> bool {
        self.options
            .repertoire
            .is_some_and(|limit| age(c) > Some(limit))
    }

    pub(super) fn repertoire(&self) -> UnicodeVersion {
        self.options.repertoire.unwrap_or(UnicodeVersion::LATEST)
    }
}
