//! Scripts written against each release, with the status and the output that it gave.

use std::fs;

use serde_json::Value;

use crate::{Shell, root};

/// Whether `ours` says all that `released` did. An object may gain fields, and a name look-alike keys.
fn holds(ours: &Value, released: &Value) -> bool {
    let Some(fields) = released.as_object() else {
        return ours == released;
    };
    fields
        .iter()
        .all(|(name, released)| match (name.as_str(), ours.get(name)) {
            ("message", Some(ours)) => ours.is_string(),
            ("look_alike_keys", Some(Value::Array(ours))) => released
                .as_array()
                .unwrap()
                .iter()
                .all(|key| ours.contains(key)),
            (_, ours) => ours.is_some_and(|ours| holds(ours, released)),
        })
}

#[test]
fn the_scripts_get_what_they_got() {
    let scripts = ["v1_0_0_second", "v1_1_0", "v1_2_0", "v1_3_0"].map(|release| {
        let path = format!("xtask/checks/releases/{release}/command.jsonl");
        fs::read_to_string(root().join(path)).unwrap()
    });
    let scripts = scripts.concat();
    assert!(scripts.lines().count() >= 30);
    for line in scripts.lines() {
        let (script, status, released): (String, i32, Vec<Value>) =
            serde_json::from_str(line).unwrap();
        let run = Shell::new().run(&script);
        let parse = |line: &str| match line.starts_with('{') {
            true => serde_json::from_str(line).unwrap(),
            false => Value::from(line),
        };
        let ours: Vec<Value> = run.out.lines().map(parse).collect();
        let is_same = ours.len() == released.len()
            && ours
                .iter()
                .zip(&released)
                .all(|(ours, released)| holds(ours, released));
        assert!(run.status == status && is_same, "{script}\n{run}");
    }
}
