//! A profile's choices for one operation, in the form that the steps and the engine read.

use alloc::boxed::Box;
use core::ops::RangeInclusive;

use crate::steps::case::Casing;
use crate::steps::normalization::Normalizer;
use crate::{
    CaseMapping, CharSet, ClassCheck, Directionality, Mapping, Spaces, StringClass, Trimming,
    UnicodeVersion, Width,
};

/// The most bytes in an input and in a result, unless a profile sets its own limits.
pub(crate) const DEFAULT_MAX_LEN: usize = 1 << 20;

/// The rules that one operation of a profile applies.
///
/// A rule that needs its own Unicode data is held as a function pointer, so that a program links
/// only the data that its profiles use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choices<'a> {
    pub(crate) class: StringClass,
    pub(crate) width: Width,
    pub(crate) mappings: &'a [Mapping<'a>],
    pub(crate) spaces: Spaces,
    pub(crate) trimming: Trimming,
    pub(crate) case: Casing,
    pub(crate) normalizer: Option<&'static Normalizer>,
    pub(crate) directionality: Directionality,
    pub(crate) exclusions: &'a [CharSet<'a>],
    pub(crate) own_lists: OwnLists<'a>,
    pub(crate) class_check: ClassCheck,
    pub(crate) repertoire: Option<Repertoire>,
    pub(crate) max_input_len: usize,
    pub(crate) max_output_len: usize,
}

impl Choices<'_> {
    /// Choices that only check the string class, and map nothing.
    pub(crate) const fn new(class: StringClass) -> Self {
        Choices {
            class,
            width: Width::Preserve,
            mappings: &[],
            spaces: Spaces::Preserve,
            trimming: Trimming::None,
            case: Casing::new(CaseMapping::Preserve),
            normalizer: None,
            directionality: Directionality::None,
            exclusions: &[],
            own_lists: OwnLists::NONE,
            class_check: ClassCheck::AfterMapping,
            repertoire: None,
            max_input_len: DEFAULT_MAX_LEN,
            max_output_len: DEFAULT_MAX_LEN,
        }
    }
}

/// The mappings and exclusions of an `OwnedProfile`, borrowed for one call of the engine.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OwnLists<'a> {
    pub(crate) mappings: &'a [(char, Box<str>)],
    pub(crate) exclusions: &'a [RangeInclusive<char>],
}

impl OwnLists<'_> {
    pub(crate) const NONE: Self = OwnLists {
        mappings: &[],
        exclusions: &[],
    };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Repertoire {
    pub(crate) version: UnicodeVersion,
    predates: fn(UnicodeVersion, char) -> bool,
}

impl Repertoire {
    pub(crate) const fn new(version: UnicodeVersion) -> Self {
        Repertoire {
            version,
            predates: UnicodeVersion::predates,
        }
    }

    pub(crate) fn lacks(self, c: char) -> bool {
        (self.predates)(self.version, c)
    }
}
