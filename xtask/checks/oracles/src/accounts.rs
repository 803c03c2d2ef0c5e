//! Plays the file of cases on a service that stores accounts.

use std::collections::HashMap;

use precis_policy::{KeyKind, Policy};
use serde_json::{Value, json};

const CASES: &str = include_str!("../../../../crates/precis-policy/tests/data/accounts.json");

/// Why a service did not give an account a name.
pub enum Refusal {
    ByThePolicy,
    Conflict(KeyKind),
}

/// What the cases ask of a service.
pub trait Accounts {
    /// Signs up, or renames `account`. Returns the account's id.
    fn set_name(&mut self, account: Option<i64>, typed: &str) -> Result<i64, Refusal>;
    fn delete(&mut self, account: i64);
    fn log_in(&mut self, typed: &str) -> Option<i64>;
    /// Takes up `policy`, and renews the keys.
    fn renew(&mut self, policy: Policy);
}

/// `start` makes a service with these old names, whose ids count from 1.
pub fn play_the_cases<Service: Accounts>(mut start: impl FnMut(&[&str]) -> Service) {
    let file: Value = serde_json::from_str(CASES).unwrap();
    for case in file["cases"].as_array().unwrap() {
        let old = case["old"].as_array().unwrap().iter();
        let old: Vec<&str> = old.map(|name| name.as_str().unwrap()).collect();
        let (mut service, mut ids) = (start(&old), old.into_iter().zip(1..).collect());
        for step in case["steps"].as_array().unwrap() {
            let outcome = play(&mut service, &mut ids, step);
            assert_eq!(outcome, step["gives"], "{}: {step}", case["case"]);
        }
    }
}

fn play<'a>(
    service: &mut impl Accounts,
    ids: &mut HashMap<&'a str, i64>,
    step: &'a Value,
) -> Value {
    let field = |name: &str| step[name].as_str();
    if let Some(typed) = field("log_in") {
        let id = service.log_in(typed);
        json!(id.map(|id| ids.iter().find(|known| *known.1 == id).unwrap().0))
    } else if let Some(account) = field("delete") {
        service.delete(ids.remove(account).unwrap());
        Value::Null
    } else if let Some(kind) = field("renew") {
        service.renew(
            format!("base = 'username'\nlook_alikes = '{kind}'")
                .parse()
                .unwrap(),
        );
        Value::Null
    } else {
        let (account, typed) = (field("rename"), field("to").or(field("sign_up")).unwrap());
        json!(
            match service.set_name(account.map(|name| ids[name]), typed) {
                Ok(id) => {
                    ids.insert(account.unwrap_or(typed), id);
                    "ok"
                }
                Err(Refusal::ByThePolicy) => "refused",
                Err(Refusal::Conflict(kind)) => kind.as_str(),
            }
        )
    }
}
