//! Unicode properties by loosely matched name (UAX #44, rule LM3).

use std::ops::RangeInclusive;

use icu_properties::props::{
    self, BinaryProperty, EnumeratedProperty, GeneralCategory, GeneralCategoryGroup,
    ParseableEnumeratedProperty,
};
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{CodePointMapData, CodePointSetData, PropertyParser};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::set::complement;

/// The characters that `name` or `name=value` stands for.
pub(super) fn look_up(query: &str) -> Option<ClassUnicode> {
    let query = loose(query);
    let Some((name, value)) = query.split_once('=') else {
        let alone = |name: &str| {
            let script = || enumerated::<props::Script>("sc", name);
            general_category(name)
                .or_else(script)
                .or_else(|| binary(name))
        };
        return alone(&query).or_else(|| alone(query.strip_prefix("is")?));
    };
    macro_rules! among {
        ($($property:ident)*) => { None$(.or_else(|| enumerated::<props::$property>(name, value)))* };
    }
    match (name, value) {
        ("gc" | "generalcategory", _) => general_category(value),
        ("scx" | "scriptextensions", _) => {
            let script = PropertyParser::<props::Script>::new().get_loose(value)?;
            inhabited(ScriptWithExtensions::new().get_script_extensions_ranges(script))
        }
        ("ccc" | "canonicalcombiningclass", _) if value.parse::<u8>().is_ok() => {
            let wanted = props::CanonicalCombiningClass(value.parse().ok()?);
            inhabited(CodePointMapData::new().iter_ranges_for_value(wanted))
        }
        _ => among!(
            BidiClass Block CanonicalCombiningClass EastAsianWidth GraphemeClusterBreak
            HangulSyllableType IndicSyllabicCategory JoiningGroup JoiningType NumericType Script
        )
        .or_else(|| match value {
            "y" | "yes" | "t" | "true" => binary(name),
            "n" | "no" | "f" | "false" => binary(name).map(complement),
            _ => None,
        }),
    }
}

fn general_category(value: &str) -> Option<ClassUnicode> {
    let group = PropertyParser::<GeneralCategoryGroup>::new().get_loose(value)?;
    Some(class(
        CodePointMapData::<GeneralCategory>::new().iter_ranges_for_group(group),
    ))
}

fn enumerated<P>(name: &str, value: &str) -> Option<ClassUnicode>
where
    P: EnumeratedProperty + ParseableEnumeratedProperty + PartialEq,
{
    let value = PropertyParser::<P>::new().get_loose(value);
    let value = value.filter(|_| is_called(name, [P::NAME, P::SHORT_NAME]))?;
    inhabited(CodePointMapData::<P>::new().iter_ranges_for_value(value))
}

fn binary(name: &str) -> Option<ClassUnicode> {
    fn named<P: BinaryProperty>(name: &str) -> Option<ClassUnicode> {
        is_called(name, [P::NAME, P::SHORT_NAME])
            .then(|| class(CodePointSetData::new::<P>().iter_ranges()))
    }
    macro_rules! among {
        ($($property:ident)*) => { None$(.or_else(|| named::<props::$property>(name)))* };
    }
    match name {
        "any" => Some(class([0..=0x10_FFFF])),
        "ascii" => Some(class([0..=0x7F])),
        "assigned" => general_category("cn").map(complement),
        "nfkccasefolded" => binary("cwkcf").map(complement),
        // UTS #18, annex C.
        "word" => ["alpha", "m", "nd", "pc", "joinc"].iter().try_fold(
            ClassUnicode::empty(),
            |mut all, part| {
                all.union(&look_up(part)?);
                Some(all)
            },
        ),
        _ => among!(
            Alnum Alphabetic AsciiHexDigit BidiControl BidiMirrored Blank CaseIgnorable Cased
            ChangesWhenCasefolded ChangesWhenCasemapped ChangesWhenLowercased
            ChangesWhenNfkcCasefolded ChangesWhenTitlecased ChangesWhenUppercased Dash
            DefaultIgnorableCodePoint Deprecated Diacritic Emoji EmojiComponent EmojiModifier
            EmojiModifierBase EmojiPresentation ExtendedPictographic Extender
            FullCompositionExclusion Graph GraphemeBase GraphemeExtend GraphemeLink HexDigit Hyphen
            IdCompatMathContinue IdCompatMathStart IdContinue IdStart Ideographic
            IdsBinaryOperator IdsTrinaryOperator IdsUnaryOperator JoinControl
            LogicalOrderException Lowercase Math ModifierCombiningMark NoncharacterCodePoint
            PatternSyntax PatternWhiteSpace PrependedConcatenationMark Print QuotationMark Radical
            RegionalIndicator SentenceTerminal SoftDotted TerminalPunctuation UnifiedIdeograph
            Uppercase VariationSelector WhiteSpace Xdigit XidContinue XidStart
        ),
    }
}

fn is_called(name: &str, names: [&[u8]; 2]) -> bool {
    names
        .iter()
        .any(|known| loose(&String::from_utf8_lossy(known)) == name)
}

fn loose(name: &str) -> String {
    name.replace(|c: char| c.is_whitespace() || c == '_' || c == '-', "")
        .to_ascii_lowercase()
}

/// `None` if no code point has the value, as with `scx=Jpan`: a rule on it would never apply.
fn inhabited(ranges: impl Iterator<Item = RangeInclusive<u32>>) -> Option<ClassUnicode> {
    let mut ranges = ranges.peekable();
    ranges.peek()?;
    Some(class(ranges))
}

/// The ranges without the surrogates, which no label holds.
fn class(ranges: impl IntoIterator<Item = RangeInclusive<u32>>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().filter_map(|range| {
        let first = char::from_u32(*range.start()).unwrap_or('\u{E000}');
        let last = char::from_u32(*range.end()).unwrap_or('\u{D7FF}');
        (first <= last).then(|| ClassUnicodeRange::new(first, last))
    }))
}
