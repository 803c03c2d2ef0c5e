//! The test that spelling keys do not change without their revision.

use oracles::revisions::{Pin, digest, pin};

use super::{SPELLING_KEY_REVISION, Spelling, further_rows, of, rows};
use crate::Case;

const PINS: &[Pin<'_>] = &[("1", "26319531f8d3d2c5"), ("2", "26f62b4768e0606a")];

#[test]
fn spelling_keys_change_only_with_their_revision() {
    let mut rows = rows();
    rows.extend(
        further_rows()
            .iter()
            .map(|&(to, from)| (to.into(), from.into())),
    );
    let sequences = rows.iter().flat_map(|(_, replaced)| replaced.split(' '));
    let digest = digest(sequences.map(String::from), |text| {
        let key = |case| of(text, case).map_or(String::new(), Spelling::into_key);
        vec![key(Case::Lowercase), key(Case::Preserve)]
    });
    pin(
        PINS,
        (&SPELLING_KEY_REVISION.to_string(), &digest),
        "SPELLING_KEY_REVISION in crates/precis-policy/src/spelling/mod.rs",
    );
}
