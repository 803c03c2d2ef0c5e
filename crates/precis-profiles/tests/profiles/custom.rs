//! What custom profiles promise, beyond agreeing with the reference.

use precis_profiles::*;
use precis_reference::samples;

#[test]
fn a_stock_profile_rebuilt_from_its_class_gives_the_same_results() {
    let username = ProfileBuilder::new(IdentifierClass)
        .directionality(Directionality::BidiRule)
        .width(Width::Map);
    let password = ProfileBuilder::new(FreeformClass).spaces(Spaces::MapToAscii);
    let nickname = password
        .normalization(Normalization::Nfkc)
        .case_mapping_for_comparison(CaseMapping::Lowercase)
        .trimming(Trimming::EndsAndRuns);
    let rebuilt = [
        username.case_mapping(CaseMapping::Lowercase),
        username,
        password,
        nickname,
    ];
    let mut rng = fastrand::Rng::with_seed(8266);
    for ((stock, _), rebuilt) in oracles::profiles::stock()
        .into_iter()
        .zip(rebuilt.map(ProfileBuilder::build))
    {
        for _ in 0..5_000 {
            let input = samples::string(&mut rng);
            assert_eq!(rebuilt.enforce(&input), stock.enforce(&input));
            assert_eq!(rebuilt.comparison_key(&input), stock.comparison_key(&input));
        }
    }
}

#[test]
fn no_mapping_lets_through_what_the_class_forbids() {
    static SMUGGLER: CustomProfile = UsernameCaseMapped::builder()
        .mappings(&[Mapping::Replace(CharSet::Chars("k"), "♚")])
        .build();
    let error = SMUGGLER.enforce("aK").unwrap_err();
    assert_eq!(
        (error.kind(), error.character()),
        (ErrorKind::Disallowed, Some('K'))
    );
}

#[test]
fn the_rules_may_change_a_string_three_times_but_not_four() {
    let chain = [Mapping::Table(&[
        ('a', "b"),
        ('b', "c"),
        ('c', "d"),
        ('d', "e"),
    ])];
    let profile = ProfileBuilder::new(IdentifierClass)
        .mappings(&chain)
        .build();
    assert_eq!(profile.enforce("b").unwrap(), "e");
    assert_eq!(
        profile.enforce("a").unwrap_err().kind(),
        ErrorKind::Unstable
    );
}

#[test]
fn local_case_mapping() {
    use CaseMapping::{LocalFold, LocalLowercase};
    let cases = [
        (
            LocalLowercase(Language::Turkish),
            "DİYARBAKIRß",
            "diyarbakırß",
        ),
        (
            LocalLowercase(Language::Azeri),
            "I\u{307}I\u{316}\u{307}I\u{301}",
            "ii\u{316}í",
        ),
        (LocalFold(Language::Turkish), "ISIßΟΣ", "ısıssοσ"),
        (
            LocalLowercase(Language::Lithuanian),
            "ÌIJ\u{303}Į\u{301}",
            "i\u{307}\u{300}ij\u{307}\u{303}į\u{307}\u{301}",
        ),
        (
            LocalLowercase(Language::Lithuanian),
            "ÍĨJĮ",
            "i\u{307}\u{301}i\u{307}\u{303}jį",
        ),
    ];
    for (case, input, expected) in cases {
        let profile = UsernameCaseMapped::builder().case_mapping(case).build();
        assert_eq!(profile.enforce(input).unwrap(), expected);
    }
}

#[test]
fn the_class_can_be_checked_before_mapping_too() {
    let strict = UsernameCaseMapped::builder()
        .class_check(ClassCheck::BeforeAndAfterMapping)
        .build();
    assert_eq!(UsernameCaseMapped.enforce("\u{212A}im").unwrap(), "kim");
    assert_eq!(
        strict.enforce("\u{212A}im").unwrap_err().category(),
        Some(Category::HasCompat)
    );
    assert_eq!(strict.enforce("Ｋim").unwrap(), "kim");
}

#[test]
fn the_results_limit_is_not_one_on_preparation() {
    let builder = OpaqueString::builder().class_check(ClassCheck::BeforeAndAfterMapping);
    assert_eq!(
        builder
            .max_output_len(2)
            .build()
            .enforce("e\u{301}")
            .unwrap(),
        "é"
    );
}

#[test]
fn a_limit_can_be_raised() {
    let roomy = OpaqueString::builder()
        .max_input_len(usize::MAX)
        .max_output_len(usize::MAX)
        .build();
    assert!(roomy.enforce(&"é".repeat(1 << 20)).is_ok());
}

#[test]
fn debug_output_shows_the_lists() {
    let sets = [
        CharSet::Chars("a"),
        CharSet::Range('a', 'z'),
        CharSet::Predicate(&|_| true),
    ];
    let mappings = [
        Mapping::Replace(sets[0], "b"),
        Mapping::Delete(sets[1]),
        Mapping::Delete(sets[2]),
        Mapping::Table(&[]),
        Mapping::Function(&|_| None),
    ];
    let expected = r#"[Replace(Chars("a"), "b"), Delete(Range('a', 'z')), Delete(Predicate(..)), Table([]), Function(..)]"#;
    assert_eq!(format!("{mappings:?}"), expected);
}

#[test]
fn local_case_mapping_gives_equivalent_strings_one_result() {
    use precis_reference::unicode::{lowercase_in, nfc, nfd};
    let pool: Vec<char> = "IİiıJÎÌĮỊĴML\u{300}\u{302}\u{307}\u{323}\u{328}"
        .chars()
        .collect();
    let mut rng = fastrand::Rng::with_seed(7790);
    for (language, tag) in [
        (Language::Turkish, "tr"),
        (Language::Azeri, "az"),
        (Language::Lithuanian, "lt"),
    ] {
        let case = CaseMapping::LocalLowercase(language);
        let profile = UsernameCaseMapped::builder().case_mapping(case).build();
        for _ in 0..10_000 {
            let input: String = (0..rng.usize(1..6))
                .map(|_| pool[rng.usize(..pool.len())])
                .collect();
            let expected = nfc(&lowercase_in(&nfc(&input), &tag.parse().unwrap()));
            for form in [nfc(&input), nfd(&input), input] {
                assert_eq!(
                    profile.enforce(&form).unwrap(),
                    expected,
                    "{form:?} in {tag}"
                );
            }
        }
    }
}

#[test]
fn composing_for_local_case_mapping_changes_no_result_of_composed_input() {
    let case = CaseMapping::LocalLowercase(Language::Turkish);
    let turkish = UsernameCaseMapped::builder().case_mapping(case).build();
    assert_eq!(turkish.enforce("MİLLÎ").unwrap(), "millî");
    assert_eq!(turkish.enforce("MI\u{307}LLI\u{302}").unwrap(), "millî");
    assert_eq!(turkish.enforce("Ｉ\u{302}").unwrap(), "ı\u{302}");
    assert_eq!(turkish.enforce("I\u{302}♚").unwrap_err().offset(), Some(3));
}
