//! What `precis_rs.compat` needs: precis_i18n's profiles, and its words for a refusal.

use std::borrow::Cow;

use precis_context::{check_bidi_rule, has_rtl};
use precis_profiles::{
    CaseMapping, Category, ContextRule, CustomProfile, ErrorKind, FreeformClass, IdentifierClass,
    Nickname, OpaqueString, Profile, StringClass, UsernameCaseMapped, UsernameCasePreserved,
};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::text::code_points_before;

/// The rules behind one of precis_i18n's names.
#[pyclass(frozen, module = "precis_rs._native")]
pub struct CompatRules {
    /// `None` for a bare string class.
    profile: Option<CustomProfile<'static>>,
    class: StringClass,
}

/// The mapped string, where the fault begins and ends in it, and the reason.
type Diagnosis = (String, usize, usize, String);

#[pymethods]
impl CompatRules {
    #[new]
    fn new(name: &str) -> PyResult<Self> {
        let (builder, class) = match name.trim_end_matches(":ToLower") {
            "UsernameCasePreserved" => (Some(UsernameCasePreserved::builder()), IdentifierClass),
            "UsernameCaseMapped" => (Some(UsernameCaseMapped::builder()), IdentifierClass),
            "UsernameCaseMapped:CaseFold" => (
                Some(UsernameCaseMapped::builder().case_mapping(CaseMapping::Fold)),
                IdentifierClass,
            ),
            "OpaqueString" => (Some(OpaqueString::builder()), FreeformClass),
            "NicknameCasePreserved" => (Some(Nickname::builder()), FreeformClass),
            "Nickname" | "NicknameCaseMapped" => (
                Some(Nickname::builder().case_mapping(CaseMapping::Lowercase)),
                FreeformClass,
            ),
            "NicknameCaseMapped:CaseFold" => (
                Some(Nickname::builder().case_mapping(CaseMapping::Fold)),
                FreeformClass,
            ),
            "IdentifierClass" => (None, IdentifierClass),
            "FreeFormClass" => (None, FreeformClass),
            _ => return Err(PyKeyError::new_err(name.to_owned())),
        };
        Ok(CompatRules {
            profile: builder.map(|builder| builder.build()),
            class,
        })
    }

    /// The result, or `None` for a refusal.
    fn apply<'py>(&self, text: &Bound<'py, PyString>) -> Option<Bound<'py, PyString>> {
        let utf8 = text.to_str().ok()?;
        match self.profile.as_ref().map(|profile| profile.enforce(utf8)) {
            None => self.class.contains(utf8).then(|| text.clone()),
            Some(Ok(Cow::Borrowed(_))) => Some(text.clone()),
            Some(Ok(Cow::Owned(result))) => Some(PyString::new(text.py(), &result)),
            Some(Err(_)) => None,
        }
    }

    /// Why `apply` refused `text`. precis_i18n looks at the mapped string, and at its direction first.
    fn diagnose(&self, text: &str) -> Diagnosis {
        let whole =
            |text: &str, reason: &str| (text.into(), 0, text.chars().count(), reason.into());
        let mut mapped = text.to_owned();
        if let Some(profile) = &self.profile {
            match profile.enforce(text).map_err(|error| error.kind()) {
                Err(ErrorKind::TooLong) => return whole(text, "too_long"),
                Err(ErrorKind::Empty) => return whole(text, "empty"),
                Err(ErrorKind::Unstable) => return whole(text, "not_idempotent"),
                _ => mapped = profile.explain(text).mapped().into(),
            }
            if self.class == IdentifierClass
                && has_rtl(&mapped)
                && check_bidi_rule(&mapped).is_err()
            {
                return whole(&mapped, "bidi_rule");
            }
        }
        // Only a code point that a newer ICU4X has mapped away leaves the class nothing to refuse.
        let Err(error) = self.class.check(&mapped) else {
            return whole(text, "unassigned");
        };
        let start = code_points_before(&mapped, error.offset());
        (mapped, start, start + 1, reason(error.character()).into())
    }
}

fn reason(refused: char) -> &'static str {
    match (ContextRule::of(refused), precis_core::category(refused)) {
        (Some(ContextRule::ZeroWidthNonJoiner), _) => "zero_width_nonjoiner",
        (Some(ContextRule::ZeroWidthJoiner), _) => "zero_width_joiner",
        (Some(ContextRule::MiddleDot), _) => "middle_dot",
        (Some(ContextRule::GreekLowerNumeralSign), _) => "greek_keraia",
        (
            Some(ContextRule::HebrewPunctuationGeresh | ContextRule::HebrewPunctuationGershayim),
            _,
        ) => "hebrew_punctuation",
        (Some(ContextRule::KatakanaMiddleDot), _) => "katakana_middle_dot",
        (Some(ContextRule::ArabicIndicDigits), _) => "arabic_indic",
        (Some(ContextRule::ExtendedArabicIndicDigits), _) => "extended_arabic_indic",
        (_, Category::Exceptions) => "exceptions",
        (_, Category::BackwardCompatible) => "backward_compatible",
        (_, Category::Unassigned) => "unassigned",
        (_, Category::OldHangulJamo) => "old_hangul_jamo",
        (_, Category::PrecisIgnorableProperties) => "precis_ignorable_properties",
        (_, Category::Controls) => "controls",
        (_, Category::HasCompat) => "has_compat",
        (_, Category::OtherLetterDigits) => "other_letter_digits",
        (_, Category::Spaces) => "spaces",
        (_, Category::Symbols) => "symbols",
        (_, Category::Punctuation) => "punctuation",
        _ => "other",
    }
}
