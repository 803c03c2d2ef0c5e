//! A policy's look-alike keys, strict or loose.

use std::borrow::Cow;

use precis_core::facts::{Facts, survey};
use precis_core::show::is_mark;
use precis_spoof::KEY_VERSION;
use precis_spoof::internal::{Kind, MOST_KEYS, keys_of_forms, kind};

use crate::base::Form;
use crate::identity::Identity;
use crate::plain_letters::plain_letter;
use crate::{LookAlikes, Name, spelling};

/// Raise it whenever a loose key changes, as when `plain_letters` gains a letter.
const LOOSE_RULES: u32 = 1;

pub(crate) fn version(look_alikes: LookAlikes, identity: &Identity) -> String {
    let Identity {
        base, case, form, ..
    } = identity;
    // `KEY_VERSION` stands for the Unicode data, which spelling keys read too.
    let version = format!(
        "{base}/{case}/{look_alikes}-{KEY_VERSION}.{}",
        spelling::RULES
    );
    match look_alikes {
        LookAlikes::Off if *form == Form::Address => "off".into(),
        LookAlikes::Strict | LookAlikes::Off => version,
        LookAlikes::Loose => format!("{version}.{LOOSE_RULES}"),
    }
}

pub(crate) fn keys(look_alikes: LookAlikes, name: &Name) -> Vec<String> {
    let mut keys = Vec::new();
    match look_alikes {
        LookAlikes::Strict => keys = strict_keys(forms(name)),
        LookAlikes::Loose => for_each_loose_key(name, |loose| {
            if keys.len() < MOST_KEYS && keys.iter().all(|known| known != loose) {
                keys.push(loose.into());
            }
        }),
        LookAlikes::Off => {}
    }
    keys
}

/// The text, the key and the other forms of a name. The spelling key is one, so that nobody
/// can take away a way of typing a name by registering it.
fn forms(name: &Name) -> [&str; 4] {
    let plain_text = name.plain_text.as_deref().unwrap_or(name.text());
    [name.text(), name.key(), name.spelling_key(), plain_text]
}

fn strict_keys([text, key, other_forms @ ..]: [&str; 4]) -> Vec<String> {
    let mut keys: Vec<String> = keys_of_forms(text, key, &other_forms).into();
    keys.retain(|key| !key.is_empty());
    keys
}

/// A loose key is a strict key, blurred. It is taken of the name without its ornaments,
/// and also with them, since `|` may be punctuation or may stand for `l`. So names
/// that are alike strictly are alike loosely.
pub(crate) fn for_each_loose_key(name: &Name, mut visit: impl FnMut(&str)) {
    let mut loose = String::with_capacity(2 * name.text().len());
    let mut visit_keys_of = |forms| {
        for strict in strict_keys(forms) {
            blur(&strict, &mut loose);
            visit(&loose);
        }
    };
    let bare = forms(name).map(without_ornaments);
    let bare = bare.each_ref().map(|form| &**form);
    visit_keys_of(bare);
    if bare != forms(name) {
        visit_keys_of(forms(name));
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
