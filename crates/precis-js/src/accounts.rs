//! The rules for accounts, for `api.js` to call.
//!
//! Keys are passed as a flat list of strings: a kind, its key, the next kind, and so on. An
//! account's id is passed as an index into a list of ids that JavaScript keeps.

use precis_policy::{KeyKind, Login};
use wasm_bindgen::prelude::*;

/// Pairs each kind in `flat` with its key. `api.js` has already refused unknown kinds.
fn keys(flat: &[String]) -> impl Iterator<Item = (KeyKind, &str)> {
    let kinds = [KeyKind::Login, KeyKind::Spelling, KeyKind::LookAlike];
    flat.as_chunks().0.iter().filter_map(move |[name, key]| {
        let kind = kinds.into_iter().find(|kind| kind.as_str() == name)?;
        Some((kind, key.as_str()))
    })
}

fn rows<'a>(flat: &'a [String], ids: &'a [u32]) -> impl Iterator<Item = (KeyKind, &'a str, u32)> {
    keys(flat)
        .zip(ids)
        .map(|((kind, key), &id)| (kind, key, id))
}

/// Decides whether an account may have the `wanted` keys. On success it returns an empty string and
/// then the keys to insert. On a conflict it returns the message, the kind, and then the accounts'
/// indexes.
#[wasm_bindgen]
pub fn claim(
    wanted: Vec<String>,
    account: Option<u32>,
    held: Vec<String>,
    ids: &[u32],
) -> Vec<String> {
    match precis_policy::claim(keys(&wanted), account.as_ref(), rows(&held, ids)) {
        Ok(keys) => [""].into_iter().chain(keys).map(String::from).collect(),
        Err(conflict) => [conflict.to_string(), conflict.kind().as_str().into()]
            .into_iter()
            .chain(conflict.accounts().iter().map(u32::to_string))
            .collect(),
    }
}

/// The attempt key of a login, followed by the kind and the key of each key to look up.
pub fn login_keys(login: &Login) -> Vec<String> {
    let keys = login
        .all_keys()
        .flat_map(|(kind, key)| [kind.as_str(), key]);
    [login.attempt_key()]
        .into_iter()
        .chain(keys)
        .map(String::from)
        .collect()
}

pub fn account(login: &Login, held: &[String], ids: &[u32]) -> Option<u32> {
    login.account(rows(held, ids))
}
