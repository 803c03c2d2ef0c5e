//! Look-alike keys and script policy.

use precis_profiles::{Nickname, Profile, UsernameCaseMapped, UsernameCasePreserved};
use precis_reference::derivation::is_unassigned;
use precis_reference::samples;
use precis_reference::unicode::{fold, lowercase};
use precis_spoof::*;

fn alike(profile: &dyn Profile, a: &str, b: &str) -> bool {
    LookAlikeKeys::new(profile, a)
        .unwrap()
        .overlaps(&LookAlikeKeys::new(profile, b).unwrap())
}

#[test]
fn the_unicode_data_is_not_behind_ours() {
    let (major, minor, _) = precis_core::UNICODE_VERSION;
    let ours = (u64::from(major), u64::from(minor), 0);
    let advice = "see docs/unicode-updates.md";
    assert!(
        unicode_security::UNICODE_VERSION >= ours,
        "unicode-security lags: {advice}"
    );
    assert!(
        unicode_script::UNICODE_VERSION >= ours,
        "unicode-script lags: {advice}"
    );
}

#[test]
fn look_alikes_share_a_key() {
    for profile in [
        &UsernameCaseMapped as &dyn Profile,
        &UsernameCasePreserved,
        &Nickname,
    ] {
        for (a, b) in [
            ("ju1iet", "juliet"),
            ("g00gle", "google"),
            ("rnartin", "Martin"),
            ("p\u{430}ul", "paul"),
        ] {
            assert!(alike(profile, a, b), "{a} {b}");
        }
        assert!(!alike(profile, "mail", "mall"));
    }
}

#[test]
fn a_profile_that_keeps_case_has_two_keys() {
    for profile in [&UsernameCasePreserved as &dyn Profile, &Nickname] {
        assert!(
            alike(profile, "Ian", "lan")
                && alike(profile, "Ian", "ian")
                && !alike(profile, "ian", "lan")
        );
        let keys = LookAlikeKeys::new(profile, "Ian").unwrap();
        assert_eq!((keys.displayed(), keys.lowercased()), ("lan", "ian"));
    }
    assert!(!alike(&UsernameCaseMapped, "Ian", "lan"));
}

#[test]
fn a_name_is_enforced_first() {
    assert!(alike(&Nickname, " ﬁ  Ⅳ", "fi lV"));
    assert!(LookAlikeKeys::new(Nickname, "L·L").is_err());
    assert!(LookAlikeKeys::new(Nickname, "\u{130}\u{94D}\u{200D}").is_err());
}

fn agrees_with_the_crate(text: &str) {
    let key = |text: &str| fold(&unicode_security::skeleton(text).collect::<String>());
    let keys = LookAlikeKeys::of(text, text);
    assert_eq!(
        (keys.displayed(), keys.lowercased()),
        (&*key(text), &*key(&lowercase(text))),
        "{text:?}"
    );
}

#[test]
fn the_cache_agrees_with_the_crate() {
    for c in ('\0'..'\u{F0000}').filter(|&c| !is_unassigned(c.into())) {
        agrees_with_the_crate(&format!("á{c}"));
        agrees_with_the_crate(&format!("{c}\u{334}"));
    }
    let mut rng = fastrand::Rng::with_seed(39);
    (0..50_000).for_each(|_| agrees_with_the_crate(&samples::string(&mut rng)));
}

#[test]
fn what_is_a_mix() {
    let unmixed = [
        "paul",
        "иван_1984",
        "Иван「1」",
        "علي٣",
        "tanaka田中さんー",
        "kim김金",
        "wangㄅ王",
        "и\u{301}",
        "♚",
        "",
    ];
    for name in unmixed {
        assert!(!is_mixed_script(name), "{name}");
        assert_eq!(ScriptPolicy::new().check(name), Ok(()));
    }
    let mixed = [
        ("p\u{430}ul", 1, "Cyrillic"),
        ("\u{430}pple", 0, "Cyrillic"),
        ("ивaн", 4, "Latin"),
        ("abc漢字д", 9, "Cyrillic"),
        ("さん김", 6, "Hangul"),
        ("bob৪", 3, "Bengali"),
        ("иванー", 8, "Hiragana"),
    ];
    for (name, offset, script) in mixed {
        let error = ScriptPolicy::new().check(name).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (PolicyErrorKind::MixedScript, offset),
            "{name}"
        );
        assert_eq!(error.script().unwrap().name(), script);
        assert_eq!(
            ScriptPolicy::new().mixing(Mixing::Allow).check(name),
            Ok(())
        );
    }
}

