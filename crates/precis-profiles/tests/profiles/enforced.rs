//! Strings that carry their proof.

use std::collections::{BTreeSet, HashSet};
use std::hash::{BuildHasher, RandomState};

use precis_profiles::*;

fn nickname(text: &str) -> Enforced<Nickname> {
    text.parse().unwrap()
}

#[test]
fn identity_is_the_key_and_the_text_keeps_its_case() {
    let names = ["Zed", " Foo  Bar", "foo bar", "abe"].map(nickname);
    assert_eq!(HashSet::from(names.clone()).len(), 3);
    let keys: Vec<_> = BTreeSet::from(names.clone())
        .iter()
        .map(|name| name.comparison_key().to_owned())
        .collect();
    assert_eq!(keys, ["abe", "foo bar", "zed"]);

    let [zed, foo, same, abe] = names;
    assert!(foo == same && foo != zed && abe < zed);
    let hasher = RandomState::new();
    assert_ne!(hasher.hash_one(&foo), hasher.hash_one(&zed));
    assert_eq!([&*foo, foo.as_str(), foo.as_ref()], ["Foo Bar"; 3]);
    assert_eq!(format!("{foo} {foo:?}"), r#"Foo Bar Enforced("Foo Bar")"#);
    assert_eq!(String::from(foo), "Foo Bar");
}

#[test]
fn the_key_is_that_of_the_enforced_string() {
    assert_eq!(Nickname.comparison_key("\u{3F9}").unwrap(), "ς");
    assert_eq!(nickname("\u{3F9}").comparison_key(), "σ");
}

#[test]
fn a_name_must_pass_both_steps() {
    assert!(Nickname.comparison_key("L·L").is_ok());
    assert!("L·L".parse::<Enforced<Nickname>>().is_err());

    let input = "  \u{130}\u{94D}\u{200D}";
    assert!(Nickname.enforce(input).is_ok());
    let error = input.parse::<Enforced<Nickname>>().unwrap_err();
    assert_eq!(
        (error.character(), error.offset()),
        (Some('\u{200D}'), Some(7))
    );
}

#[test]
fn debug_hides_a_password() {
    let password: Enforced<OpaqueString> = "hunter2".parse().unwrap();
    assert_eq!(
        format!("{password:?} {password:#?}"),
        "Enforced(..) Enforced(..)"
    );
}

#[cfg(feature = "serde")]
#[test]
fn deserializing_enforces() {
    let name: Enforced<Nickname> = serde_json::from_str(r#"" Foo  Ⅳ""#).unwrap();
    assert_eq!(serde_json::to_string(&name).unwrap(), r#""Foo IV""#);
    let error = serde_json::from_str::<Enforced<UsernameCaseMapped>>(r#""a b""#).unwrap_err();
    assert!(error.to_string().contains("is a space"));
}
