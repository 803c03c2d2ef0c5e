//! Loose keys: strict keys without ornaments, which are accents, strokes, spaces and punctuation.
//!
//! A skeleton makes punctuation of some letters, such as `く` and the Hebrew yod, and accents of
//! some vowel signs. So ornaments are taken from the name, where they can still be told apart.
//! Only a name with no such letter or sign also loses the ornaments of its skeleton.

use std::borrow::Cow;

use precis_core::facts::{Facts, survey};
use precis_core::show::is_mark;
use precis_spoof::internal::{Kind, key_of_character, kind, nfd};

use super::plain_letters::plain_letter;
use super::{Forms, strict_keys};

/// Raise it whenever a loose key changes, as when `plain_letters` gains a letter.
pub(super) const RULES: u32 = 2;

/// Which ornaments of a skeleton to drop.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dropped {
    Nothing,
    /// Accents, spaces and `._-`.
    Commonest,
    All,
}

/// The keys that matter most come first. One may come more than once.
pub(crate) fn for_each_loose_key(forms: Forms<'_>, mut visit: impl FnMut(&str)) {
    let dropped = match forms
        .iter()
        .any(|form| !form.is_ascii() && form.contains(passes_for_an_ornament))
    {
        true => Dropped::Nothing,
        false => Dropped::All,
    };
    let mut bare: [Cow<'_, str>; 4] = Default::default();
    for (place, form) in forms.into_iter().enumerate() {
        let earlier = forms[..place].iter().position(|&earlier| earlier == form);
        bare[place] = earlier.map_or_else(
            || without_ornaments(form, dropped),
            |earlier| bare[earlier].clone(),
        );
    }
    // Punctuation makes a final sigma inside a word, which must not outlast it.
    if forms[2].contains('ς') {
        bare[3] = bare[2].replace('ς', "σ").into();
    }
    let bare = bare.each_ref().map(|form| &**form);

    let mut loose = String::new();
    let mut visit_blurred = |strict: &str, dropped| {
        blur(strict, dropped, &mut loose);
        visit(&loose);
    };
    // With its ornaments too, since `|` may be punctuation or may stand for `l`.
    let whole_keys = strict_keys(forms);
    let bare_keys = if bare == forms {
        Vec::new()
    } else {
        strict_keys(bare)
    };
    for rank in 0..whole_keys.len().max(bare_keys.len()) {
        if let Some(strict) = bare_keys.get(rank) {
            visit_blurred(strict, dropped);
        }
        if let Some(strict) = whole_keys.get(rank) {
            visit_blurred(strict, dropped);
            // This one depends on the strict key alone, so names that are alike strictly are alike loosely.
            if !strict.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                visit_blurred(
                    strict,
                    if strict.contains(is_foreign) {
                        Dropped::Nothing
                    } else {
                        Dropped::Commonest
                    },
                );
            }
        }
    }
}

/// Whether `c` spells something in its own script, although its skeleton has punctuation or an accent.
fn passes_for_an_ornament(c: char) -> bool {
    is_foreign(c) && key_of_character(c).contains(|c| is_separator(c) || is_accent(c))
}

/// The last is the skeleton of the breve in `ḫ`.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{11B62}')
}

/// Without spaces, punctuation and strokes, and without the marks on European letters.
fn without_ornaments(text: &str, dropped_later: Dropped) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.into();
    }
    let mut bare = String::with_capacity(text.len());
    for c in text.chars() {
        if is_separator(c) || is_mark(c) && bare.ends_with(is_european) {
            continue;
        } else if dropped_later == Dropped::All || c.is_ascii() || is_foreign(c) {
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
    // Marks for any script, and selectors.
    let is_shared = || {
        is_accent(c)
            || matches!(c, '\u{1AB0}'..='\u{1AFF}' | '\u{20D0}'..='\u{20FF}' | '\u{FE00}'..='\u{FE2F}')
    };
    !is_european(c) && !is_shared() && (kind(c).is_letter() || kind(c) == Kind::Digit || is_mark(c))
}

/// Writes a strict key with one spelling for `i` and `l`, for `w` and `vv`, and for `m` and `rn`.
fn blur(strict: &str, dropped: Dropped, loose: &mut String) {
    loose.clear();
    // In right-to-left text, punctuation decides the order on display.
    let keeps_separators =
        !strict.is_ascii() && survey(strict).any(Facts::RTL) || strict.chars().all(is_separator);
    let is_dropped = |c: char| match dropped {
        Dropped::Nothing => false,
        Dropped::Commonest => matches!(c, '.' | '_' | '-' | ' '),
        Dropped::All => is_separator(c),
    };
    for c in strict.chars() {
        match plain_letter(c).unwrap_or(c) {
            other if !keeps_separators && is_dropped(other) => {}
            'i' => loose.push('l'),
            'w' => loose.push_str("vv"),
            // The second is the skeleton of a small capital M.
            'm' | 'ʍ' => loose.push_str("rn"),
            other
                if is_accent(other)
                    && dropped != Dropped::Nothing
                    && loose.ends_with(is_european) => {}
            other => loose.push(other),
        }
    }
}
