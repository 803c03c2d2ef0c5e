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

/// It has no derive, on purpose.
struct Handle;

impl StaticProfile for Handle {
    const PROFILE: CustomProfile<'static> = UsernameCaseMapped::builder()
        .max_output_len(8)
        .exclusions(&[CharSet::Chars(":")])
        .build();
}

struct ShortPassword;

impl StaticProfile for ShortPassword {
    const PROFILE: CustomProfile<'static> = OpaqueString::builder().max_output_len(72).build();
}

#[test]
fn a_profile_of_one_s_own_keeps_every_trait() {
    let name = Enforced::<Handle>::new("Ｊuliet").unwrap();
    assert_eq!(format!("{name} {name:?}"), r#"juliet Enforced("juliet")"#);
    assert!(HashSet::from([name.clone()]).contains(&"JULIET".try_into().unwrap()));
    assert!(name < "romeo".parse().unwrap());
    let kinds = ["a：b", "123456789"].map(|text| Enforced::<Handle>::new(text).unwrap_err().kind());
    assert_eq!(kinds.map(|kind| kind.to_string()), ["excluded", "too_long"]);
    let password = Enforced::<ShortPassword>::new("hunter2").unwrap();
    assert_eq!(format!("{password:?}"), "Enforced(..)");
}

#[cfg(all(feature = "serde", feature = "zeroize"))]
mod passwords_in_json {
    use serde::de::value::{BytesDeserializer, Error};
    use serde::de::{Deserialize, DeserializeOwned};

    use super::*;

    #[derive(Debug, serde::Deserialize)]
    struct Login<Password> {
        name: Enforced<Handle>,
        password: Password,
    }

    #[test]
    fn both_fields_are_enforced() {
        let body = r#"{"name": "Ｊuliet", "password": "correct\u00A0horse"}"#;
        let login: Login<Secret> = serde_json::from_str(body).unwrap();
        assert_eq!(
            (&*login.name, login.password.expose()),
            ("juliet", "correct horse")
        );
        let bytes = BytesDeserializer::<Error>::new("a\u{A0}b".as_bytes());
        assert_eq!(
            &*Enforced::<OpaqueString>::deserialize(bytes).unwrap(),
            "a b"
        );
    }

    /// The errors for passwords that all hold `777` or `·`, from JSON text and from a parsed value.
    fn errors<Password: DeserializeOwned + std::fmt::Debug>() -> Vec<String> {
        let passwords = [
            r#""777·""#,
            "777",
            "-777",
            "777.5",
            "[777]",
            r#"{"777": 1}"#,
        ];
        let both_errors = |password| {
            let body = format!(r#"{{"name": "a", "password": {password}}}"#);
            let value = serde_json::from_str(&body).unwrap();
            [
                serde_json::from_str::<Login<Password>>(&body),
                serde_json::from_value(value),
            ]
            .map(|result| format!("{0} {0:?}", result.unwrap_err()))
        };
        passwords.into_iter().flat_map(both_errors).collect()
    }

    #[test]
    fn no_error_holds_any_of_a_password() {
        let leaks = |error: &&String| {
            ["777", "·", "B7", "byte"]
                .iter()
                .any(|part| error.contains(part))
        };
        let ours = [
            errors::<Secret>(),
            errors::<Enforced<OpaqueString>>(),
            errors::<Enforced<ShortPassword>>(),
        ];
        for error in ours.concat() {
            assert!(
                error.starts_with("the password") && !leaks(&&error),
                "{error}"
            );
        }
        // The control: a name's errors do say what is wrong.
        assert_eq!(
            errors::<Enforced<Nickname>>().iter().filter(leaks).count(),
            8
        );
    }

    #[test]
    fn a_missing_password_is_still_called_missing() {
        let body = r#"{"name": "a"}"#;
        let error = serde_json::from_str::<Login<Secret>>(body).unwrap_err();
        assert!(error.to_string().starts_with("missing field `password`"));
        let login: Login<Option<Secret>> = serde_json::from_str(body).unwrap();
        assert!(login.password.is_none());
    }
}
