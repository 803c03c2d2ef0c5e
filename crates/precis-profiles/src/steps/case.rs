//! The case mapping rule (RFC 8264 §5.2.3) and local case mapping (RFC 7790 §2.3).
//!
//! It goes a character at a time, so that each one's origin is known. The
//! conditions are those of the Unicode Standard's §3.13. Each search stops at
//! the next character that would start one, so the time stays linear.

use icu_casemap::CaseMapper;
use precis_core::facts::{Facts, facts};
use precis_core::mappings;
use precis_core::traits::Traits;
use writeable::Writeable;

use super::Sink;
use super::normalization::combining_class;
use crate::{CaseMapping, CharSet, Language};

/// The characters without which no language differs from the root locale: `I`, `J`,
/// and all that NFC makes of them, which Unicode will never add to.
pub(crate) const LOCAL: CharSet<'static> = CharSet::Chars("IJÌÍÎÏĨĪĬĮİĴǏȈȊḬḮỈỊ");

const DOT_ABOVE: char = '\u{307}';
const ABOVE: u8 = 230;

pub(super) fn may_change(case: CaseMapping, seen: Facts) -> bool {
    case.maps() && seen.any(Facts::CAPITAL) || case.folds() && seen.any(Facts::FOLDS_OTHERWISE)
}

pub(super) fn map(case: CaseMapping, text: &str, mut emit: impl FnMut(usize, char)) {
    for (at, c) in text.char_indices() {
        let mut emit_all = |mapped: &str| mapped.chars().for_each(|c| emit(at, c));
        if let Some(mapped) = case
            .language()
            .and_then(|language| local(language, text, at, c))
        {
            emit_all(mapped);
        } else if case.folds() && facts(c).any(Facts::FOLDS_OTHERWISE) {
            let mut utf8 = [0; 4];
            // The sink cannot fail.
            let _ = CaseMapper::new()
                .fold(c.encode_utf8(&mut utf8))
                .write_to(&mut Sink(emit_all));
        } else {
            let (first, second) = lowercase(text, at, c);
            emit(at, first);
            second.into_iter().for_each(|second| emit(at, second));
        }
    }
}

/// toLowerCase of `c`, which stands at `at` in `text`.
#[inline]
pub(crate) fn lowercase(text: &str, at: usize, c: char) -> (char, Option<char>) {
    match c {
        'Σ' if is_final(text, at) => ('ς', None),
        _ => mappings::lowercase(c),
    }
}

/// The Final_Sigma condition.
fn is_final(text: &str, at: usize) -> bool {
    let (head, tail) = text.split_at(at);
    Traits::CASED.holds_past(Traits::CASE_IGNORABLE, head.chars().rev())
        && !Traits::CASED.holds_past(Traits::CASE_IGNORABLE, tail.chars().skip(1))
}

/// The lowercase of `c` where `SpecialCasing.txt` ties it to `language`.
fn local(language: Language, text: &str, at: usize, c: char) -> Option<&'static str> {
    let (head, tail) = text.split_at(at);
    let interrupts = |&c: &char| matches!(combining_class(c), 0 | ABOVE);
    let next = || tail.chars().skip(1).find(interrupts);
    let more_above = || next().is_some_and(|c| combining_class(c) == ABOVE);
    Some(match language {
        Language::Turkish | Language::Azeri => match c {
            'İ' => "i",
            'I' if next() != Some(DOT_ABOVE) => "ı",
            DOT_ABOVE if head.chars().rfind(interrupts) == Some('I') => "",
            _ => return None,
        },
        Language::Lithuanian => match c {
            'I' if more_above() => "i\u{307}",
            'J' if more_above() => "j\u{307}",
            'Į' if more_above() => "į\u{307}",
            'Ì' => "i\u{307}\u{300}",
            'Í' => "i\u{307}\u{301}",
            'Ĩ' => "i\u{307}\u{303}",
            _ => return None,
        },
    })
}
