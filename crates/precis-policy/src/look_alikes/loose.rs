//! Loose keys: strict keys without ornaments, which are accents, strokes, spaces and punctuation.
//!
//! A skeleton makes punctuation of some letters, such as `く` and the Hebrew yod, and accents of
//! some vowel signs. So ornaments are taken from the name, where they can still be told apart.
//! Only a name in Latin, Greek or Cyrillic letters also loses those of its skeleton.

use std::borrow::Cow;

use precis_core::show::is_mark;
use precis_spoof::internal::{Kind, key_of_character, kind, nfd};

use super::plain_letters::plain_letter;
use super::{Forms, strict_keys};

/// Raise it whenever a loose key changes, as when `plain_letters` gains a letter.
pub(super) const RULES: u32 = 2;

/// A key may come more than once.
pub(crate) fn for_each_loose_key(forms: Forms<'_>, mut visit: impl FnMut(&str)) {
    let mut loose = String::new();
    let mut visit_blurred = |strict: &str, dropped: Option<fn(char) -> bool>| {
        blur(strict, dropped, &mut loose);
        visit(&loose);
    };
    let is_european = is_european_text(forms[0]);
    let dropped = is_european.then_some(is_separator as fn(char) -> bool);

    let mut bare: [Cow<'_, str>; 4] = Default::default();
    for (place, form) in forms.into_iter().enumerate() {
        let earlier = forms[..place].iter().position(|&earlier| earlier == form);
        bare[place] = earlier.map_or_else(
            || without_ornaments(form, is_european),
            |earlier| bare[earlier].clone(),
        );
    }
    // Punctuation makes a final sigma inside a word, which must not outlast it.
    if forms[2].contains('ς') {
        bare[3] = bare[2].replace('ς', "σ").into();
    }
    let bare = bare.each_ref().map(|form| &**form);
    if bare != forms {
        strict_keys(bare)
            .iter()
            .for_each(|strict| visit_blurred(strict, dropped));
    }
    // With its ornaments too, since `|` may be punctuation or may stand for `l`.
    for strict in strict_keys(forms) {
        if is_european {
            visit_blurred(&strict, dropped);
        }
        // This key depends on the strict key alone, so names that are alike strictly are alike loosely.
        visit_blurred(
            &strict,
            is_european_text(&strict).then_some(|c| matches!(c, '.' | '_' | '-' | ' ')),
        );
    }
}

/// Without spaces, punctuation and strokes, and without the marks on European letters.
fn without_ornaments(text: &str, is_european_name: bool) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.into();
    }
    let mut bare = String::with_capacity(text.len());
    for c in text.chars() {
        let is_accent = || is_mark(c) && bare.ends_with(is_european);
        if is_separator(c) || is_accent() {
            continue;
        } else if is_european_name || c.is_ascii() || is_foreign(c) {
            bare.push(plain_letter(c).unwrap_or(c));
        } else if !key_of_character(c).chars().all(is_separator) {
            // The ornaments of this name's skeleton will stay, so these go now.
            let letter = nfd(c.encode_utf8(&mut [0; 4]))
                .chars()
                .next()
                .filter(|_| is_european(c))
                .unwrap_or(c);
            bare.push(plain_letter(letter).unwrap_or(letter));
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

/// Whether `c` is a letter, digit or vowel sign of another script.
fn is_foreign(c: char) -> bool {
    // The skeleton of the breve in `ḫ`, emoji's selectors and keycap, and marks for any script.
    let is_shared = matches!(c, '\u{11B62}' | '\u{1AB0}'..='\u{1AFF}' | '\u{20D0}'..='\u{20FF}' | '\u{FE00}'..='\u{FE2F}');
    !is_european(c) && !is_shared && (kind(c).is_letter() || kind(c) == Kind::Digit || is_mark(c))
}

fn is_european_text(text: &str) -> bool {
    text.is_ascii() || !text.contains(is_foreign)
}

/// Writes a strict key with one spelling for `i` and `l`, for `w` and `vv`, and for `m` and `rn`.
/// If there are separators to drop, its accents are dropped too.
fn blur(strict: &str, dropped: Option<fn(char) -> bool>, loose: &mut String) {
    loose.clear();
    let is_dropped = dropped.filter(|_| !strict.chars().all(is_separator));
    for c in strict.chars() {
        match plain_letter(c).unwrap_or(c) {
            other if is_dropped.is_some_and(|is_dropped| is_dropped(other)) => {}
            'i' => loose.push('l'),
            'w' => loose.push_str("vv"),
            // The second is the skeleton of a small capital M.
            'm' | 'ʍ' => loose.push_str("rn"),
            '\u{300}'..='\u{36F}' | '\u{11B62}'
                if dropped.is_some() && loose.ends_with(is_european) => {}
            other => loose.push(other),
        }
    }
}
