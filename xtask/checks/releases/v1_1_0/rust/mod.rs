//! A program written against 1.1.0. Never edit it to make it pass. That release wrote the files
//! that it reads.

use std::collections::HashMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use precis_policy::{
    Analysis, Base, Characters, Error, Name, Policy, PunctuationAt, Script, SettingError,
};
use precis_profiles::{Enforced, Nickname, OpaqueString, StockProfile, UsernameCaseMapped};
use serde_json::{Value, json};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A policy file, a name as it was held, and its key, spelling key, protecting keys and their version.
type Stored = (String, String, Option<String>, String, Vec<String>, String);

#[test]
fn stored_keys() -> Outcome {
    let lines = include_str!("../keys.jsonl").lines();
    assert!(lines.clone().count() > 200);
    let mut renewed = HashMap::new();
    for line in lines {
        let (file, held, key, spelling_key, protecting_keys, version): Stored =
            serde_json::from_str(line)?;
        let policy: Policy = file.parse()?;
        if let Some(key) = key {
            assert_eq!(policy.key(&held)?, key, "{line}");
        }
        let analysis = policy.analyze(&held);
        for stored in protecting_keys {
            assert!(
                analysis.protecting_keys().any(|key| key == stored),
                "{line}"
            );
        }
        // A spelling key may change, but only with the version, and without parting two spellings.
        let today = policy.spelling_key(&held).ok_or(line)?;
        assert!(
            today == spelling_key || policy.look_alike_version() != version,
            "{line}"
        );
        let first = renewed.entry((file, spelling_key)).or_insert(today.clone());
        assert_eq!(*first, today, "{line}");
    }
    Ok(())
}

#[test]
fn codes_and_details() -> Outcome {
    let lines = include_str!("../errors.jsonl").lines();
    assert!(lines.clone().count() >= 55);
    for line in lines {
        let (settings, input, stored): (Value, String, HashMap<String, Value>) =
            serde_json::from_str(line)?;
        let policy: Policy = serde_json::from_value(settings)?;
        let error = policy.check(&input).err().ok_or(line)?;
        assert_eq!(error.code(), stored["code"], "{line}");
        let today = json!(error);
        for (field, value) in stored {
            assert_eq!(today.get(field), Some(&value), "{line}");
        }
        assert_eq!(today["message"], error.to_string());
        assert_eq!(today.get("suggestion"), Some(&json!(error.suggestion())));
    }

    let error = Policy::username().check("P\u{430}ula").unwrap_err();
    const fn details(error: &Error) -> (Option<usize>, Option<Script>) {
        (error.limit(), error.main_script())
    }
    assert_eq!(details(&error), (None, Some("Latin".parse()?)));
    let error = Policy::username().check("a!").unwrap_err();
    let (code, allowed): (&'static str, Option<&str>) = (error.code(), error.allowed());
    assert_eq!((code, allowed), ("punctuation_not_allowed", Some("._-'")));
    Ok(())
}

#[test]
fn serialized_values() -> Outcome {
    let name = json!(Policy::email().check("Ana@Faß.de")?);
    let stored = json!({"text": "Ana@faß.de", "key": "ana@faß.de", "look_alike_keys": [],
                        "address": "Ana@xn--fa-hia.de", "spelling_key": "ana@faß.de"});
    for (field, value) in stored.as_object().ok_or("no object")? {
        assert_eq!(name.get(field), Some(value));
    }

    fn reads_back<P: StockProfile>(stored: &str) -> Outcome {
        let value: Enforced<P> = serde_json::from_str(stored)?;
        assert_eq!(serde_json::to_string(&value.clone())?, stored);
        assert_eq!(value, Enforced::<P>::new(&P::default().enforce(&value)?)?);
        assert_eq!(value, value.as_str().parse()?);
        assert_eq!(value, value.to_string().try_into()?);
        Ok(())
    }
    reads_back::<UsernameCaseMapped>(r#""zoë""#)?;
    reads_back::<Nickname>(r#""St Peter""#)?;
    reads_back::<OpaqueString>(r#""correct \"horse\"""#)
}

#[test]
fn names_that_a_table_holds() -> Outcome {
    let policy = Policy::username();
    let analysis: Analysis<'_> = policy.analyze("mona dale");
    let name: Result<&Name, &Error> = analysis.name();
    assert!(name.is_err());
    assert_eq!(analysis.suggestion(), Some("mona_dale"));
    let objections: Vec<Error> = policy.analyze("<p\u{430}ul>").clone().objections();
    assert_eq!(objections.len(), 2);

    let spelling_key: Option<String> = policy.spelling_key("ilker");
    assert_eq!(
        spelling_key.as_deref(),
        Some(policy.check("İlker")?.spelling_key())
    );
    Ok(())
}

#[test]
fn the_new_settings() -> Outcome {
    fn is_word<T: Copy + Debug + Display + Eq + Hash + FromStr<Err = SettingError>>() {}
    is_word::<Characters>();
    is_word::<PunctuationAt>();

    let built = Policy::builder(Base::Username)
        .punctuation_at(PunctuationAt::Between)
        .characters(Characters::Recommended)
        .digits_only(false)
        .reserved_words(["admin"])
        .build()?;
    let file = "base = 'username'\npunctuation_at = 'between'\ncharacters = 'recommended'\n\
                digits_only = false\nreserved_words = ['admin']";
    for policy in [built, file.parse()?] {
        assert_eq!(
            ["_ana", "ᚠᚢ", "1042", "the_admin"].map(|name| policy.check(name).unwrap_err().code()),
            [
                "misplaced_punctuation",
                "rare_character",
                "no_letter",
                "reserved_word"
            ]
        );
    }
    let words = [
        PunctuationAt::Anywhere.to_string(),
        Characters::All.to_string(),
    ];
    assert_eq!(words, ["anywhere", "all"]);
    let local = Policy::builder(Base::Email).dotless_domains(true).build()?;
    assert!(local.check("root@localhost").is_ok());
    Ok(())
}
