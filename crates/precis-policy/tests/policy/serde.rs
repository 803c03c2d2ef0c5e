//! The feature `serde`.

use precis_policy::Policy;
use serde_json::{Value, json};

use crate::verdict;

fn deserialize(text: &str) -> Result<Policy, String> {
    serde_json::from_str(text).map_err(|error| error.to_string())
}

#[test]
fn the_vectors_give_their_code_and_details_under_a_deserialized_policy() {
    for line in include_str!("../data/policies.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let policy: Policy = toml::from_str(row["policy"].as_str().unwrap()).unwrap();
        let Err(error) = policy.check(row["input"].as_str().unwrap()) else {
            assert!(row["error"].is_null(), "{line}");
            continue;
        };
        let error = serde_json::to_value(error).unwrap();
        for field in "code character limit allowed script main_script message".split(' ') {
            assert_eq!(error[field], row["error"][field], "{line}");
        }
    }
}

#[test]
fn the_base_may_come_last() {
    let policy = deserialize(r#"{"dotless_domains": true, "base": "email"}"#).unwrap();
    assert_eq!(verdict(&policy, "a@b"), Ok("a@b".into()));
}

#[test]
fn a_mistake_is_refused_with_its_cause() {
    for (text, cause) in [
        (r#"{}"#, "missing field `base`"),
        (r#"{"base": "username", "max": 3}"#, "\"max\" is not a key"),
        (
            r#"{"base": "email", "base": "email"}"#,
            "duplicate field `base`",
        ),
        (r#"{"base": "user"}"#, "base cannot be"),
        (r#"{"base": "email", "reserved": []}"#, "makes no sense"),
        (
            r#"{"base": "email", "scripts": ["Elvish"]}"#,
            "scripts has a mistake",
        ),
        (r#"{"base": "email", "min_length": -1}"#, "expected u32"),
        (r#""username""#, "a map with the keys of a policy"),
    ] {
        let error = deserialize(text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_name_and_an_error_serialize_whole() {
    let policy = Policy::username();
    assert_eq!(
        json!(policy.check("Ana").unwrap()),
        json!({"text": "Ana", "key": "ana", "look_alike_keys": ["ana"], "address": null, "spelling_key": "ana"})
    );
    assert_eq!(
        json!(policy.check("é!").unwrap_err()),
        json!({
            "kind": "excluded", "code": "punctuation_not_allowed",
            "message": "Remove “!”. The punctuation allowed is “. _ - '”.",
            "character": "!", "offset": 2, "limit": null, "allowed": "._-'",
            "script": null, "main_script": null, "suggestion": "é"
        })
    );
}
