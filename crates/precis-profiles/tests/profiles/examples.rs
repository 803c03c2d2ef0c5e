//! The RFCs' examples, and input that deployed libraries get wrong.

use precis_profiles::*;
use serde_json::Value;

fn enforced(profile: impl Profile, input: &str) -> Option<String> {
    profile.enforce(input).ok().map(Into::into)
}

#[test]
fn rfc_8265_userparts() {
    for legal in [
        "juliet@example.com",
        "fussball",
        "fußball",
        "π",
        "Σ",
        "σ",
        "ς",
    ] {
        assert_eq!(enforced(UsernameCasePreserved, legal).unwrap(), legal);
        assert_eq!(
            enforced(UsernameCaseMapped, legal).unwrap(),
            legal.replace('Σ', "σ")
        );
    }
    for illegal in ["foo bar", "", "henryⅣ", "∞"] {
        assert_eq!(enforced(UsernameCaseMapped, illegal), None);
        assert_eq!(enforced(UsernameCasePreserved, illegal), None);
    }
    assert_eq!(UsernameCaseMapped.compare("Σ", "σ"), Ok(true));
    assert_eq!(UsernameCaseMapped.compare("Σ", "ς"), Ok(false));
    assert_eq!(UsernameCaseMapped.compare("fussball", "fußball"), Ok(false));
}

#[test]
fn rfc_8265_passwords() {
    for legal in [
        "correct horse battery staple",
        "Correct Horse Battery Staple",
        "πßå",
        "Jack of ♦s",
    ] {
        assert_eq!(enforced(OpaqueString, legal).unwrap(), legal);
    }
    assert_eq!(enforced(OpaqueString, "foo\u{1680}bar").unwrap(), "foo bar");
    assert_eq!(enforced(OpaqueString, ""), None);
    assert_eq!(enforced(OpaqueString, "my cat is a \tby"), None);
}

#[test]
fn rfc_8266_nicknames() {
    let table = [
        ("Foo", "foo"),
        ("foo", "foo"),
        ("Foo Bar", "foo bar"),
        ("foo bar", "foo bar"),
        ("Σ", "σ"),
        ("σ", "σ"),
        ("ς", "ς"),
        ("\u{3D4}", "\u{3CB}"),
        ("∞", "∞"),
        ("Richard Ⅳ", "richard iv"),
    ];
    for (nickname, key) in table {
        assert_eq!(Nickname.comparison_key(nickname).unwrap(), key);
    }
}

#[test]
fn pitfalls() {
    let rows: Vec<&str> = include_str!("../data/pitfalls.jsonl").lines().collect();
    assert_eq!(rows.len(), 77);
    for row in rows {
        let row: Value = serde_json::from_str(row).unwrap();
        let input = row["input"].as_str().unwrap();
        let results = [
            ("UsernameCaseMapped", UsernameCaseMapped.enforce(input)),
            (
                "UsernameCasePreserved",
                UsernameCasePreserved.enforce(input),
            ),
            ("OpaqueString", OpaqueString.enforce(input)),
            ("Nickname", Nickname.enforce(input)),
            ("Nickname/key", Nickname.comparison_key(input)),
        ];
        for (name, result) in results {
            assert_eq!(
                result.as_deref().ok(),
                row[name].as_str(),
                "{name} on {input:?}: {}",
                row["why"]
            );
        }
    }
}

#[test]
fn a_mebibyte_of_what_has_been_quadratic_elsewhere() {
    let runs = [
        ("ا", "٣", ""),
        ("", "・", "ア"),
        ("ب", "\u{200C}ب", ""),
        ("ب", "\u{64E}", "\u{200C}ب"),
        ("", "क्\u{200D}", ""),
        ("", "Σ", ""),
        ("", "Σ'", ""),
        ("x", "\u{301}\u{316}", ""),
    ];
    for (head, unit, tail) in runs {
        let input = format!("{head}{}{tail}", unit.repeat(((1 << 20) - 16) / unit.len()));
        assert_eq!(
            UsernameCaseMapped
                .enforce(&input)
                .map(|output| output.len()),
            Ok(input.len())
        );
        let refused = UsernameCaseMapped
            .enforce(&format!("{input}♚"))
            .unwrap_err();
        assert_eq!(refused.offset(), Some(input.len()));
    }
}

#[test]
fn a_pointer_to_a_profile_is_a_profile() {
    use std::{rc::Rc, sync::Arc};
    let boxed: Box<dyn Profile> = Box::new(UsernameCaseMapped);
    let shared: Arc<dyn Profile + Send + Sync> = Arc::new(UsernameCaseMapped);
    let owned = Rc::new(OwnedProfile::new(UsernameCaseMapped::builder()));
    let results = [
        enforced(&boxed, "Zoë"),
        enforced(boxed, "Zoë"),
        enforced(shared, "Zoë"),
        enforced(owned, "Zoë"),
    ];
    assert_eq!(results.each_ref().map(Option::as_deref), [Some("zoë"); 4]);
}
