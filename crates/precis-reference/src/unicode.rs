//! The Unicode properties and operations that the RFCs refer to.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use icu_casemap::CaseMapper;
use icu_locale_core::LanguageIdentifier;
use icu_normalizer::{ComposingNormalizer, DecomposingNormalizer};
use icu_properties::props::{
    BinaryProperty, EastAsianWidth, EnumeratedProperty, GeneralCategory, GeneralCategoryGroup,
    HangulSyllableType,
};
use icu_properties::{CodePointMapData, CodePointSetData};

/// The value of an enumerated property.
pub fn value<P: EnumeratedProperty>(cp: impl Into<u32>) -> P {
    CodePointMapData::<P>::new().get32(cp.into())
}

/// The value of a binary property.
pub fn has<P: BinaryProperty>(cp: impl Into<u32>) -> bool {
    CodePointSetData::new::<P>().contains32(cp.into())
}

/// Whether the General_Category is Mn, Mc or Me.
pub fn is_mark(cp: impl Into<u32>) -> bool {
    GeneralCategoryGroup::Mark.contains(value(cp))
}

/// Whether the General_Category is Zs.
pub fn is_space(cp: impl Into<u32>) -> bool {
    value::<GeneralCategory>(cp) == GeneralCategory::SpaceSeparator
}

/// Whether the Hangul_Syllable_Type is L, V or T.
pub fn is_conjoining_jamo(cp: impl Into<u32>) -> bool {
    use HangulSyllableType as Type;
    [Type::LeadingJamo, Type::VowelJamo, Type::TrailingJamo].contains(&value(cp))
}

/// Normalization Form C.
pub fn nfc(text: &str) -> String {
    ComposingNormalizer::new_nfc().normalize(text).into()
}

/// Normalization Form D.
pub fn nfd(text: &str) -> String {
    DecomposingNormalizer::new_nfd().normalize(text).into()
}

/// Normalization Form KC.
pub fn nfkc(text: &str) -> String {
    ComposingNormalizer::new_nfkc().normalize(text).into()
}

/// Normalization Form KD.
pub fn nfkd(text: &str) -> String {
    DecomposingNormalizer::new_nfkd().normalize(text).into()
}

/// toLowerCase, in the root locale.
pub fn lowercase(text: &str) -> String {
    lowercase_in(text, &LanguageIdentifier::UNKNOWN)
}

/// toLowerCase, in a language.
pub fn lowercase_in(text: &str, language: &LanguageIdentifier) -> String {
    CaseMapper::new().lowercase_to_string(text, language).into()
}

/// toCaseFold.
pub fn fold(text: &str) -> String {
    CaseMapper::new().fold_string(text).into()
}

/// The `<wide>` or `<narrow>` decomposition of `c`, or `c` if it has none.
pub fn width(c: char) -> char {
    static MAPPINGS: LazyLock<BTreeMap<char, char>> = LazyLock::new(|| {
        let variants = ('\0'..=char::MAX).filter(|&c| is_width_variant(c));
        variants.map(|c| (c, first_decomposition(c))).collect()
    });
    MAPPINGS.get(&c).copied().unwrap_or(c)
}

fn is_width_variant(c: char) -> bool {
    [EastAsianWidth::Fullwidth, EastAsianWidth::Halfwidth].contains(&value(c))
}

/// ICU4X gives only the full decomposition. That is the first step too, except
/// for the macron and the Hangul letters, which go by way of another
/// compatibility character: the first that decomposes to the same.
fn first_decomposition(variant: char) -> char {
    let full = nfkd(&variant.to_string());
    match full.parse::<char>() {
        Ok(c) if !is_conjoining_jamo(c) => c,
        _ => ('\0'..variant)
            .find(|c| c.to_string() != full && nfkd(&c.to_string()) == full)
            .expect("a width variant is a variant of an earlier character"),
    }
}
