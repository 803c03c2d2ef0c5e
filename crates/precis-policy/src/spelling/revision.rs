//! The test that spelling keys do not change without their revision.

use oracles::revisions::{Pin, digest, pin};

use super::{SPELLING_KEY_REVISION, all_rows, key};
use crate::Case;

const PINS: &[Pin<'_>] = &[
    ("1", "26319531f8d3d2c5"),
    ("2", "26f62b4768e0606a"),
    ("3", "26f62b4768e0606a"),
];

#[test]
fn spelling_keys_change_only_with_their_revision() {
    let rows: Vec<_> = all_rows().collect();
    let sequences = rows.iter().flat_map(|(_, replaced)| replaced.split(' '));
    let digest = digest(sequences.map(String::from), |text| {
        let key = |case| key(text, case).unwrap_or_default().into_owned();
        vec![key(Case::Lowercase), key(Case::Preserve)]
    });
    pin(
        PINS,
        (&SPELLING_KEY_REVISION.to_string(), &digest),
        "SPELLING_KEY_REVISION in crates/precis-policy/src/spelling/mod.rs",
    );
}
