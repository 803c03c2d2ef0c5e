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
    assert!(
        unicode_normalization::UNICODE_VERSION >= (major, minor, 0),
        "unicode-normalization lags: {advice}"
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
    let mut keys = LookAlikeKeys::empty();
    keys.set(text, None);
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
        assert!(error.is_none_or(|error| name[error.offset()..].starts_with(error.character())));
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
}