#[test]
fn every_mix_has_a_character_to_blame() {
    let mut rng = fastrand::Rng::with_seed(24);
    for _ in 0..50_000 {
        let name = samples::string(&mut rng);
        let error = ScriptPolicy::new()
            .violations(&name)
            .find(|error| error.kind() == PolicyErrorKind::MixedScript);
        assert_eq!(error.is_some(), is_mixed_script(&name), "{name:?}");
        let Some(error) = error else { continue };
        let (before, rest) = name.split_at(error.offset());
        assert!(rest.starts_with(error.character()), "{name:?}");
        // Beside the main script, the culprit makes a mix and nothing before it does.
        let is_main = |&c: &char| Script::of(c) == error.main_script();
        let main = name
            .chars()
            .find(is_main)
            .filter(|&c| !is_mixed_script(&c.to_string()));
        let main = String::from_iter(main);
        assert!(!is_mixed_script(&format!("{main}{before}")), "{name:?}");
        assert!(
            is_mixed_script(&format!("{main}{before}{}", error.character())),
            "{name:?}"
        );
    }
}

#[test]
fn an_allow_list() {
    let policy =
        ScriptPolicy::new().allowed_scripts(["latn", "KATAKANA"].map(|name| name.parse().unwrap()));
    assert_eq!(policy.check("zoë_1ルーカス♚"), Ok(()));
    let messages: Vec<_> = policy
        .violations("abд")
        .map(|error| error.to_string())
        .collect();
    assert_eq!(
        messages,
        [
            "U+0434 'д' is Cyrillic, which is not an allowed script",
            "U+0434 'д' is Cyrillic, in a name that is mainly Latin"
        ]
    );
    assert!("Klingon".parse::<Script>().is_err());
}

#[test]
fn blank_names() {
    for name in [
        "\u{2800}",
        "\u{2800} \u{2800}",
        "\u{13441}",
        "\u{1D159}",
        "\u{FFFC}",
        "\u{3164}\u{200D}",
    ] {
        assert_eq!(
            ScriptPolicy::new().check(name).unwrap_err().kind(),
            PolicyErrorKind::Blank
        );
    }
    assert!(!is_blank("\u{2801}") && !is_blank(" ."));
}

#[test]
fn restriction_levels() {
    let levels = ["paul", "zoë", "tanaka田中", "aliعلي", "p\u{430}ul", "a♚"].map(restriction_level);
    assert!(levels.is_sorted_by(|a, b| a < b), "{levels:?}");
    for name in ["ali٣", "ram१२", "ali٣علي"] {
        assert_eq!(
            restriction_level(name),
            RestrictionLevel::ModeratelyRestrictive,
            "{name}"
        );
    }
    for name in ["ali٣१", "aliд", "aliα", "αд"] {
        assert_eq!(
            restriction_level(name),
            RestrictionLevel::MinimallyRestrictive,
            "{name}"
        );
    }
}

#[test]
fn common_and_inherited_add_nothing_to_an_allow_list() {
    for shared in ["Common", "Inherited", "Zyyy", "Zinh"] {
        let scripts = ["Latin", shared].map(|name| name.parse().unwrap());
        let policy = ScriptPolicy::new().allowed_scripts(scripts);
        assert_eq!(policy.check("zoë_1"), Ok(()));
        assert_eq!(
            policy.check("иван").unwrap_err().kind(),
            PolicyErrorKind::ScriptNotAllowed
        );
    }
}

