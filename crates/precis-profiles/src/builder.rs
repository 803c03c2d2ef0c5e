//! Custom profiles (RFC 8264 §5).

use crate::engine::{Lent, Operation, Rules};
use crate::options::{
    CaseMapping, CharSet, ClassCheck, Directionality, Mapping, Normalization, Spaces, Trimming,
    Width,
};
use crate::owned::OwnLists;
use crate::profile::{Profile, Sealed};
use crate::{StringClass, UnicodeVersion};

/// The limit on input and result, unless a profile sets its own.
pub(crate) const DEFAULT_MAX_LEN: usize = 1 << 20;

/// The choices that make a [`CustomProfile`].
///
/// Start from a string class with [`new`](Self::new), or from a stock profile
/// with its `builder()`. Each method sets one choice and replaces the earlier
/// one. The rules apply in the order of RFC 8264 §7 whatever the order of the
/// calls, and the class has the last word.
///
/// ```
/// use precis_profiles::{CharSet, CustomProfile, ErrorKind, Profile, UsernameCaseMapped};
///
/// static MAILBOX: CustomProfile = UsernameCaseMapped::builder()
///     .exclusions(&[CharSet::Chars("@+")])
///     .max_output_len(64)
///     .build();
///
/// assert_eq!(MAILBOX.enforce("Zoë")?, "zoë");
/// assert_eq!(MAILBOX.enforce("a＠b").unwrap_err().kind(), ErrorKind::Excluded);
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct ProfileBuilder<'a> {
    pub(crate) class: StringClass,
    pub(crate) width: Width,
    pub(crate) mappings: &'a [Mapping<'a>],
    pub(crate) spaces: Spaces,
    pub(crate) trimming: Trimming,
    pub(crate) case: CaseMapping,
    pub(crate) comparison_case: CaseMapping,
    pub(crate) normalization: Option<Normalization>,
    pub(crate) directionality: Directionality,
    pub(crate) exclusions: &'a [CharSet<'a>],
    pub(crate) own_lists: OwnLists<'a>,
    pub(crate) class_check: ClassCheck,
    pub(crate) repertoire: Option<UnicodeVersion>,
    pub(crate) max_input_len: usize,
    pub(crate) max_output_len: usize,
}

impl<'a> ProfileBuilder<'a> {
    /// A profile of `class` whose only rule is NFC, with limits of 1 MiB.
    pub const fn new(class: StringClass) -> Self {
        ProfileBuilder {
            class,
            width: Width::Preserve,
            mappings: &[],
            spaces: Spaces::Preserve,
            trimming: Trimming::None,
            case: CaseMapping::Preserve,
            comparison_case: CaseMapping::Preserve,
            normalization: Some(Normalization::Nfc),
            directionality: Directionality::None,
            exclusions: &[],
            own_lists: OwnLists::NONE,
            class_check: ClassCheck::AfterMapping,
            repertoire: None,
            max_input_len: DEFAULT_MAX_LEN,
            max_output_len: DEFAULT_MAX_LEN,
        }
    }

    /// Sets the width mapping rule.
    pub const fn width(self, width: Width) -> Self {
        Self { width, ..self }
    }

    /// Sets the list of additional mappings. The first that maps a character
    /// counts; [`spaces`](Self::spaces) and [`trimming`](Self::trimming) follow.
    pub const fn mappings(self, mappings: &'a [Mapping<'a>]) -> Self {
        Self { mappings, ..self }
    }

    /// Sets what becomes of non-ASCII spaces.
    pub const fn spaces(self, spaces: Spaces) -> Self {
        Self { spaces, ..self }
    }

    /// Sets which spaces are removed.
    pub const fn trimming(self, trimming: Trimming) -> Self {
        Self { trimming, ..self }
    }

    /// Sets the case mapping rule, for enforcement and comparison alike.
    pub const fn case_mapping(self, case: CaseMapping) -> Self {
        Self {
            case,
            comparison_case: case,
            ..self
        }
    }

    /// Sets the case mapping rule for comparison only: enforcement preserves case.
    pub const fn case_mapping_for_comparison(self, comparison_case: CaseMapping) -> Self {
        Self {
            case: CaseMapping::Preserve,
            comparison_case,
            ..self
        }
    }

    /// Sets the normalization rule.
    pub const fn normalization(self, form: Normalization) -> Self {
        Self {
            normalization: Some(form),
            ..self
        }
    }

    /// Sets the directionality rule.
    pub const fn directionality(self, directionality: Directionality) -> Self {
        Self {
            directionality,
            ..self
        }
    }

    /// Sets the list of characters to refuse although the class allows them. They
    /// are looked for wherever the class is checked, so after the mappings.
    pub const fn exclusions(self, exclusions: &'a [CharSet<'a>]) -> Self {
        Self { exclusions, ..self }
    }

    /// Sets when the string class is checked.
    pub const fn class_check(self, class_check: ClassCheck) -> Self {
        Self {
            class_check,
            ..self
        }
    }

    /// Counts characters assigned after `version` as unassigned, in input and
    /// result. The properties of the others stay today's.
    pub const fn repertoire(self, version: UnicodeVersion) -> Self {
        Self {
            repertoire: Some(version),
            ..self
        }
    }

    /// Sets the most bytes of input. A result is held to this limit too, so that
    /// it can always be enforced again.
    pub const fn max_input_len(self, max_input_len: usize) -> Self {
        Self {
            max_input_len,
            ..self
        }
    }

    /// Sets the most bytes of an enforced string or a comparison key.
    pub const fn max_output_len(self, max_output_len: usize) -> Self {
        Self {
            max_output_len,
            ..self
        }
    }

    /// Makes the profile.
    pub const fn build(self) -> CustomProfile<'a> {
        let preparation = Self {
            width: self.width,
            normalization: None,
            exclusions: self.exclusions,
            repertoire: self.repertoire,
            max_input_len: self.max_input_len,
            max_output_len: self.max_input_len,
            ..Self::new(self.class)
        };
        CustomProfile {
            preparation: Rules::new(preparation),
            enforcement: Rules::new(self),
            comparison: Rules::new(self.case_mapping(self.comparison_case)),
        }
    }
}

/// A profile made with a [`ProfileBuilder`]. It runs on the stock profiles' engine.
///
/// It borrows its mappings and exclusions, so it can be a `static`. An
/// [`OwnedProfile`](crate::OwnedProfile) keeps lists that are read at run time.
#[derive(Clone, Debug)]
pub struct CustomProfile<'a> {
    pub(crate) preparation: Rules<'a>,
    pub(crate) enforcement: Rules<'a>,
    pub(crate) comparison: Rules<'a>,
}

impl Sealed for CustomProfile<'_> {
    #[inline]
    fn rules(&self, operation: Operation) -> Lent<'_> {
        Lent::Shared(match operation {
            Operation::Preparation => &self.preparation,
            Operation::Enforcement => &self.enforcement,
            Operation::Comparison => &self.comparison,
        })
    }
}

impl Profile for CustomProfile<'_> {}
