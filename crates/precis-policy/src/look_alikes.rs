//! A policy's look-alike keys, strict or loose.

use std::borrow::Cow;

use precis_core::facts::{Facts, survey};
use precis_core::show::is_mark;
use precis_spoof::internal::{Kind, kind};
use precis_spoof::{KEY_VERSION, LookAlikeKeys};

use crate::LookAlikes;
use crate::identity::Identity;
use crate::plain_letters::plain_letter;

/// Raise it whenever a loose key changes, as when `plain_letters` gains a letter.
const LOOSE_RULES: u32 = 1;

pub(crate) fn version(look_alikes: LookAlikes, identity: &Identity) -> String {
    let Identity { base, case, .. } = identity;
    match look_alikes {
        LookAlikes::Strict => format!("{base}/{case}/strict-{KEY_VERSION}"),
        LookAlikes::Loose => format!("{base}/{case}/loose-{KEY_VERSION}.{LOOSE_RULES}"),
        LookAlikes::Off => "off".into(),
    }
}

/// The keys of a name that is shown as `text` and has `key`.
pub(crate) fn keys(look_alikes: LookAlikes, text: &str, key: &str) -> Vec<String> {
    let mut keys = Vec::new();
    match look_alikes {
        LookAlikes::Strict => keys = LookAlikeKeys::of(text, key).into(),
        LookAlikes::Loose => for_each_loose_key(text, key, |loose| {
            if keys.iter().all(|known| known != loose) {
                keys.push(loose.into());
            }
        }),
        LookAlikes::Off => {}
    }
    keys.retain(|key| !key.is_empty());
    keys
}

/// A loose key is a strict key, blurred. It is taken of the name without its ornaments,
/// and also with them, since `|` may be punctuation or may stand for `l`. So names
/// that are alike strictly are alike loosely.
pub(crate) fn for_each_loose_key(text: &str, key: &str, mut visit: impl FnMut(&str)) {
    let mut loose = String::with_capacity(2 * text.len());
    let mut visit_keys_of = |text: &str, key: &str| {
        for strict in LookAlikeKeys::of(text, key)
            .iter()
            .filter(|key| !key.is_empty())
        {
            blur(strict, &mut loose);
            visit(&loose);
        }
    };
    let (bare_text, bare_key) = (without_ornaments(text), without_ornaments(key));
    visit_keys_of(&bare_text, &bare_key);
    if bare_text != text || bare_key != key {
        visit_keys_of(text, key);
    }
}

/// Without spaces, punctuation, strokes, and marks on European letters. This comes
/// before the skeleton, which makes punctuation of Hebrew letters and Arabic digits.
fn without_ornaments(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.into();
    }
    let mut bare = String::with_capacity(text.len());
    for c in text.chars() {
        let is_accent = || is_mark(c) && bare.ends_with(is_european);
        if !(is_separator(c) || is_accent()) {
            bare.push(plain_letter(c).unwrap_or(c));
        }
    }
    bare.into()
}

fn is_separator(c: char) -> bool {
    match c {
        '\0'..='\x7F' => !c.is_ascii_alphanumeric(),
        // Letters that are drawn as apostrophes and quotes.
        '\u{2B9}'..='\u{2BF}' | '\u{2C8}' | '\u{2CA}' | '\u{2CB}' | '\u{2EE}' | 'ꞌ' | 'Ꞌ' => {
            true
        }
        _ => matches!(kind(c), Kind::Punctuation | Kind::Separator),
    }
}

/// Whether `c` is in a block of Latin, Greek or Cyrillic letters. On those a mark is an
/// accent; elsewhere it may be a vowel.
fn is_european(c: char) -> bool {
    matches!(u32::from(c),
        0..=0x52F | 0x1C80..=0x1C8F | 0x1D00..=0x1FFF | 0x2C60..=0x2C7F | 0xA640..=0xA69F
        | 0xA720..=0xA7FF | 0xAB30..=0xAB6F | 0x1DF00..=0x1DFFF)
}

/// Writes a strict key without separators or the accents that its letters decomposed into, and with
/// one spelling for `i` and `l`, for `w` and `vv`, and for `m` and `rn`.
fn blur(strict: &str, loose: &mut String) {
    loose.clear();
    // In right-to-left text a skeleton's punctuation may stand for a letter or a digit.
    let keeps_separators =
        !strict.is_ascii() && survey(strict).any(Facts::RTL) || strict.chars().all(is_separator);
    for c in strict.chars() {
        match plain_letter(c).unwrap_or(c) {
            other if !keeps_separators && is_separator(other) => {}
            'i' => loose.push('l'),
            'w' => loose.push_str("vv"),
            // The second is the skeleton of a small capital M.
            'm' | 'ʍ' => loose.push_str("rn"),
            // The last is the skeleton of the breve in `ḫ`.
            '\u{300}'..='\u{36F}' | '\u{11B62}' if loose.ends_with(is_european) => {}
            other => loose.push(other),
        }
    }
}
