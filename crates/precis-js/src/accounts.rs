//! The rules for accounts. Keys cross as a flat list, each after its kind. An account's id crosses
//! as its index in a list that JavaScript keeps.

use precis_policy::{KeyKind, Login};
use wasm_bindgen::prelude::*;

/// `api.js` has refused any other kind.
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

/// An empty string and then the keys to insert, or else a conflict's message, kind and accounts.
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

/// The attempt key, and then the keys.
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
