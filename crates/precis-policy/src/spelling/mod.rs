//! Spelling keys: one string for all the ways in which people type a name.
//!
//! A spelling key is in NFC, and its steps work on NFKD. For a lowercase name of ASCII letters,
//! digits and `._-`, it equals the name.
//!
//! A spelling key is made in two rounds, and the result of each round gets look-alike keys. The
//! first round never changes, because services have stored the look-alike keys that it gives. The
//! second round rewrites that result, so that more spellings share a key.

pub(crate) mod further;
#[cfg(test)]
mod revision;
pub(crate) mod tables;
mod vowel_letters;

use std::borrow::Cow;
use std::cell::LazyCell;
use std::sync::LazyLock;

use precis_core::internal::facts::{ScanFacts, facts, survey};
use precis_spoof::internal::BUILT_OF_PARTS;
use precis_text::{
    Character, Kind, Rewrites, Row, TextFacts, character, digit_value, fold, in_mark_order,
    is_mark, is_white_space, kind, nfc, nfd, nfkd, script_name,
};

use crate::Case;
use crate::joiners::{self, JOINERS};
use further::{FURTHER_LATIN_FOR_CYRILLIC, FURTHER_SPELLINGS, VOICING_MARKS};
use tables::{LATIN_FOR_CYRILLIC, OTHERS_FOR_LATIN, SPELLINGS, VIETNAMESE_PAIRS, VIETNAMESE_TONES};
use vowel_letters::VOWEL_LETTERS;

/// Raise it whenever a spelling key changes. The test in `revision.rs` fails until you do.
pub(crate) const SPELLING_KEY_REVISION: u32 = 2;

/// A text with no login key gets a spelling key only if it has at most this many bytes.
pub(crate) const MOST_BYTES: usize = 1024;

/// The tatweel stretches an Arabic word, and spells nothing.
pub(crate) const TATWEEL: char = '\u{640}';

const MOST_PASSES: usize = 8;
const DOT_ABOVE: char = '\u{307}';
const GREEK_ACCENTS: [char; 5] = ['\u{300}', '\u{301}', '\u{313}', '\u{314}', '\u{342}'];

static REWRITES: LazyLock<Rewrites> =
    LazyLock::new(|| Rewrites::new(rows().iter().map(|(to, from)| (&**to, &**from))));

/// The second round's own rows. A text that they leave alone needs no second round.
static FURTHER_REWRITES: LazyLock<Rewrites> = LazyLock::new(|| Rewrites::new(further_rows()));

/// The rows of both rounds, to learn in one look-up whether a character appears in either.
static BOTH_ROUNDS: LazyLock<Rewrites> = LazyLock::new(|| {
    let (first, mut rows) = (rows(), further_rows());
    rows.extend(first.iter().map(|(to, from)| (&**to, &**from)));
    Rewrites::new(rows)
});

fn further_rows() -> Vec<Row<'static>> {
    [
        FURTHER_SPELLINGS,
        BUILT_OF_PARTS,
        FURTHER_LATIN_FOR_CYRILLIC,
    ]
    .concat()
}

/// The rows of the first round: what the key holds, and the sequences that it replaces.
fn rows() -> Vec<(String, String)> {
    // These rows always replace the other letter with the Latin one, so that an ASCII name stays as
    // it is.
    let to_latin = OTHERS_FOR_LATIN
        .iter()
        .map(|&(typed, latin)| (latin, typed));
    let listed = [SPELLINGS, VOWEL_LETTERS, LATIN_FOR_CYRILLIC].concat();
    let listed = listed.into_iter().chain(to_latin);
    let mut rows: Vec<_> = listed.map(|(to, from)| (to.into(), from.into())).collect();
    for (firsts, seconds) in VIETNAMESE_PAIRS {
        for first in firsts.chars() {
            for second in seconds.chars() {
                let moved = |tone| {
                    (
                        format!("{first}{second}{tone}"),
                        format!("{first}{tone}{second}"),
                    )
                };
                rows.extend(VIETNAMESE_TONES.chars().map(moved));
            }
        }
    }
    rows
}

/// Whether a spelling key leaves `c` as it is, whatever stands beside it.
fn is_own_spelling(c: char, rewrites: &Rewrites) -> bool {
    let Character { facts, marks, .. } = character(c);
    facts.any(TextFacts::INERT)
        && !matches!(c, TATWEEL | 'ı')
        && (marks.is_empty()
            || !marks.contains(|mark| mark == DOT_ABOVE || GREEK_ACCENTS.contains(&mark)))
        && !rewrites.is_triggered_by(c)
}

/// The result of each round on one text.
#[derive(Clone, Debug)]
pub(crate) struct Spelling<'a> {
    pub(crate) first_round: Cow<'a, str>,
    /// `None` if the second round changes nothing.
    pub(crate) second_round: Option<String>,
}

