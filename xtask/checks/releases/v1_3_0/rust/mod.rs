//! A program written against 1.3.0. Never edit it to make it pass. That release wrote the file that
//! it reads.

use precis_policy::{Conflict, KeyKind, Login, Policy};
use precis_profiles::{ErrorKind, Secret};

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
        assert!(login_key.is_none() || policy.key(&held).ok().as_deref() == login_key.as_deref());
        if policy.look_alike_version() == version {
            assert_eq!(policy.spelling_key(&held), Some(spelling_key));
            let analysis = policy.analyze(&held);
            let today: Vec<&str> = analysis.protecting_keys().collect();
            let is_kept = |key: &String| today.contains(&key.as_str());
            assert!(protecting_keys.iter().all(is_kept), "{file}: {held}");
        }
    }
    Ok(())
}

#[test]
fn sign_up_and_login() -> Outcome {
    let policy = Policy::username();
    let owner = policy.check("Straße.Mona")?;
    let nothing: [(KeyKind, &str, u32); 0] = [];
    assert_eq!(owner.claim(None, nothing)?, owner.look_alike_keys());
    let held = || owner.all_keys().map(|(kind, key)| (kind, key, 7_u32));

    for (typed, kind, word) in [
        ("STRAẞE.MONA", KeyKind::Login, "login"),
        ("strasse.mona", KeyKind::Spelling, "spelling"),
        ("straße.rnona", KeyKind::LookAlike, "look_alike"),
    ] {
        let name = policy.check(typed)?;
        let conflict: Conflict<u32> = name.claim(None, held()).unwrap_err();
        assert_eq!((conflict.kind(), conflict.accounts()), (kind, &[7][..]));
        assert_eq!(kind.as_str(), word);
        assert!(name.claim(Some(&7), held()).is_ok());
        assert!(precis_policy::claim(name.all_keys(), Some(&8), held()).is_err());
    }

    let login: Login = policy.login("STRASSE.MONA");
    assert_eq!(
        (login.all_keys().count(), login.account(held())),
        (2, Some(7))
    );
    assert_eq!(
        login.attempt_key(),
        policy.login("straße.mona").attempt_key()
    );
    assert_eq!(policy.login("straße.rnona").account(held()), None);
    Ok(())
}

#[test]
fn passwords_from_strings_and_bytes() -> Outcome {
    let typed = "a\u{A0}b";
    for secret in [
        Secret::try_from(typed.to_owned())?,
        Secret::try_from(typed.as_bytes())?,
        Secret::try_from(typed.as_bytes().to_vec())?,
    ] {
        assert_eq!(secret.expose(), "a b");
    }
    let refusal = Secret::try_from(vec![0xFF]).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Malformed);
    Ok(())
}
