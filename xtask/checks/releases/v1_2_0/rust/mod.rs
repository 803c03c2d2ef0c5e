//! A program written against 1.2.0. Never edit it to make it pass. That release wrote the file that
//! it reads.

use precis_core::{DerivedProperty, IdnaProperty};
use precis_policy::{Base, Characters, Policy};
use precis_profiles::{
    CharSet, CustomProfile, Enforced, Secret, StaticProfile, UsernameCaseMapped,
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A policy file, a name as it was held, and its login key, spelling key, protecting keys and their
/// version.
type Stored = (String, String, Option<String>, String, Vec<String>, String);

#[test]
fn stored_keys() -> Outcome {
    let rows: Vec<Stored> = include_str!("../keys.jsonl")
        .lines()
        .map(serde_json::from_str)
        .collect::<Result<_, _>>()?;
    assert!(rows.len() > 100);
    for (file, held, login_key, spelling_key, protecting_keys, version) in rows {
        let policy: Policy = file.parse()?;
        let analysis = policy.analyze(&held);
        let today: Vec<&str> = analysis.protecting_keys().collect();
        let is_kept = |key: &String| today.contains(&key.as_str());
        assert!(protecting_keys.iter().all(is_kept), "{file}: {held}");
        assert!(login_key.is_none() || policy.key(&held).ok().as_deref() == login_key.as_deref());
        if policy.look_alike_version() == version {
            assert_eq!(policy.spelling_key(&held), Some(spelling_key));
        }
    }
    Ok(())
}

#[test]
fn classifying_characters() -> Outcome {
    let dot = precis_core::derived_property('·');
    assert!(dot.in_identifier_class() && dot.in_freeform_class() && dot.is_contextual());
    assert_eq!("CONTEXTO".parse::<DerivedProperty>()?, dot);

    let pvalid = "PVALID".parse::<IdnaProperty>()?;
    assert!(precis_core::ranges().any(|range| range == (0xB7..=0xB7, dot)));
    assert!(precis_core::idna_ranges().any(|range| range == (0x61..=0x7A, pvalid)));
    Ok(())
}

struct Handle;

impl StaticProfile for Handle {
    const PROFILE: CustomProfile<'static> = UsernameCaseMapped::builder()
        .exclusions(&[CharSet::Chars(":")])
        .build();
}

#[test]
fn a_login_from_json() -> Outcome {
    let (name, password): (Enforced<Handle>, Secret) =
        serde_json::from_str(r#"["Ｊuliet", "a\u00A0b"]"#)?;
    assert_eq!(serde_json::to_string(&name)?, r#""juliet""#);
    assert_eq!(password.expose(), "a b".parse::<Secret>()?.expose());
    assert!("a:b".parse::<Enforced<Handle>>().is_err());
    Ok(())
}

#[test]
fn only_ascii() -> Outcome {
    let built = Policy::builder(Base::Username).characters(Characters::Ascii);
    let file = "base = 'username'\ncharacters = 'ascii'";
    for policy in [built.build()?, file.parse()?] {
        assert_eq!(policy.check("ＫIM")?.text(), "KIM");
        assert_eq!(policy.check("Zoë").unwrap_err().code(), "not_ascii");
    }
    Ok(())
}
