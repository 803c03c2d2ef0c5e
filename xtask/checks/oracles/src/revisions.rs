//! Ties a revision of keys to the keys that it gives. Services renew their stored keys only when
//! the revision changes, so keys must never change without it.

use std::collections::BTreeSet;

use precis_reference::age::age;
use sha2::{Digest, Sha256};

/// A version as services store it, and the digest of its keys.
pub type Pin<'a> = (&'a str, &'a str);

/// The digest of the keys of every character of Unicode 18, and of `sequences`.
///
/// Give it every sequence that a table names, so that a new row changes the digest.
pub fn digest(
    sequences: impl IntoIterator<Item = String>,
    keys_of: impl Fn(&str) -> Vec<String>,
) -> String {
    let is_known = |&c: &char| age(c.into()).is_some_and(|age| age <= (18, 0));
    let characters = ('\0'..'\u{F0000}').filter(is_known).map(String::from);
    let texts: BTreeSet<String> = characters.chain(sequences).collect();
    let mut hasher = Sha256::new();
    for text in texts {
        hasher.update(format!("{text}\0{}\n", keys_of(&text).join("\0")));
    }
    format!("{:x}", hasher.finalize())[..16].into()
}

/// Fails, and says what to do, unless `current` is the last of `pins`. `revision` says which
/// constant to raise.
#[track_caller]
pub fn pin(pins: &[Pin<'_>], current: Pin<'_>, revision: &str) {
    if let Err(advice) = check(pins, current, revision) {
        panic!("{advice}");
    }
}

fn check(pins: &[Pin<'_>], current: Pin<'_>, revision: &str) -> Result<(), String> {
    let (version, _) = current;
    match pins.iter().position(|pin| pin.0 == version) {
        None => Err(format!(
            "The version is new. Add {current:?} at the end of PINS, beside this test."
        )),
        Some(index) if pins[index..] == [current] => Ok(()),
        Some(_) => Err(format!(
            "Keys have changed and their version, {version}, has not, so no service would renew \
             its keys. Add one to {revision}, and run this test again. Do not edit a row of PINS."
        )),
    }
}

#[test]
fn changed_keys_need_a_version_that_was_never_used() {
    let advice = |current| check(&[("1", "a"), ("2", "b")], current, "X").err();
    assert_eq!(advice(("2", "b")), None);
    for current in [("2", "c"), ("1", "a")] {
        assert!(advice(current).unwrap().contains("Add one to X"));
    }
    assert!(advice(("3", "c")).unwrap().contains(r#"Add ("3", "c")"#));
}
