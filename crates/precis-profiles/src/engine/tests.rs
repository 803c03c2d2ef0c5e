//! Which tier maps what. A string that falls to a slower tier still gets the right result, so only
//! these tests would notice.

use super::*;
use crate::{CaseMapping, CharSet, Language, Nickname, OpaqueString, Profile, UsernameCaseMapped};

fn tier(profile: &dyn Profile, input: &str) -> u8 {
    let rules = &profile.rules(Operation::Enforcement);
    match try_fast(rules, input, &mut String::new()) {
        Some(_)
            if ascii::classify(rules, input).is_some_and(|ascii_part| ascii_part.is_all_ascii) =>
        {
            1
        }
        Some(_) => 2,
        None => 3,
    }
}

#[test]
fn printable_ascii_needs_no_table() {
    for length in 1..40 {
        for text in ["!", "~", "A", "z"].map(|letter| letter.repeat(length)) {
            assert_eq!(tier(&UsernameCaseMapped, &text), 1, "{text}");
        }
        assert_eq!(tier(&OpaqueString, &" ".repeat(length)), 1);
        assert_eq!(tier(&Nickname, &("ab ".repeat(length) + "c")), 1);
    }
}

#[test]
fn ordinary_names_need_no_normalizer() {
    let usernames = [
        "Zoë",
        "AndreaKovářová",
        "İsmail.Işık",
        "Əliyev",
        "Le\u{323}\u{302}.Nguye\u{302}\u{303}n",
        "Егор.Овчинников",
        "И\u{306}ра",
        "ΟΔΟΣ",
        "山田太郎",
        "김민준",
        "محمّد",
        "م\u{64F}\u{651}د",
        "שרה_1",
        "علي٣",
        "می\u{200C}خو",
        "சக்திவேல்",
        "প্রধান",
        "กุ้ง",
        "Col·legi",
        "abcdefg1\u{301}",
        "ＫｉｍLee＿１",
        "\u{1100}\u{1175}\u{11B7}",
        "King♚",
    ];
    for name in usernames {
        assert_eq!(tier(&UsernameCaseMapped, name), 2, "{name}");
    }
    for name in [
        "Libor Staněk 🎸",
        "山田 翼 ",
        " Моисей Чеславович",
        "山田\u{3000}翼",
        "𝐊𝓲ⓜ 𝟙ｘ",
    ] {
        assert_eq!(tier(&Nickname, name), 2, "{name}");
    }
    assert_eq!(tier(&OpaqueString, "пароль  1"), 2);
    assert_eq!(
        tier(&OpaqueString::builder().max_input_len(2).build(), "é"),
        2
    );
}

#[test]
fn a_latin_name_has_its_ascii_cleared_by_the_word() {
    let rules = &UsernameCaseMapped.rules(Operation::Enforcement);
    let cleared = |name| {
        ascii::classify(rules, name)
            .map(|ascii_part| (ascii_part.has_capitals, ascii_part.is_all_ascii))
    };
    assert_eq!(cleared("Łukasz.wójcik"), Some((false, false)));
    assert_eq!(cleared("Zoë"), Some((true, false)));
    assert_eq!(cleared("иван"), None);
}

#[test]
fn only_listed_characters_leave_the_fast_path() {
    let profile = UsernameCaseMapped::builder()
        .exclusions(&[CharSet::Range('0', '4'), CharSet::Chars("é")])
        .build();
    assert!(profile.enforcement.leaves_alone("/5zoë"));
    assert!(!profile.enforcement.leaves_alone("4"));
    assert!(!profile.enforcement.leaves_alone("é"));
}

#[test]
fn a_language_concerns_only_its_own_letters() {
    let turkish = UsernameCaseMapped::builder()
        .case_mapping(CaseMapping::LocalLowercase(Language::Turkish))
        .build();
    assert_eq!(["Çağla", "Işık"].map(|name| tier(&turkish, name)), [2, 3]);
}

#[test]
fn the_filter_spares_the_characters_that_no_list_has() {
    assert!(
        list_filter::ListFilter::new(&Nickname.rules(Operation::Enforcement).choices).is_empty()
    );
    let profile = Nickname::builder()
        .exclusions(&[CharSet::Chars("@")])
        .build();
    let filter = list_filter::ListFilter::new(&profile.enforcement.choices);
    assert_eq!(
        ['@', 'a', 'é'].map(|c| filter.includes(c)),
        [true, false, false]
    );
}

#[test]
fn a_trace_has_the_steps_that_ran_and_leads_back_to_the_input() {
    use crate::steps::Step;
    let steps = [
        (Step::Width, "JE\u{301}x".into()),
        (Step::Case, "je\u{301}x".into()),
        (Step::Normalization, "jéx".into()),
    ];
    let rules = UsernameCaseMapped.rules(Operation::Enforcement);
    assert_eq!(trace::replay(&rules, "ＪE\u{301}x"), steps);
    assert_eq!(
        [0, 1, 3].map(|offset| UsernameCaseMapped.origin("ＪE\u{301}x", offset)),
        [0, 3, 6]
    );
}

#[test]
fn the_scan_finds_the_offender_unless_something_could_come_before_it() {
    let offender = |profile: &dyn Profile, input: &str| {
        let rules = profile.rules(Operation::Enforcement);
        let mapped = try_fast(&rules, input, &mut String::new());
        mapped.and_then(|mapped| mapped.pending_checks.offender())
    };
    for (input, expected) in [
        ("Kim Lee", Some(3)),
        ("Jit♚ka’Černý", Some(3)),
        ("İl♚", Some(3)),
        ("a·b♚", None),
        ("\u{1100}\u{1175}♚", None),
        ("Kim♚\u{378}", None),
        (&("é".repeat(40_000) + "♚"), None),
    ] {
        assert_eq!(offender(&UsernameCaseMapped, input), expected, "{input}");
    }
    let with_a_list = UsernameCaseMapped::builder().exclusions(&[CharSet::Chars("k")]);
    assert_eq!(offender(&with_a_list.build(), "Kim♚"), None);
    let error = Nickname.enforce("  Kim\t").err();
    assert_eq!(error.and_then(|error| error.offset()), Some(5));
}

#[test]
fn an_ordinary_refusal_is_placed_without_a_replay() {
    for (input, is_placed) in [
        ("Kim Lee", true),
        ("Ｘ♚", true),
        ("Ｘ＼\u{FFE5}", false),
        ("Иван♚e\u{301}", true),
        ("İl♚", true),
        ("Иван·", true),
        ("İl·", false),
    ] {
        let untraced = run(
            &UsernameCaseMapped,
            Operation::Enforcement,
            input,
            &mut String::new(),
        );
        assert_eq!(
            matches!(untraced, Err(UntracedFault::Input(_))),
            is_placed,
            "{input}"
        );
    }
}
