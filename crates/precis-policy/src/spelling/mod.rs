//! Spelling keys: one string for all the ways in which people type a name.
//!
//! A spelling key is in NFC, and its steps work on NFKD. For a lowercase name of ASCII letters,
//! digits and `._-`, it equals the name.

mod plain;
#[cfg(test)]
mod revision;
pub(crate) mod tables;
mod vowel_letters;

use std::borrow::Cow;
use std::sync::LazyLock;

use precis_core::internal::facts::{ScanFacts, survey};
use precis_spoof::internal::BUILT_OF_PARTS;
use precis_text::{Rewrites, in_mark_order, nfc, nfd, nfkd, script_name};

use crate::Case;
pub(crate) use plain::{TATWEEL, plain, without_pasted_invisibles};
use tables::{
    LATIN_FOR_CYRILLIC, OTHERS_FOR_LATIN, SPELLINGS, TYPED_IN_PARTS, VIETNAMESE_PAIRS,
    VIETNAMESE_TONES, VOICING_MARKS,
};
use vowel_letters::VOWEL_LETTERS;

/// Raise it whenever a spelling key changes, or the look-alike keys that a name gets from it. The
/// test in `revision.rs` notices a change to the tables.
pub(crate) const SPELLING_KEY_REVISION: u32 = 3;

/// A text with no login key gets a spelling key only if it has at most this many bytes.
pub(crate) const MOST_BYTES: usize = 1024;

/// Joining parts can complete another sequence of parts, but only a few times over.
const MOST_PASSES: usize = 8;

static LETTERS: LazyLock<Rewrites> = LazyLock::new(|| Rewrites::new(letter_rows()));

/// These rows match only once the marks are in order.
pub(crate) static PARTS: LazyLock<Rewrites> =
    LazyLock::new(|| Rewrites::new([TYPED_IN_PARTS, BUILT_OF_PARTS].concat()));

/// Tells in one look-up whether any row may concern a character.
static ALL_ROWS: LazyLock<Rewrites> = LazyLock::new(|| Rewrites::new(all_rows()));

/// The spelling key of `text`. `None` if nothing is left of `text`, or if what is left holds a
/// control character.
pub(crate) fn key(text: &str, case: Case) -> Option<Cow<'_, str>> {
    let decomposed = nfkd(text);
    let plain = plain(&decomposed, case)?;
    let respelled = respelled(&plain, &LETTERS);
    let spaced = with_single_spaces(&respelled);
    let joined = with_parts_joined(&spaced);
    let spelling = joined.as_deref().unwrap_or(&spaced);
    // If no step has changed the text, normalize the original. That gives the same result, and is
    // faster, because the original is usually in NFC already.
    let key = match spelling == decomposed && !survey(text).any(ScanFacts::NOT_NFKC) {
        true => nfc(text),
        false => nfc(spelling).into_owned().into(),
    };
    (!key.is_empty()).then_some(key)
}

/// Whether `text` is its own spelling key, as most names are. It may return false for some such
/// texts too.
#[inline]
pub(crate) fn is_surely_unchanged(text: &str) -> bool {
    // This loop has no branch, so that the compiler can check many bytes at a time.
    let is_ascii = text.bytes().fold(true, |is_ascii, byte| {
        is_ascii & matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_' | b'-')
    });
    is_ascii || {
        let rows = &*ALL_ROWS;
        text.chars()
            .all(|c| plain::is_plain(c) && !rows.is_triggered_by(c))
    }
}

fn all_rows() -> impl Iterator<Item = (String, String)> {
    let parts = TYPED_IN_PARTS.iter().chain(BUILT_OF_PARTS);
    letter_rows()
        .into_iter()
        .chain(parts.map(|&(to, from)| (to.into(), from.into())))
}

/// What the key holds for a letter, and the sequences that it replaces.
pub(crate) fn letter_rows() -> Vec<(String, String)> {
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

/// Applies `letters`, before and after the marks are put in order.
pub(crate) fn respelled<'a>(text: &'a str, letters: &Rewrites) -> Cow<'a, str> {
    let rewritten = letters.apply(text);
    match in_mark_order(&rewritten) {
        Some(ordered) => letters.apply(&ordered).into_owned().into(),
        None => rewritten,
    }
}

/// Joins what was typed in parts. `None` if there is nothing to join, or if nothing would be left.
fn with_parts_joined(text: &str) -> Option<String> {
    let parts = &*PARTS;
    if !text.contains(|c| VOICING_MARKS.contains(&c) || parts.is_triggered_by(c)) {
        return None;
    }
    let mut joined = with_voicing_marks_attached(&nfd(text));
    for _ in 0..MOST_PASSES {
        let decomposed = nfd(joined.as_deref().unwrap_or(text));
        let Cow::Owned(rewritten) = parts.apply(&decomposed) else {
            break;
        };
        joined = Some(respelled(&nfd(&rewritten), &LETTERS).into());
    }
    Some(with_single_spaces(&joined?).into_owned()).filter(|joined| !joined.is_empty())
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

/// Drops spaces at the ends, repeated spaces, and a space before an apostrophe. The last is needed
/// because a display name has the same login key for `a´b` and `a ´b`.
pub(crate) fn with_single_spaces(text: &str) -> Cow<'_, str> {
    if !text.contains(' ') {
        return text.into();
    }
    let words: Vec<&str> = text.split(' ').filter(|word| !word.is_empty()).collect();
    words.join(" ").replace(" '", "'").into()
}
