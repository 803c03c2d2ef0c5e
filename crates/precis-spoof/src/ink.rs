//! What is left of a text once everything that leaves no trace is gone.

use std::collections::BTreeSet;

use crate::cache::{Role, entry};
use crate::marks::HiddenDots;

/// Eight kinds of blank have 256 readings, which would multiply the work on a long text.
const MOST_BYTES_FOR_EVERY_READING: usize = 1024;

/// The blank glyphs that are read as spaces. The others are read as nothing.
pub(crate) struct Reading(Vec<char>);

/// A font may draw one blank wide and another not at all, so each kind in `text` is
/// read both ways, whatever becomes of the others. A long text has all read alike.
pub(crate) fn readings(text: &str) -> Vec<Reading> {
    let is_blank = |&c: &char| entry(c).role == Role::Blank;
    let kinds: BTreeSet<char> = text.chars().filter(is_blank).collect();
    let mut subsets = vec![Vec::new()];
    if text.len() > MOST_BYTES_FOR_EVERY_READING {
        subsets.push(kinds.into_iter().collect());
    } else {
        for kind in kinds {
            let mut with_it = subsets.clone();
            with_it.iter_mut().for_each(|subset| subset.push(kind));
            subsets.append(&mut with_it);
        }
    }
    subsets.into_iter().map(Reading).collect()
}

/// `text` without hidden dots, invisible characters, blank glyphs, spaces at the
/// ends and repeated spaces.
pub(crate) fn ink(text: &str, Reading(as_spaces): &Reading) -> String {
    let mut ink = String::with_capacity(text.len());
    let (mut dots, mut gap) = (HiddenDots::default(), false);
    for c in text.chars() {
        let entry = entry(c);
        match entry.role {
            Role::Invisible => {}
            Role::Blank if !as_spaces.contains(&c) => {}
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