#[test]
fn mixed_numbers() {
    for name in ["", "a12", "علي٣٤", "राम१२", "x²3", "𝟎𝟗"] {
        assert_eq!(check_numbers(name), Ok(()), "{name}");
    }
    for (name, offset) in [("1٢", 1), ("٣a۴", 3), ("१२3", 6), ("𝟗𝟘", 4), ("1２", 1)] {
        let error = check_numbers(name).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (PolicyErrorKind::MixedNumbers, offset)
        );
        assert!(name[offset..].starts_with(error.character()));
    }
}

#[test]
fn marks() {
    use MarkFault::*;
    let sound = [
        "nguyễn",
        "İsmail",
        "żaneta",
        "q\u{307}",
        "í\u{307}",
        "שָׁלוֹם",
        "น้ำ",
        "བསྒྲུབས",
        "1\u{FE0F}\u{20E3}",
        "z\u{316}\u{317}\u{318}\u{319}",
        "\u{16100}\u{16121}",
    ];
    for name in sound {
        assert_eq!(check_marks(name), Ok(()), "{name}");
    }
    let faulty = [
        ("\u{301}ann", Leading, 0),
        ("\u{200B}\u{93E}", Leading, 3),
        ("\u{FFFC}\u{301}", Leading, 3),
        ("\u{E33}น", Leading, 0),
        ("ค\u{E4D}\u{E33}", Repeated, 6),
        ("ຄ\u{ECD}\u{EB3}", Repeated, 6),
        ("rené\u{301}", Repeated, 5),
        ("x\u{301}\u{302}\u{301}", Repeated, 5),
        ("क्\u{200D}्", Repeated, 9),
        ("admi\u{307}n", Hidden, 4),
        ("ı\u{307}", Hidden, 2),
        ("ȷ\u{307}", Hidden, 2),
        ("l\u{307}", Hidden, 1),
        ("ị\u{307}", Hidden, 3),
        ("\u{456}\u{307}", Hidden, 2),
        ("j\u{316}\u{358}", Hidden, 3),
        ("z\u{316}\u{317}\u{318}\u{319}\u{31C}", Stacked, 9),
        ("ệ\u{316}\u{317}\u{318}", Stacked, 7),
    ];
    for (name, fault, offset) in faulty {
        let error = check_marks(name).unwrap_err();
        assert_eq!(
            (error.mark_fault(), error.offset()),
            (Some(fault), offset),
            "{name:?}"
        );
        assert!(name[offset..].starts_with(error.character()));
    }
}

#[test]
fn a_script_policy_checks_neither_marks_nor_numbers() {
    for name in ["admi\u{307}n", "राम१2"] {
        assert_eq!(ScriptPolicy::new().check(name), Ok(()));
    }
}

/// Policy files hold these names, and release 1.0.0 read them with ICU4X.
#[test]
fn a_script_parses_from_whatever_icu4x_takes_for_it() {
    use icu_properties::{PropertyNamesLong, PropertyNamesShort, PropertyParser, props};
    let codes = PropertyNamesShort::<props::Script>::new();
    let values = icu_properties::CodePointMapData::<props::Script>::new().iter_ranges();
    let values = values.map(|range| range.value);
    let names = values.flat_map(|script| [codes.get(script), PropertyNamesLong::new().get(script)]);
    let mut known = 0;
    for name in names.flatten().chain(["Qaac", "qaai", "", "Latin1"]) {
        for name in [
            name.into(),
            format!(" {}\t-", name.to_uppercase().replace('_', " ")),
        ] {
            let code = PropertyParser::<props::Script>::new()
                .get_loose(&name)
                .and_then(|script| codes.get(script));
            let expected = code
                .and_then(unicode_script::Script::from_short_name)
                .map(|script| script.full_name());
            assert_eq!(name.parse().ok().map(Script::name), expected, "{name:?}");
            known += usize::from(expected.is_some());
        }
    }
    assert!(known > 600, "{known}");
}
