//! Rewrites the texts that fonts draw alike to one common text, in cases that Unicode's list of
//! confusables lacks.

mod lost_marks;
#[cfg(test)]
mod revision;
mod tables;

use std::borrow::Cow;
use std::sync::LazyLock;

use precis_text::{Rewrites, TextFacts, in_mark_order, nfd};

use lost_marks::without_lost_marks;
pub use tables::BUILT_OF_PARTS;
pub(crate) use tables::TWO_VOWEL_SIGNS;
use tables::{FLAGS, JOINED_MARKS, TWINS};

const REGIONAL_A: u32 = '🇦' as u32;

static REWRITES: LazyLock<Rewrites> = LazyLock::new(|| Rewrites::new(rows()));

/// The rows of all the tables, with one sequence in each.
pub(crate) fn rows() -> impl Iterator<Item = (&'static str, String)> {
    let joined = JOINED_MARKS.iter().flat_map(|(mark, pairs)| {
        pairs
            .split(' ')
            .map(str::chars)
            .filter_map(move |mut pair| {
                let letter = pair.next()?;
                Some((pair.as_str(), format!("{letter}{mark}")))
            })
    });
    let listed = [TWINS, BUILT_OF_PARTS, TWO_VOWEL_SIGNS]
        .into_iter()
        .flatten();
    listed
        .flat_map(|&(to, from)| from.split(' ').map(move |from| (to, from.into())))
        .chain(joined)
}

/// The common text for all that fonts draw like `text`. `None` if that is `text` itself. `text`
/// must have no invisible characters.
pub(crate) fn drawn(text: &str) -> Option<String> {
    drawn_by(&REWRITES, text)
}

pub(crate) fn drawn_by(rewrites: &Rewrites, text: &str) -> Option<String> {
    let written = nfd(text);
    let ordered = in_mark_order(&written);
    let mut drawn = rewrites.apply(ordered.as_deref().unwrap_or(&written));
    // A lost mark may have stood between two parts of a sign.
    if let Some(shown) = without_lost_marks(&drawn) {
        drawn = rewrites
            .apply(&in_mark_order(&shown).unwrap_or(shown))
            .into_owned()
            .into();
    }
    let drawn = with_common_flags(&drawn).map_or(drawn, Cow::Owned);
    (drawn != written).then(|| drawn.into())
}

/// Whether `text`, whose characters have the `facts`, might be changed by [`drawn`].
pub(crate) fn may_be_drawn_otherwise(text: &str, facts: TextFacts) -> bool {
    facts.any(TextFacts::COMBINES) || REWRITES.concerns(text)
}

/// The letter that a regional indicator stands for.
fn flag_letter(c: char) -> Option<char> {
    let index = u32::from(c)
        .checked_sub(REGIONAL_A)
        .filter(|&index| index < 26)?;
    char::from_u32(u32::from('A') + index)
}

/// Replaces each flag with the one that stands for all flags with the same picture. `None` if
/// `text` has no flag.
fn with_common_flags(text: &str) -> Option<String> {
    text.find(|c| flag_letter(c).is_some())?;
    let mut common = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let second = characters.next_if(|&next| flag_letter(c).and(flag_letter(next)).is_some());
        let Some(second) = second else {
            common.push(c);
            continue;
        };
        let region: String = [c, second].into_iter().filter_map(flag_letter).collect();
        let row = FLAGS.iter().find(|(_, others)| others.contains(&region));
        let letters = row.map_or(region.as_str(), |row| row.0).bytes();
        common.extend(
            letters.filter_map(|letter| char::from_u32(REGIONAL_A + u32::from(letter - b'A'))),
        );
    }
    Some(common)
}
