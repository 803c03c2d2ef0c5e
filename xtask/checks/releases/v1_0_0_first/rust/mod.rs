//! A program written against the first release of 1.0.0. Never edit it to make it
//! build: if it does not, users' programs do not either.

#![cfg(test)]
#![allow(unused_imports, reason = "naming an item shows that it is still there")]

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

fn is_error<
    E: std::error::Error + Clone + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
>() {
}
fn is_value<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
fn is_shareable<T: Clone + Debug + Send + Sync>(_: &T) {}

#[test]
fn core() {
    use precis_core::{
        Category, DerivedProperty, IdnaCategory, IdnaProperty, UNICODE_VERSION, UnicodeVersion,
        UnknownVersion, age, age_u32, category, category_u32, derived_property,
        derived_property_u32, idna_category, idna_category_u32, idna_property, idna_property_u32,
    };
    const PROPERTY: DerivedProperty = derived_property('é');
    const VERSION: Option<UnicodeVersion> = UnicodeVersion::new(8, 0);
    let (DerivedProperty::Pvalid
    | DerivedProperty::FreePval
    | DerivedProperty::ContextJ
    | DerivedProperty::ContextO
    | DerivedProperty::Disallowed
    | DerivedProperty::Unassigned) = PROPERTY;
    assert_eq!((age('🦄'), age_u32(0x1F984)), (VERSION, VERSION));
    assert_eq!(category_u32(0x265A), Some(category('♚')));
    assert_eq!(
        derived_property_u32(0xE9),
        idna_property_u32(0xE9).map(Into::into)
    );
    assert_eq!(idna_category_u32(0xC9), Some(IdnaCategory::Unstable));
    assert_eq!(
        (
            UnicodeVersion::LATEST.major(),
            UnicodeVersion::LATEST.minor(),
            0
        ),
        UNICODE_VERSION
    );
    assert!(UnicodeVersion::known().contains(&"6.3".parse().unwrap()));
    is_error::<UnknownVersion>();
    is_value::<(
        Category,
        DerivedProperty,
        IdnaCategory,
        IdnaProperty,
        UnicodeVersion,
    )>();
}

#[test]
fn context_and_classes() {
    use precis_classes::{ClassError, FreeformClass, IdentifierClass, Reason, StringClass};
    use precis_context::{
        BidiCondition, BidiError, ContextError, ContextRule, check_bidi_rule, check_context_rules,
        has_rtl,
    };
    let error = check_bidi_rule("א!").unwrap_err();
    assert_eq!(
        (
            error.condition().number(),
            error.character(),
            error.offset(),
            has_rtl("א")
        ),
        (3, '!', 2, true)
    );
    let error = check_context_rules("a·").unwrap_err();
    assert_eq!(
        (Some(error.rule()), error.offset()),
        (ContextRule::of(error.character()), 1)
    );
    let error = IdentifierClass.check("a♚").unwrap_err();
    assert!(matches!(
        (error.reason(), error.character(), error.offset()),
        (Reason::Disallowed(_), '♚', 1)
    ));
    assert!(FreeformClass.contains("♚"));
    is_error::<BidiError>();
    is_error::<ContextError>();
    is_error::<ClassError>();
    is_value::<(BidiCondition, ContextRule, Reason, StringClass)>();
}

#[test]
fn profiles() -> Result<(), Box<dyn std::error::Error>> {
    use precis_profiles::{
        BidiCondition, CaseMapping, Category, CharSet, ClassCheck, ContextRule, CustomProfile,
        Directionality, Enforced, Error, ErrorKind, FreeformClass, IdentifierClass, Language,
        Mapping, Nickname, Normalization, OpaqueString, Profile, ProfileBuilder, Repeats,
        Replacement, Secret, SecretError, Separated, Spaces, StockProfile, StringClass, Trimming,
        UNICODE_VERSION, UnicodeVersion, UnknownVersion, UsernameCaseMapped, UsernameCasePreserved,
        Width,
    };
    static CUSTOM: CustomProfile = ProfileBuilder::new(FreeformClass)
        .width(Width::Map)
        .mappings(&[
            Mapping::Replace(CharSet::Chars("+"), "-"),
            Mapping::Delete(CharSet::Range('0', '1')),
            Mapping::Table(&[('&', "and")]),
            Mapping::Function(&|c| (c == '_').then_some(Replacement::Char(' '))),
        ])
        .spaces(Spaces::MapToAscii)
        .trimming(Trimming::EndsAndRuns)
        .case_mapping(CaseMapping::Fold)
        .case_mapping_for_comparison(CaseMapping::LocalLowercase(Language::Turkish))
        .normalization(Normalization::Nfkc)
        .directionality(Directionality::BidiRule)
        .exclusions(&[CharSet::Predicate(&|c| c == '@')])
        .class_check(ClassCheck::BeforeAndAfterMapping)
        .repertoire(UnicodeVersion::LATEST)
        .max_input_len(100)
        .max_output_len(50)
        .build();
    is_shareable(&CUSTOM);
    is_shareable(&UsernameCasePreserved::builder());
    let profile: &dyn Profile = &CUSTOM;
    let enforced: Cow<'_, str> = profile.enforce("I+0&__Ｊ")?;
    assert_eq!(
        (
            &*enforced,
            &*profile.comparison_key("I")?,
            &*profile.prepare("Ｊ")?
        ),
        ("I-and J", "ı", "J")
    );
    let mut buffer = String::new();
    UsernameCaseMapped.enforce_into("Zoë", &mut buffer)?;
    assert!(UsernameCaseMapped.compare(&buffer, "ZOË")?);

    let error = UsernameCaseMapped.enforce("a♚").unwrap_err().shifted(1);
    assert_eq!(
        (error.kind(), error.character(), error.offset()),
        (ErrorKind::Disallowed, Some('♚'), Some(2))
    );
    assert_eq!(
        (
            error.category(),
            error.context_rule(),
            error.bidi_condition(),
            error.limit()
        ),
        (Some(Category::Symbols), None, None, None)
    );
    is_error::<Error>();
    is_error::<SecretError>();

    let parts = Separated::new(UsernameCaseMapped, ' ').repeats(Repeats::Collapse);
    assert_eq!(
        [
            parts.prepare("A  B")?,
            parts.enforce("A  B")?,
            parts.comparison_key("A B")?
        ],
        ["A B", "a b", "a b"]
    );
    assert!(parts.compare("a", "A")?);

    let name: Enforced<Nickname> = serde_json::from_str("\"St  Peter\"")?;
    assert_eq!(
        (
            name.as_str(),
            name.comparison_key(),
            &*serde_json::to_string(&name)?
        ),
        ("St Peter", "st peter", "\"St Peter\"")
    );
    assert!(name == Enforced::new("st peter")? && name < "z".parse()?);
    let secret: Secret = OpaqueString.enforce_secret("a\u{A0}b")?;
    assert_eq!(
        (
            secret.expose(),
            OpaqueString.enforce_secret("").unwrap_err().kind().as_str()
        ),
        ("a b", "empty")
    );
    Ok(())
}

