//! Loose keys: strict keys without ornaments, which are accents, strokes, spaces and punctuation.
//!
//! A skeleton turns some letters into punctuation, such as `く` and the Hebrew yod. It also turns
//! some vowel signs into accents. So ornaments are dropped from the name itself, where they can
//! still be told from such letters and signs. They are dropped from the skeleton too only if the
//! name has no such letter or sign.

use std::borrow::Cow;
use std::cell::LazyCell;

use precis_core::internal::facts::{ScanFacts, facts, survey};
use precis_text::{TextFacts, character, is_mark, nfd, skeleton_of_character};

use super::Forms;
use super::plain_letters::plain_letter;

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

/// Calls `visit` with each loose key of `forms`, the most important first. A key may be repeated.
/// `whole_keys` are the strict keys of `forms`, with their ornaments.
pub(crate) fn for_each_loose_key(
    forms: Forms<'_>,
    whole_keys: &[String],
    mut visit: impl FnMut(&str),
) {
    let has = |is_such: fn(char) -> bool| forms.all().iter().any(|form| form.contains(is_such));
    let are_plain = !has(|c| !is_plain(c));
    let dropped = match !are_plain && has(passes_for_an_ornament) {
        true => Dropped::Nothing,
        false => Dropped::All,
    };
    let bare_keys = if are_plain {
        Vec::new()
    } else {
        bare_keys(forms, dropped)
    };

    let [mut loose, mut last] = [(); 2].map(|()| String::with_capacity(2 * forms.text.len()));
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
            if dropped == Dropped::Nothing || !strict.chars().all(is_plain) {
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
    let text = without_ornaments(forms.text, dropped);
    let bare = |form| match form == forms.text {
        true => Cow::Borrowed(&*text),
        false => without_ornaments(form, dropped),
    };
    let (key, spelling_key) = (bare(forms.key), bare(forms.spelling_key));
    // Lowercasing gives a final sigma before punctuation. With the punctuation gone, it must be an
    // ordinary sigma.
    let variant = match forms.spelling_key.contains('ς') {
        true => spelling_key.replace('ς', "σ").into(),
        false => bare(forms.variant),
    };
    let bare = Forms {
        text: &text,
        key: &key,
        spelling_key: &spelling_key,
        variant: &variant,
    };
    if bare == forms {
        Vec::new()
    } else {
        bare.strict_keys()
    }
}

/// Whether `c` neither is nor has an ornament.
fn is_plain(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric();
    }
    let record = character(c);
    let has = |facts| record.facts.any(facts);
    let is_letter = has(TextFacts::OF_ANOTHER_SCRIPT)
        || has(TextFacts::EUROPEAN) && !facts(c).any(ScanFacts::NOT_NFD) && c != 'ς';
    is_letter
        && !is_mark(c)
        && !has(TextFacts::SEPARATOR | TextFacts::SKELETON_ORNAMENTED)
        && plain_letter(c).is_none()
}

/// Whether `c` spells something in its own script, although its skeleton has punctuation or an
/// accent.
fn passes_for_an_ornament(c: char) -> bool {
    is_of_another_script(c) && TextFacts::SKELETON_ORNAMENTED.holds_for(c)
}

/// Drops spaces, punctuation and strokes, and the marks on European letters.
fn without_ornaments(text: &str, dropped_later: Dropped) -> Cow<'_, str> {
    if text.chars().all(is_plain) {
        return text.into();
    }
    let mut bare = String::with_capacity(text.len());
    for c in text.chars() {
        if is_separator(c) || is_mark(c) && bare.ends_with(is_european) {
            continue;
        } else if dropped_later == Dropped::All || c.is_ascii() || is_of_another_script(c) {
            bare.push(plain_letter(c).unwrap_or(c));
        } else if !skeleton_of_character(c).chars().all(is_separator) {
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
    TextFacts::SEPARATOR.holds_for(c)
}

fn is_european(c: char) -> bool {
    TextFacts::EUROPEAN.holds_for(c)
}

fn is_of_another_script(c: char) -> bool {
    TextFacts::OF_ANOTHER_SCRIPT.holds_for(c)
}

/// Writes a strict key with one spelling for `i` and `l`, for `w` and `vv`, and for `m` and `rn`.
fn blur(strict: &str, dropped: Dropped, loose: &mut String) {
    loose.clear();
    // In right-to-left text, punctuation affects the display order, so it must stay.
    let keeps_separators =
        LazyCell::new(|| survey(strict).any(ScanFacts::RTL) || strict.chars().all(is_separator));
    let is_dropped = |c: char| match dropped {
        Dropped::Nothing => false,
        Dropped::Commonest => matches!(c, '.' | '_' | '-' | ' '),
        Dropped::All => is_separator(c),
    };
    for c in strict.chars() {
        match plain_letter(c).unwrap_or(c) {
            'i' => loose.push('l'),
            'w' => loose.push_str("vv"),
            // `ʍ` is the skeleton of a small capital M.
            'm' | 'ʍ' => loose.push_str("rn"),
            other if other.is_ascii_alphanumeric() => loose.push(other),
            other if is_dropped(other) && !*keeps_separators => {}
            other
                if TextFacts::ACCENT.holds_for(other)
                    && dropped != Dropped::Nothing
                    && loose.ends_with(is_european) => {}
            other => loose.push(other),
        }
    }
}
