//! What an error says, and whom it blames.

use precis_profiles::*;
use precis_reference::samples;
use precis_reference::unicode::nfc;

const MIB: usize = 1 << 20;

#[test]
fn the_blame_falls_on_the_inputs_own_character() {
    let nfd = UsernameCaseMapped::builder().normalization(Normalization::Nfd);
    let no_acute = nfd.exclusions(&[CharSet::Chars("\u{301}")]).build();
    let no_dot = Nickname::builder()
        .exclusions(&[CharSet::Chars("\u{302}\u{1ED9}s")])
        .case_mapping(CaseMapping::Fold)
        .build();
    let cases: [(&dyn Profile, &str, char, usize); 17] = [
        (&UsernameCaseMapped, "king♚", '♚', 4),
        (&UsernameCaseMapped, "Ｋİe\u{301}♚", '♚', 8),
        (&UsernameCaseMapped, "a\u{3000}b", '\u{3000}', 1),
        (&UsernameCaseMapped, "e\u{301}\u{387}", '\u{387}', 3),
        (&UsernameCaseMapped, "e\u{301}>\u{338}", '>', 3),
        (&UsernameCaseMapped, "Ａ>\u{316}\u{338}", '>', 3),
        (
            &UsernameCaseMapped,
            "\u{1112}\u{1161}\u{11AB}\u{1161}",
            '\u{1161}',
            9,
        ),
        (
            &UsernameCaseMapped,
            "x\u{301}\u{FE0F}\u{301}\u{316}",
            '\u{FE0F}',
            3,
        ),
        (&UsernameCaseMapped, "\u{FB2A}Ａ", 'Ａ', 3),
        (&UsernameCaseMapped, "a\u{305}\u{301}♚", '♚', 5),
        (&Nickname, "  a   \u{FDFA}\t", '\t', 9),
        (&Nickname, "¨ Ŀa", 'Ŀ', 3),
        (&no_acute, "xé\u{316}", 'é', 1),
        (&no_acute, "x\u{301}\u{316}", '\u{301}', 1),
        (&no_dot, "Ⅳo\u{302}\u{323}", 'o', 3),
        (&no_dot, "Ⅳq\u{302}\u{323}", '\u{302}', 4),
        (&no_dot, " ﬁẞ", 'ẞ', 4),
    ];
    for (profile, input, character, offset) in cases {
        let error = profile.enforce(input).unwrap_err();
        assert_eq!(
            (error.character(), error.offset()),
            (Some(character), Some(offset)),
            "{input:?}"
        );
    }
}

/// Finding an origin normalizes a second time, and must arrive where ICU4X did.
#[test]
fn offsets_survive_any_normalization() {
    let mut rng = fastrand::Rng::with_seed(15);
    for _ in 0..20_000 {
        let text = samples::string(&mut rng) + "♚";
        let composing = ProfileBuilder::new(FreeformClass).build();
        assert_eq!(composing.explain(&text).mapped(), nfc(&text));
        assert_eq!(
            composing.origin(&text, nfc(&text).len() - 3),
            text.len() - 3,
            "{text:?}"
        );
    }
}

#[test]
fn of_several_faults_the_first_in_the_order_is_reported() {
    let flip = [Mapping::Table(&[('p', "q"), ('q', "p")])];
    let profile = UsernameCaseMapped::builder()
        .mappings(&flip)
        .exclusions(&[CharSet::Chars("x")])
        .max_output_len(12)
        .build();
    let cases = [
        ("aא♚p\u{378}aaaa", ErrorKind::TooLong),
        ("aא♚p\u{378}", ErrorKind::Unassigned),
        ("aא♚p", ErrorKind::Unstable),
        ("", ErrorKind::Empty),
        ("aא♚x·", ErrorKind::Disallowed),
        ("aאx♚·", ErrorKind::Excluded),
        ("aא·x♚", ErrorKind::Context),
        ("aא", ErrorKind::Bidi),
    ];
    for (input, kind) in cases {
        assert_eq!(profile.enforce(input).unwrap_err().kind(), kind, "{input}");
    }
}

#[test]
fn the_limit_is_one_mebibyte_in_and_out() {
    let limit = |result: Result<_, Error>| result.err().and_then(|error| error.limit());
    for profile in [&UsernameCaseMapped as &dyn Profile, &Nickname] {
        for letter in ["a", "A", "é", "Ａa"] {
            let mut input = letter.repeat(MIB / letter.len());
            assert!(profile.enforce(&input).is_ok());
            input.push('a');
            assert_eq!(limit(profile.prepare(&input).map(drop)), Some(MIB));
            assert_eq!(limit(profile.enforce(&input).map(drop)), Some(MIB));
        }
    }
    assert_eq!(
        limit(Nickname.enforce(&"\u{FDFA}".repeat(40_000)).map(drop)),
        Some(MIB)
    );
    assert_eq!(
        limit(UsernameCaseMapped.enforce(&"İ".repeat(MIB / 2)).map(drop)),
        Some(MIB)
    );
    assert_eq!(limit(Nickname.enforce("").map(drop)), None);
}

#[test]
fn messages_and_reasons() {
    let old = UsernameCaseMapped::builder()
        .repertoire(UnicodeVersion::new(6, 3).unwrap())
        .build();
    let strict = UsernameCaseMapped::builder()
        .mappings(&[Mapping::Table(&[('p', "pp")])])
        .exclusions(&[CharSet::Chars("@")])
        .max_input_len(20)
        .build();
    let inputs = [
        "",
        "a b",
        "henryⅣ",
        "a\u{202E}",
        "a\u{1B}",
        "a\u{640}",
        "\u{1100}",
        "a¿",
        "a\u{E000}",
        "ᛮ",
        "a·b",
        "\u{387}",
        "\u{200C}",
        "1א",
        "אa",
        "א!",
        "ا1١",
        "aא",
        "Ꭰ",
        "🦄",
    ];
    let stock = inputs.map(|input| old.enforce(input));
    let custom = ["a＠b", "p", "abcdefghijklmnoqrstuv"].map(|input| strict.enforce(input));
    let lines = stock.into_iter().chain(custom).map(|result| {
        let error = result.unwrap_err();
        let reasons = [
            error.category().map(|category| category.to_string()),
            error.context_rule().map(|rule| format!("{rule:?}")),
            error
                .bidi_condition()
                .map(|condition| format!("{condition:?}")),
        ];
        format!(
            "{} [{}]: {error}\n",
            error.kind().as_str(),
            String::from_iter(reasons.into_iter().flatten())
        )
    });
    insta::assert_snapshot!(lines.collect::<String>());
}

#[test]
fn the_oracle_notices_when_the_wrong_character_is_blamed() {
    let model = precis_reference::profile::Profile::username_case_mapped();
    for (input, kind, right) in [
        ("a♚♚", ErrorKind::Disallowed, 1),
        ("Ａ♚", ErrorKind::Disallowed, 3),
        ("אבa", ErrorKind::Bidi, 4),
        ("A\u{378}", ErrorKind::Unassigned, 1),
    ] {
        for (offset, _) in input.char_indices() {
            assert_eq!(
                oracles::profiles::deserves_blame(&model, input, kind, offset),
                offset == right,
                "{input}"
            );
        }
    }
}
