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
use tables::{FLAGS, FURTHER_TWINS, JOINED_MARKS, TWINS};

const REGIONAL_A: u32 = '🇦' as u32;

static REWRITES: LazyLock<Rewrites> = LazyLock::new(|| {
    let mut joined = Vec::new();
    for (mark, pairs) in JOINED_MARKS {
        for mut pair in pairs.split(' ').map(str::chars) {
            let parts = pair.next().map(|letter| format!("{letter}{mark}"));
            joined.push((pair.as_str(), parts.unwrap_or_default()));
        }
    }
    let joined = joined.iter().map(|(whole, parts)| (*whole, parts.as_str()));
    Rewrites::new(TWINS.iter().chain(BUILT_OF_PARTS).copied().chain(joined))
});

static FURTHER_REWRITES: LazyLock<Rewrites> =
    LazyLock::new(|| Rewrites::new(FURTHER_TWINS.iter().copied()));

/// The common text for all that fonts draw like `text`. `None` if that is `text` itself. `text`
/// must have no invisible characters.
pub(crate) fn drawn(text: &str) -> Option<String> {
    let written = nfd(text);
    let ordered = in_mark_order(&written);
    let mut drawn = REWRITES.apply(ordered.as_deref().unwrap_or(&written));
    // A lost mark may have stood between two parts of a sign.
    if let Some(shown) = without_lost_marks(&drawn) {
        drawn = REWRITES
            .apply(&in_mark_order(&shown).unwrap_or(shown))
            .into_owned()
            .into();
    }
    let drawn = with_common_flags(&drawn).map_or(drawn, Cow::Owned);
    (drawn != written).then(|| drawn.into())
}

/// Applies `FURTHER_TWINS`, and returns `None` if no row matches. Give it the result of [`drawn`],
/// or the original text if that returned `None`.
pub(crate) fn with_further_twins(drawn: &str) -> Option<String> {
    if !FURTHER_REWRITES.concerns(drawn) {
        return None;
    }
    match FURTHER_REWRITES.apply(&nfd(drawn)) {
        Cow::Borrowed(_) => None,
        Cow::Owned(replaced) => Some(replaced),
    }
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
