//! The *ink* of a text is its visible characters. A *blank glyph* is a character that fonts draw as
//! empty although it is not a space, such as U+2800.

use std::collections::BTreeSet;

use precis_text::{Role, TextFacts, character};

use crate::marks::HiddenDots;

/// A longer text is read in only two ways, because each way is another pass over it.
const MOST_BYTES_FOR_EVERY_WAY: usize = 1024;

/// Each way to read the blanks gives a key, and a name has at most 32 keys.
const MOST_WAYS: usize = 32;

/// The blank glyphs that are read as spaces. The others are read as nothing.
pub(crate) struct Blanks(Vec<char>);

/// The ways to read a name's blank glyphs.
///
/// A font may draw one kind of blank as a gap and another not at all. So this gives each
/// combination of kinds read as spaces and kinds read as nothing. The first way reads all as
/// nothing, and the second reads all as spaces. A long text gets only those two.
pub(crate) fn ways_to_read_blanks<'a>(
    forms: impl Iterator<Item = (&'a str, TextFacts)>,
) -> impl Iterator<Item = Blanks> {
    let (mut kinds, mut shortest) = (BTreeSet::new(), usize::MAX);
    for (text, _) in forms.filter(|(_, facts)| facts.any(TextFacts::BLANK)) {
        kinds.extend(text.chars().filter(|&c| character(c).role == Role::Blank));
        shortest = shortest.min(text.len());
    }
    // A subset has a bit for each kind of blank.
    let all = (1_usize << kinds.len()) - 1;
    let most = if shortest > MOST_BYTES_FOR_EVERY_WAY {
        2
    } else {
        MOST_WAYS
    };
    let subsets = [0, all].into_iter().chain(1..all).take(most.min(all + 1));
    subsets.map(move |subset| {
        let chosen = (0..).zip(&kinds).filter(|(bit, _)| subset >> bit & 1 == 1);
        Blanks(chosen.map(|(_, &kind)| kind).collect())
    })
}

/// `text` without hidden dots, invisible characters, blank glyphs, spaces at the
/// ends and repeated spaces.
pub(crate) fn ink(text: &str, Blanks(as_spaces): &Blanks) -> String {
    let mut ink = String::with_capacity(text.len());
    let (mut dots, mut gap) = (HiddenDots::default(), false);
    for c in text.chars() {
        let character = character(c);
        match character.role {
            Role::Invisible => {}
            Role::Blank if !as_spaces.contains(&c) => {}
            Role::Blank | Role::Space => (dots, gap) = (HiddenDots::default(), !ink.is_empty()),
            _ if dots.is_hidden(character.top) => {}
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
        let character = character(c);
        let is_spare_space = character.role == Role::Space && (after_space || c != ' ');
        let has_no_ink = matches!(character.role, Role::Blank | Role::Invisible);
        if is_spare_space | has_no_ink | dots.is_hidden(character.top) {
            return true;
        }
        after_space = c == ' ';
    }
    after_space
}
