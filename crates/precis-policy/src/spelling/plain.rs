//! The first step of a spelling key, which drops what cannot be seen and what capitals lose.

use std::borrow::Cow;
use std::cell::LazyCell;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_text::{
    Character, Kind, TextFacts, character, digit_value, fold, is_mark, is_white_space, kind,
};

use crate::Case;
use crate::joiners::{self, JOINERS};

/// The tatweel stretches an Arabic word, and spells nothing.
pub(crate) const TATWEEL: char = '\u{640}';

const DOT_ABOVE: char = '\u{307}';
const GREEK_ACCENTS: [char; 5] = ['\u{300}', '\u{301}', '\u{313}', '\u{314}', '\u{342}'];

/// `decomposed`, which is in NFKD, without invisible characters and with ASCII digits. Unless
/// `case` preserves it, case is folded too. `None` if there is a control character.
pub(crate) fn plain(decomposed: &str, case: Case) -> Option<Cow<'_, str>> {
    let mut text = Cow::Borrowed(decomposed);
    let is_dropped_or_mapped =
        |c| c == TATWEEL || c == ' ' || TextFacts::UNSEEN_OR_DIGIT.holds_for(c);
    if text.contains(is_dropped_or_mapped) || text.starts_with('\u{301}') {
        text = without_unseen(&text)?.into();
    }
    Some(match case == Case::Preserve {
        true => text,
        false => fold_for_spelling(text),
    })
}

/// Whether normalization and [`plain`] leave `c` as it is, whatever stands beside it.
#[inline]
pub(super) fn is_plain(c: char) -> bool {
    let Character { facts, marks, .. } = character(c);
    facts.any(TextFacts::INERT)
        && !matches!(c, TATWEEL | 'ı')
        && (marks.is_empty()
            || !marks.contains(|mark| mark == DOT_ABOVE || GREEK_ACCENTS.contains(&mark)))
}

/// Whether `c` is invisible, or is the tatweel.
fn spells_nothing(c: char) -> bool {
    c == TATWEEL || TextFacts::IGNORABLE.holds_for(c)
}

fn trim(text: &str) -> &str {
    text.trim_matches(|c| is_white_space(c) || spells_nothing(c))
}

/// Drops invisible characters and makes every digit ASCII. `None` if there is a control character.
fn without_unseen(text: &str) -> Option<String> {
    let mut shown = String::with_capacity(text.len());
    for c in trim(text).chars().filter(|&c| !spells_nothing(c)) {
        shown.push(match c {
            '\0'..='\x1F' | '\x7F'..='\u{9F}' => return None,
            ' '..='~' => c,
            // NFKD splits `´`, which people type for an apostrophe, into a space and this mark.
            '\u{301}' if shown.is_empty() || shown.ends_with(' ') => '\'',
            _ if kind(c) == Kind::Separator => ' ',
            _ => digit_value(c)
                .and_then(|value| char::from_digit(value, 10))
                .unwrap_or(c),
        });
    }
    Some(shown)
}

/// Case-folds `text`, and drops what is lost when a name is written in capitals: the dot of a
/// Turkish `i`, and Greek accents.
fn fold_for_spelling(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_greek = |c: char| ('α'..='ω').contains(&c);
    let may_lose = |c: char| c == 'ı' || c == DOT_ABOVE || is_greek(c);
    if !text
        .contains(|c| may_lose(c) || facts(c).any(ScanFacts::CAPITAL | ScanFacts::FOLDS_OTHERWISE))
    {
        return text;
    }
    let folded = || text.chars().flat_map(fold);
    // Among Latin letters, `ε` stands for `ɛ`, and its accent is a tone.
    let is_in_latin = LazyCell::new(|| {
        let is_only_borrowed = folded()
            .filter(|&c| is_greek(c))
            .all(|c| c == 'γ' || c == 'ε');
        is_only_borrowed && text.contains(|c: char| c.is_ascii_alphabetic())
    });
    let (mut kept, mut base) = (String::with_capacity(text.len()), ' ');
    for c in folded().map(|c| if c == 'ı' { 'i' } else { c }) {
        let is_lost = match c {
            DOT_ABOVE => base == 'i',
            _ => GREEK_ACCENTS.contains(&c) && is_greek(base) && !*is_in_latin,
        };
        if !is_mark(c) {
            base = c;
        }
        if !is_lost {
            kept.push(c);
        }
    }
    kept.into()
}

/// Drops the invisible characters that would leave an address with no login key. A joiner that the
/// RFC allows stays, because dropping it would name another domain.
pub(crate) fn without_pasted_invisibles(address: &str) -> String {
    let is_dropped = |c: char| spells_nothing(c) && !JOINERS.contains(&c);
    let mut kept: Vec<char> = address.chars().filter(|&c| !is_dropped(c)).collect();
    kept.dedup_by(|a, b| a == b && JOINERS.contains(a));
    joiners::without_misplaced(&String::from_iter(kept))
        .trim_matches(is_white_space)
        .into()
}