impl Spelling<'_> {
    /// The spelling of a text that neither round changes.
    pub(crate) fn unchanged(text: String) -> Self {
        Spelling {
            first_round: text.into(),
            second_round: None,
        }
    }

    pub(crate) fn key(&self) -> &str {
        self.second_round.as_deref().unwrap_or(&self.first_round)
    }

    pub(crate) fn into_owned(self) -> Spelling<'static> {
        Spelling {
            first_round: self.first_round.into_owned().into(),
            second_round: self.second_round,
        }
    }

    pub(crate) fn into_key(self) -> String {
        self.second_round.unwrap_or_else(|| self.first_round.into())
    }
}

/// Whether both rounds leave `text` as it is, as they do most names. It may return false for some
/// such texts too.
#[inline]
pub(crate) fn is_surely_unchanged(text: &str) -> bool {
    // This loop has no branch, so that the compiler can check many bytes at a time.
    let is_plain = text.bytes().fold(true, |is_plain, byte| {
        is_plain & matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_' | b'-')
    });
    is_plain || {
        let rewrites = &*BOTH_ROUNDS;
        text.chars().all(|c| is_own_spelling(c, rewrites))
    }
}

/// `None` if nothing is left of `text`, or if what is left holds a control character.
pub(crate) fn of(text: &str, case: Case) -> Option<Spelling<'_>> {
    let first_round = first_round(text, case != Case::Preserve).filter(|text| !text.is_empty())?;
    Some(Spelling {
        second_round: second_round(&first_round),
        first_round,
    })
}

fn second_round(first_round: &str) -> Option<String> {
    let rewrites = &*FURTHER_REWRITES;
    if !first_round.contains(|c| VOICING_MARKS.contains(&c) || rewrites.is_triggered_by(c)) {
        return None;
    }
    let mut spelling = with_voicing_marks_attached(first_round);
    // One row's output can complete a sequence that another row replaces, in either round. No row's
    // output is itself replaced, so a few passes are enough.
    for _ in 0..MOST_PASSES {
        let text = spelling.as_deref().unwrap_or(first_round);
        let decomposed = nfd(text);
        let Cow::Owned(rewritten) = rewrites.apply(&decomposed) else {
            break;
        };
        let rewritten = rewritten_in_mark_order(&nfd(&rewritten)).into_owned();
        let is_settled = !rewrites.concerns(&rewritten);
        spelling = Some(rewritten);
        if is_settled {
            break;
        }
    }
    let spelling = nfc(&with_single_spaces(&spelling?)).into_owned();
    (!spelling.is_empty() && spelling != first_round).then_some(spelling)
}

/// Removes the space that NFKD puts between a kana and a voicing mark. `None` if there is no mark.
fn with_voicing_marks_attached(text: &str) -> Option<String> {
    text.find(VOICING_MARKS)?;
    let (mut attached, mut follows_kana) = (String::with_capacity(text.len()), false);
    for c in text.chars() {
        if !VOICING_MARKS.contains(&c) {
            // One space may stand between the kana and each of its marks.
            follows_kana = is_kana(c) || follows_kana && c == ' ';
        } else if follows_kana && attached.ends_with(' ') {
            attached.pop();
        }
        attached.push(c);
    }
    Some(attached)
}

pub(crate) fn is_kana(c: char) -> bool {
    matches!(script_name(c), Some("Hiragana" | "Katakana"))
}

fn first_round(text: &str, ignores_case: bool) -> Option<Cow<'_, str>> {
    let decomposed = nfkd(text);
    let mut spelling = Cow::Borrowed(&*decomposed);
    let is_dropped_or_mapped =
        |c| c == TATWEEL || c == ' ' || TextFacts::UNSEEN_OR_DIGIT.holds_for(c);
    if spelling.contains(is_dropped_or_mapped) || spelling.starts_with('\u{301}') {
        spelling = without_unseen(&spelling)?.into();
    }
    if ignores_case {
        spelling = fold_for_spelling(spelling);
    }
    let rewritten = rewritten_in_mark_order(&spelling);
    let spelling = with_single_spaces(&rewritten);
    // If no step has changed the text, normalize the original. That gives the same result, and is
    // faster, because the original is usually in NFC already.
    match spelling == decomposed && !survey(text).any(ScanFacts::NOT_NFKC) {
        true => Some(nfc(text)),
        false => Some(nfc(&spelling).into_owned().into()),
    }
}

/// Applies the first round's rows, before and after the marks are put in order.
fn rewritten_in_mark_order(text: &str) -> Cow<'_, str> {
    let rewritten = REWRITES.apply(text);
    match in_mark_order(&rewritten) {
        Some(ordered) => REWRITES.apply(&ordered).into_owned().into(),
        None => rewritten,
    }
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

/// Drops spaces at the ends, repeated spaces, and a space before an apostrophe. The last is needed
/// because a display name has the same login key for `a´b` and `a ´b`.
fn with_single_spaces(text: &str) -> Cow<'_, str> {
    if !text.contains(' ') {
        return text.into();
    }
    let words: Vec<&str> = text.split(' ').filter(|word| !word.is_empty()).collect();
    words.join(" ").replace(" '", "'").into()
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
