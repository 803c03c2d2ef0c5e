//! What is left of a text once everything that leaves no trace is gone.

use crate::cache::{Role, entry};
use crate::marks::HiddenDots;

/// How a blank glyph is read. Fonts and readers differ, so a name gets keys for both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Blanks {
    AsNothing,
    AsSpaces,
}

/// `text` without hidden dots, invisible characters, blank glyphs, spaces at the
/// ends and repeated spaces.
pub(crate) fn ink(text: &str, blanks: Blanks) -> String {
    let mut ink = String::with_capacity(text.len());
    let (mut dots, mut gap) = (HiddenDots::default(), false);
    for c in text.chars() {
        let entry = entry(c);
        match entry.role {
            Role::Invisible => {}
            Role::Blank if blanks == Blanks::AsNothing => {}
            Role::Blank | Role::Space => (dots, gap) = (HiddenDots::default(), !ink.is_empty()),
            _ if dots.is_hidden(entry.top) => {}
            _ => {
                if std::mem::take(&mut gap) {
                    ink.push(' ');
                }
                ink.push(c);
            }
        }
    }
    ink
}

/// False only if [`ink`] would leave `text` as it is.
#[inline]
pub(crate) fn may_hide_something(text: &str) -> bool {
    let (mut dots, mut after_space) = (HiddenDots::default(), true);
    for c in text.chars() {
        let entry = entry(c);
        let is_spare_space = entry.role == Role::Space && (after_space || c != ' ');
        let has_no_ink = matches!(entry.role, Role::Blank | Role::Invisible);
        if is_spare_space | has_no_ink | dots.is_hidden(entry.top) {
            return true;
        }
        after_space = c == ' ';
    }
    after_space
}
