//! Custom profiles (RFC 8264 §5).

use crate::choices::{Choices, Repertoire};
use crate::engine::{Operation, Rules, RulesRef, Sealed};
use crate::options::{
    CaseMapping, CharSet, ClassCheck, Directionality, Mapping, Normalization, Spaces, Trimming,
    Width,
};
use crate::profile::Profile;
use crate::steps::case::Casing;
use crate::steps::normalization::{NFC, Normalizer};
use crate::{StringClass, UnicodeVersion};

/// The choices that make a [`CustomProfile`].
///
/// Start from a string class with [`new`](Self::new), or from a stock profile
/// with its `builder()`. Each method sets one choice and replaces the earlier
/// one. The rules apply in the order of RFC 8264 §7 whatever the order of the
/// calls, and the string class is checked after the mappings.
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
    /// The choices for enforcement. Those for preparation and comparison are derived from them.
    choices: Choices<'a>,
    comparison_case: Casing,
    is_for_passwords: bool,
}

impl<'a> ProfileBuilder<'a> {
    /// A profile of `class` whose only rule is NFC, with limits of 1 MiB.
    #[inline]
    pub const fn new(class: StringClass) -> Self {
        let choices = Choices {
            normalizer: Some(&NFC),
            ..Choices::new(class)
        };
        ProfileBuilder {
            choices,
            comparison_case: choices.case,
            is_for_passwords: false,
        }
    }

    /// Marks the profile as one for passwords, so that `Enforced` hides its text from `Debug`
    /// output and from serde's errors.
    pub(crate) const fn for_passwords(mut self) -> Self {
        self.is_for_passwords = true;
        self
    }

    /// Sets the width mapping rule.
    pub const fn width(mut self, width: Width) -> Self {
        self.choices.width = width;
        self
    }

    /// Sets the list of additional mappings. The first that maps a character
    /// counts; [`spaces`](Self::spaces) and [`trimming`](Self::trimming) follow.
    pub const fn mappings(mut self, mappings: &'a [Mapping<'a>]) -> Self {
        self.choices.mappings = mappings;
        self
    }

    /// Sets what becomes of non-ASCII spaces.
    pub const fn spaces(mut self, spaces: Spaces) -> Self {
        self.choices.spaces = spaces;
        self
    }

    /// Sets which spaces are removed.
    pub const fn trimming(mut self, trimming: Trimming) -> Self {
        self.choices.trimming = trimming;
        self
    }

    /// Sets the case mapping rule, for enforcement and comparison alike.
    #[inline]
    pub const fn case_mapping(mut self, case: CaseMapping) -> Self {
        self.choices.case = Casing::new(case);
        self.comparison_case = self.choices.case;
        self
    }

    /// Sets the case mapping rule for comparison only: enforcement preserves case.
    #[inline]
    pub const fn case_mapping_for_comparison(mut self, comparison_case: CaseMapping) -> Self {
        self.choices.case = Casing::new(CaseMapping::Preserve);
        self.comparison_case = Casing::new(comparison_case);
        self
    }

    /// Sets the normalization rule.
    #[inline]
    pub const fn normalization(mut self, form: Normalization) -> Self {
        self.choices.normalizer = Some(Normalizer::of(form));
        self
    }

    /// Sets the directionality rule.
    pub const fn directionality(mut self, directionality: Directionality) -> Self {
        self.choices.directionality = directionality;
        self
    }

    /// Sets the list of characters to refuse although the class allows them. They
    /// are looked for wherever the class is checked, so after the mappings.
    pub const fn exclusions(mut self, exclusions: &'a [CharSet<'a>]) -> Self {
        self.choices.exclusions = exclusions;
        self
    }

    /// Sets when the string class is checked.
    pub const fn class_check(mut self, class_check: ClassCheck) -> Self {
        self.choices.class_check = class_check;
        self
    }

    /// Counts characters assigned after `version` as unassigned, in input and
    /// result. The properties of the others stay today's.
    #[inline]
    pub const fn repertoire(mut self, version: UnicodeVersion) -> Self {
        self.choices.repertoire = Some(Repertoire::new(version));
        self
    }

    /// Sets the most bytes of input. A result is held to this limit too, so that
    /// it can always be enforced again.
    pub const fn max_input_len(mut self, max_input_len: usize) -> Self {
        self.choices.max_input_len = max_input_len;
        self
    }

    /// Sets the most bytes of an enforced string or a comparison key.
    pub const fn max_output_len(mut self, max_output_len: usize) -> Self {
        self.choices.max_output_len = max_output_len;
        self
    }

    /// Makes the profile.
    #[must_use]
    pub const fn build(self) -> CustomProfile<'a> {
        let choices = self.choices;
        let preparation = Choices {
            width: choices.width,
            exclusions: choices.exclusions,
            repertoire: choices.repertoire,
            max_input_len: choices.max_input_len,
            max_output_len: choices.max_input_len,
            ..Choices::new(choices.class)
        };
        CustomProfile {
            preparation: Rules::new(preparation),
            enforcement: Rules::new(choices),
            comparison: Rules::new(Choices {
                case: self.comparison_case,
                ..choices
            }),
            is_for_passwords: self.is_for_passwords,
        }
    }
}

/// A profile made with a [`ProfileBuilder`]. It runs on the stock profiles' engine.
///
/// It borrows its mappings and exclusions, so it can be a `static`, or the constant of a
/// [`StaticProfile`]. An [`OwnedProfile`](crate::OwnedProfile) keeps lists that are read at run time.
#[derive(Clone, Debug)]
pub struct CustomProfile<'a> {
    pub(crate) preparation: Rules<'a>,
    pub(crate) enforcement: Rules<'a>,
    pub(crate) comparison: Rules<'a>,
    pub(crate) is_for_passwords: bool,
}

impl Sealed for CustomProfile<'_> {
    #[inline]
    fn rules(&self, operation: Operation) -> RulesRef<'_> {
        RulesRef::Shared(match operation {
            Operation::Preparation => &self.preparation,
            Operation::Enforcement => &self.enforcement,
            Operation::Comparison => &self.comparison,
        })
    }
}

impl Profile for CustomProfile<'_> {}

/// A profile as a type, which is what [`Enforced`](crate::Enforced) takes. The four stock profiles
/// are such types. For a type of your own, implement this trait, which has one constant:
///
/// ```
/// use precis_profiles::{CharSet, CustomProfile, Enforced, Profile, StaticProfile, UsernameCaseMapped};
///
/// struct Handle;
///
/// impl StaticProfile for Handle {
///     const PROFILE: CustomProfile<'static> =
///         UsernameCaseMapped::builder().max_output_len(64).exclusions(&[CharSet::Chars(":")]).build();
/// }
///
/// let name: Enforced<Handle> = "Ｊuliet".parse()?;
/// assert_eq!(name.as_str(), "juliet");
/// assert!("a:b".parse::<Enforced<Handle>>().is_err());
/// assert!(Handle::PROFILE.compare("Zoë", "ZOË")?);
/// # Ok::<(), precis_profiles::Error>(())
/// ```
///
/// The type needs no derive. If its profile starts from
/// [`OpaqueString::builder`](crate::OpaqueString::builder), `Enforced` treats its strings as passwords.
pub trait StaticProfile {
    /// The rules that the type stands for.
    const PROFILE: CustomProfile<'static>;
}
