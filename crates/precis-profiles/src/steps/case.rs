//! The case mapping rule (RFC 8264 §5.2.3) and local case mapping (RFC 7790 §2.3).
//!
//! Characters are mapped one at a time, so that the origin of each is known. Some mappings depend
//! on the neighbouring characters, as the Unicode Standard's §3.13 defines. Each search of the
//! neighbours stops at the next character that would start another search, so the time stays
//! linear.

use precis_context::internal::case::lowercase;
use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::mappings;

use super::Emit;
use super::normalization::combining_class;
use crate::{CaseMapping, CharSet, Language};

/// The only letters that a language can lowercase in its own way: `I`, `J`, and their precomposed
/// forms with accents. Unicode will never add a precomposed form.
pub(crate) const LOCAL: CharSet<'static> = CharSet::Chars("IJÌÍÎÏĨĪĬĮİĴǏȈȊḬḮỈỊ");

const DOT_ABOVE: char = '\u{307}';
const ABOVE: u8 = 230;

/// A case mapping, with the data that it needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Casing {
    pub(crate) mapping: CaseMapping,
    fold: Option<fn(usize, char, Emit<'_>)>,
}

impl Casing {
    #[inline]
    pub(crate) const fn new(mapping: CaseMapping) -> Self {
        match mapping {
            CaseMapping::Fold | CaseMapping::LocalFold(_) => Casing {
                mapping,
                fold: Some(fold),
            },
            _ => Casing {
                mapping,
                fold: None,
            },
        }
    }

    pub(crate) const fn maps(self) -> bool {
        !matches!(self.mapping, CaseMapping::Preserve)
    }

    pub(crate) const fn folds(self) -> bool {
        self.fold.is_some()
    }

    pub(crate) const fn language(self) -> Option<Language> {
        match self.mapping {
            CaseMapping::LocalLowercase(language) | CaseMapping::LocalFold(language) => {
                Some(language)
            }
            CaseMapping::Preserve | CaseMapping::Lowercase | CaseMapping::Fold => None,
        }
    }

    /// Whether there is a language, and `text` has a letter that it may map in its own way.
    pub(super) fn has_local_letter(self, text: &str) -> bool {
        self.language().is_some() && text.chars().any(|c| LOCAL.contains(c))
    }

    pub(super) fn may_change(self, seen: ScanFacts) -> bool {
        let changed = if self.folds() {
            ScanFacts::CAPITAL | ScanFacts::FOLDS_OTHERWISE
        } else {
            ScanFacts::CAPITAL
        };
        self.maps() && seen.any(changed)
    }

    pub(super) fn apply_with_origins(self, text: &str, emit: Emit<'_>) {
        for (at, c) in text.char_indices() {
            if let Some(mapped) = self
                .language()
                .and_then(|language| local(language, text, at, c))
            {
                mapped.chars().for_each(|c| emit(at, c));
            } else if let Some(fold) = self
                .fold
                .filter(|_| facts(c).any(ScanFacts::FOLDS_OTHERWISE))
            {
                fold(at, c, emit);
            } else {
                let (first, second) = lowercase(text, at, c);
                emit(at, first);
                second.into_iter().for_each(|second| emit(at, second));
            }
        }
    }
}

fn fold(at: usize, c: char, emit: Emit<'_>) {
    mappings::fold(c).for_each(|folded| emit(at, folded));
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