#[test]
fn domains_and_addresses() -> Result<(), Box<dyn std::error::Error>> {
    use precis_idna::{
        BidiCondition, ContextRule, ErrorKind, Idna, IdnaCategory, Mapping, Protocol, to_ascii,
        to_unicode,
    };
    use precis_jid::{Jid, Parts};
    const TYPED: Idna = Idna::new()
        .protocol(Protocol::Lookup)
        .mapping(Mapping::Rfc5895);
    assert_eq!(
        [
            to_ascii("ü")?,
            TYPED.to_ascii("Ü")?,
            TYPED.label_to_ascii("Ü")?
        ],
        ["xn--tda"; 3]
    );
    assert_eq!(
        [
            to_unicode("xn--tda")?,
            TYPED.to_unicode("Ü")?,
            TYPED.label_to_unicode("Ü")?
        ],
        ["ü"; 3]
    );
    let error = to_ascii("a.b·").unwrap_err().shifted(1);
    assert_eq!(
        (
            error.kind(),
            error.label(),
            error.label_index(),
            error.character(),
            error.offset()
        ),
        (ErrorKind::Context, Some("b·"), Some(1), Some('·'), Some(4))
    );
    assert_eq!(
        (
            error.category(),
            error.context_rule(),
            error.bidi_condition()
        ),
        (None, Some(ContextRule::MiddleDot), None)
    );
    is_error::<precis_idna::Error>();

    let jid: Jid = serde_json::from_str("\"A@B/C\"")?;
    assert_eq!(
        (
            jid.bare(),
            jid.resourcepart(),
            Parts::split("A@B").localpart
        ),
        ("a@b", Some("C"), Some("A"))
    );
    let error = "a b@c".parse::<Jid>().unwrap_err();
    assert!(
        matches!(error, precis_jid::Error::Localpart(_))
            && (error.character(), error.offset()) == (Some(' '), Some(1))
    );
    is_error::<precis_jid::Error>();
    Ok(())
}

#[test]
fn rule_files_and_look_alikes() -> Result<(), Box<dyn std::error::Error>> {
    use precis_rules::{ErrorKind, IDNA2008, ParseError, RuleFile, limits};
    use precis_spoof::precis_profiles::Nickname;
    use precis_spoof::{
        LookAlikeKeys, Mixing, PolicyError, PolicyErrorKind, RestrictionLevel, Script,
        ScriptPolicy, UNICODE_VERSION, UnknownScript, is_blank, is_mixed_script, restriction_level,
        scripts,
    };
    assert!(IDNA2008.parse::<RuleFile>()?.check("a").is_ok());
    let rules: RuleFile = "Title: T\n[:Nd:] ; fail".parse()?;
    let error = rules.check("a1").unwrap_err();
    assert_eq!(
        (
            error.kind(),
            error.title(),
            error.line(),
            error.character(),
            error.offset()
        ),
        (ErrorKind::Rule, Some("T"), Some(2), Some('1'), Some(1))
    );
    assert!(!rules.is_verbose() && rules.listing().to_string().contains("line 2"));
    assert_eq!(
        "[".parse::<RuleFile>()
            .map_err(|error| (error.line(), error.column()))
            .err(),
        Some((1, 1))
    );
    assert_eq!((limits::FILE_BYTES, limits::LABEL_CHARS), (1 << 20, 255));

    let keys = LookAlikeKeys::new(Nickname, "Ian")?;
    assert_eq!(
        (keys.displayed(), keys.lowercased(), keys.iter().next()),
        ("lan", "ian", Some("ian"))
    );
    assert!(keys.overlaps(&keys.clone()) && is_blank(" ") && is_mixed_script("aд"));
    const POLICY: ScriptPolicy = ScriptPolicy::new();
    let policy = POLICY.allowed_scripts(scripts("a")).mixing(Mixing::Allow);
    let error = policy.check("д").unwrap_err();
    assert_eq!(
        (error.kind(), error.offset(), error.script()),
        (
            PolicyErrorKind::ScriptNotAllowed,
            0,
            Script::of(error.character())
        )
    );
    assert_eq!(
        (
            policy.violations("д").count(),
            restriction_level("a"),
            "Latn".parse::<Script>()?.name()
        ),
        (1, RestrictionLevel::AsciiOnly, "Latin")
    );
    is_error::<ParseError>();
    is_error::<PolicyError>();
    is_error::<UnknownScript>();
    Ok(())
}
