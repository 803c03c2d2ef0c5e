//! Loose keys: strict keys without ornaments, which are accents, strokes, spaces and punctuation.
//!
//! A skeleton makes punctuation of some letters, such as `く` and the Hebrew yod, and accents of
//! some vowel signs. So ornaments are taken from the name, where they can still be told apart.
//! Only a name with no such letter or sign also loses the ornaments of its skeleton.

use std::borrow::Cow;
use std::cell::LazyCell;

use precis_core::internal::facts::{Facts, facts, survey};
use precis_core::internal::show::is_mark;
use precis_spoof::internal::{Kind, key_of_character, kind, nfd};

use super::plain_letters::plain_letter;
use super::{Forms, strict_keys};
use crate::memo::Memo;

/// Raise it whenever a loose key changes, as when `plain_letters` gains a letter.
pub(super) const LOOSE_KEY_REVISION: u32 = 2;

/// Which ornaments of a skeleton to drop.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dropped {
    Nothing,
    /// Accents, spaces and `._-`.
    Commonest,
    All,
}

/// `whole_keys` are the strict keys of `forms`. The loose keys that matter most come first. One may come more than once.
pub(crate) fn for_each_loose_key(
    forms: Forms<'_>,
    whole_keys: &[String],
    mut visit: impl FnMut(&str),
) {
    let is_plain = forms
        .iter()
        .all(|form| form.chars().all(|c| IS_PLAIN.holds_for(c)));
    let dropped = match !is_plain
        && forms
            .iter()
            .any(|form| form.contains(|c| PASSES_FOR_AN_ORNAMENT.holds_for(c)))
    {
        true => Dropped::Nothing,
        false => Dropped::All,
    };
    let bare_keys = if is_plain {
        Vec::new()
    } else {
        bare_keys(forms, dropped)
    };

    let [mut loose, mut last] = [(); 2].map(|()| String::with_capacity(2 * forms[0].len()));
    let mut visit_blurred = |strict: &str, dropped| {
        blur(strict, dropped, &mut loose);
        if loose != last {
            visit(&loose);
            std::mem::swap(&mut loose, &mut last);
        }
    };
    // Each strict key is also tried with its ornaments, since `|` may be punctuation or may stand
    // for `l`.
    for rank in 0..whole_keys.len().max(bare_keys.len()) {
        if let Some(strict) = bare_keys.get(rank) {
            visit_blurred(strict, dropped);
        }
        if let Some(strict) = whole_keys.get(rank) {
            visit_blurred(strict, dropped);
            // This loose key depends only on the strict key, so names that share a strict key
            // share a loose one.
            if dropped == Dropped::Nothing || !strict.chars().all(|c| IS_PLAIN.holds_for(c)) {
                visit_blurred(
                    strict,
                    if strict.contains(is_of_another_script) {
                        Dropped::Nothing
                    } else {
                        Dropped::Commonest
                    },
                );
            }
        }
    }
}

/// The strict keys of the forms without their ornaments. Empty if they have none.
fn bare_keys(forms: Forms<'_>, dropped: Dropped) -> Vec<String> {
    let mut bare: [Cow<'_, str>; 4] = Default::default();
    for (place, form) in forms.into_iter().enumerate() {
        let earlier = forms[..place].iter().position(|&earlier| earlier == form);
        bare[place] = earlier.map_or_else(
            || without_ornaments(form, dropped),
            |earlier| bare[earlier].clone(),
        );
    }
    // Lowercasing gives a final sigma before punctuation. With the punctuation gone, it must be an
    // ordinary one.
    if forms[2].contains('ς') {
        bare[3] = bare[2].replace('ς', "σ").into();
    }
    let bare = bare.each_ref().map(|form| &**form);
    if bare == forms {
        Vec::new()
    } else {
        strict_keys(bare)
    }
}

/// The characters that neither are nor have an ornament.
static IS_PLAIN: Memo = Memo::new(|c| {
    let is_letter = is_of_another_script(c) && !is_mark(c)
        || is_european(c) && !facts(c).any(Facts::MARK | Facts::NOT_NFD) && c != 'ς';
    is_letter
        && !is_separator(c)
        && plain_letter(c).is_none()
        && !key_of_character(c).contains(|c| is_separator(c) || is_accent(c))
});

static PASSES_FOR_AN_ORNAMENT: Memo = Memo::new(passes_for_an_ornament);

/// Whether `c` spells something in its own script, although its skeleton has punctuation or an accent.
fn passes_for_an_ornament(c: char) -> bool {
    is_of_another_script(c) && key_of_character(c).contains(|c| is_separator(c) || is_accent(c))
}

/// U+11B62 is the skeleton of the breve in `ḫ`.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{11B62}')
}

/// Without spaces, punctuation and strokes, and without the marks on European letters.
fn without_ornaments(text: &str, dropped_later: Dropped) -> Cow<'_, str> {
    if text.chars().all(|c| IS_PLAIN.holds_for(c)) {
        return text.into();
    }
    let mut bare = String::with_capacity(text.len());
    for c in text.chars() {
        if is_separator(c) || is_mark(c) && bare.ends_with(is_european) {
            continue;
        } else if dropped_later == Dropped::All || c.is_ascii() || is_of_another_script(c) {
            bare.push(plain_letter(c).unwrap_or(c));
        } else if !key_of_character(c).chars().all(is_separator) {
            // This name's skeleton will keep its ornaments, so strip those of European letters
            // now.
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
fn is_of_another_script(c: char) -> bool {
    // Marks for any script, and selectors.
    let is_shared = || {
        is_accent(c)
            || matches!(c, '\u{1AB0}'..='\u{1AFF}' | '\u{20D0}'..='\u{20FF}' | '\u{FE00}'..='\u{FE2F}')
    };
    !is_european(c) && !is_shared() && (kind(c).is_letter() || kind(c) == Kind::Digit || is_mark(c))
}

/// The characters that [`blur`] always copies.
static IS_NEVER_BLURRED: Memo = Memo::new(|c| {
    !("iwmʍ".contains(c) || is_separator(c) || is_accent(c) || plain_letter(c).is_some())
});

/// Writes a strict key with one spelling for `i` and `l`, for `w` and `vv`, and for `m` and `rn`.
fn blur(strict: &str, dropped: Dropped, loose: &mut String) {
    loose.clear();
    // In right-to-left text, punctuation decides the order on display.
    let keeps_separators =
        LazyCell::new(|| survey(strict).any(Facts::RTL) || strict.chars().all(is_separator));
    let is_dropped = |c: char| match dropped {
        Dropped::Nothing => false,
        Dropped::Commonest => matches!(c, '.' | '_' | '-' | ' '),
        Dropped::All => is_separator(c),
    };
    for c in strict.chars() {
        if IS_NEVER_BLURRED.holds_for(c) {
            loose.push(c);
            continue;
        }
        match plain_letter(c).unwrap_or(c) {
            other if is_dropped(other) && !*keeps_separators => {}
            'i' => loose.push('l'),
            'w' => loose.push_str("vv"),
            // `ʍ` is the skeleton of a small capital M.
            'm' | 'ʍ' => loose.push_str("rn"),
            other
                if is_accent(other)
                    && dropped != Dropped::Nothing
                    && loose.ends_with(is_european) => {}
            other => loose.push(other),
        }
    }
}
