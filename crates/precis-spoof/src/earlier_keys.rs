//! Keeps each name's look-alike keys as the earlier releases gave them.
//!
//! Services have stored those keys, so they must not change while the Unicode version stays the
//! same. With the next Unicode every service renews its keys. Delete this module then, with its
//! calls. Nothing else depends on it.

use std::borrow::Cow;
use std::sync::LazyLock;

use precis_text::{Rewrites, nfd, skeleton};

use crate::drawn::{TWO_VOWEL_SIGNS, drawn_by, rows};
use crate::readings::View;

/// The only sequences of `TWO_VOWEL_SIGNS` that 1.1.0 replaced.
const KNOWN_TO_1_1_0: &str = "\u{946}\u{94A} \u{947}\u{94B} \u{948}\u{94C} \u{AC7}\u{ACB} \
    \u{AC8}\u{ACC} \u{E34}\u{E35} \u{E34}\u{E36} \u{E34}\u{E37} \u{E35}\u{E37} \u{EB4}\u{EB5} \
    \u{EB4}\u{EB6} \u{EB4}\u{EB7} \u{EB5}\u{EB6} \u{EB5}\u{EB7} \u{EB6}\u{EB7} \u{102D}\u{102E}";

/// The rows of 1.1.0, and the rows that 1.2.0 applied to their result.
static TABLES: LazyLock<[Rewrites; 2]> = LazyLock::new(|| {
    let lists = |sequences: &str, from: &str| sequences.split(' ').any(|listed| listed == from);
    let (added, first): (Vec<_>, Vec<_>) = rows().partition(|(_, from)| {
        TWO_VOWEL_SIGNS.iter().any(|row| lists(row.1, from)) && !lists(KNOWN_TO_1_1_0, from)
    });
    [first, added].map(Rewrites::new)
});

/// Draws each view as 1.1.0 did, and returns the further keys that 1.2.0 gave.
pub(crate) fn redraw(views: &mut [View<'_>]) -> Vec<String> {
    let mut keys = Vec::new();
    for view in views.iter_mut().filter(|view| view.drawn.is_some()) {
        let [first, added] = &*TABLES;
        view.drawn = drawn_by(first, view.inked_text());
        let drawn = nfd(view.drawn.as_deref().unwrap_or(view.inked_text()));
        if let Cow::Owned(replaced) = added.apply(&drawn) {
            keys.push(skeleton(&replaced).0);
        }
    }
    keys
}
