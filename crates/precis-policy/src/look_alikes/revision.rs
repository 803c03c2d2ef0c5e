//! The test that loose keys do not change without their version.

use oracles::revisions::{Pin, digest, pin};
use precis_spoof::KEY_VERSION;

use super::Forms;
use super::loose::LOOSE_KEY_REVISION;
use crate::LookAlikes;

const PINS: &[Pin<'_>] = &[
    ("3180000.2", "662922ff8ce69ae9"),
    ("4180000.2", "662922ff8ce69ae9"),
];

#[test]
fn loose_keys_change_only_with_their_revision() {
    let digest = digest([], |text| {
        // Punctuation and marks are dropped only beside a letter.
        let text = format!("a{text}");
        Forms::new(&text, &text, &text).keys(LookAlikes::Loose)
    });
    pin(
        PINS,
        (&format!("{KEY_VERSION}.{LOOSE_KEY_REVISION}"), &digest),
        "LOOSE_KEY_REVISION in crates/precis-policy/src/look_alikes/loose.rs (or, if you changed \
         precis-spoof, to its LOOK_ALIKE_KEY_REVISION)",
    );
}
