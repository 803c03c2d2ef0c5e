//! Replaces or drops every character that the policy refuses wherever it stands.

use std::ops::Range;

use precis_context::ContextRule;
use precis_context::internal::Context;
use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::mappings::lowercase;
use precis_core::internal::show::is_unseen;
use precis_text::{Kind, digit_value, is_mark, is_white_space, kind, nfd, nfkd, script_name};

use super::{Draft, Purpose, is_letter_or_digit, scripts};
use crate::identity::compose;
use crate::look_alikes::plain_letter;
use crate::spacing_marks::is_spacing_mark;
use crate::spelling::is_kana;
use crate::spelling::tables::{APOSTROPHES, HYPHENS, MIDDLE_DOTS, QUOTES, VOICING_MARKS};
use crate::{Case, Script, emoji};

pub(super) fn is_invisible(c: char) -> bool {
    is_unseen(c) && !is_white_space(c) && !facts(c).any(ScanFacts::UNASSIGNED)
}

/// The geresh or gershayim that `c` stands for, if it follows a Hebrew letter in `before`.
pub(super) fn hebrew_sign(c: char, before: &str) -> Option<char> {
    let base = before.chars().rev().take(8).find(|&c| !is_mark(c))?;
    let signs = [(APOSTROPHES, '\u{5F3}'), (QUOTES, '\u{5F4}')];
    let mut signs = signs
        .into_iter()
        .filter(|_| script_name(base) == Some("Hebrew"));
    signs
        .find(|(kinds, _)| c != ' ' && kinds.contains(c))
        .map(|(_, sign)| sign)
}

/// Each character with its offset, and whether it is in one of the sorted byte ranges.
fn flagged(text: &str, ranges: Vec<Range<usize>>) -> impl Iterator<Item = (usize, char, bool)> {
    let mut ranges = ranges.into_iter().peekable();
    text.char_indices().map(move |(at, c)| {
        while ranges.next_if(|range| range.end <= at).is_some() {}
        (at, c, ranges.peek().is_some_and(|range| range.start <= at))
    })
}

impl Draft<'_> {
    pub(super) fn mend_characters(&mut self) -> Option<String> {
        let plain = self.without_compatibility_forms();
        let text = compose(&plain).ok()?;
        let has_kana_or_han =
            text.contains(|c| matches!(script_name(c), Some("Han" | "Hiragana" | "Katakana")));
        let space = [' ', '_', '.', '-'].into_iter().find(|&c| self.takes(c));

        let mut context = Context::new(&text);
        let mut mended = String::with_capacity(text.len());
        let mut has_gap = false;
        for (at, c, is_kept) in flagged(&text, self.kept(&text)) {
            let is_misplaced = ContextRule::of(c).is_some_and(|rule| !context.confirms(rule, at));
            let next = text[at + c.len_utf8()..].chars().next();
            let replacement = match c {
                _ if is_kept => {
                    Some(c).filter(|&c| c.is_ascii() || self.policy.admission.allows(c))
                }
                _ if is_white_space(c) => {
                    has_gap = !mended.is_empty();
                    continue;
                }
                _ if self.takes(c) && !is_misplaced => Some(c),
                // The Catalan middle dot. It is valid between two capitals too, because the login
                // key lowercases them.
                _ if MIDDLE_DOTS.contains(c)
                    && mended.ends_with(['l', 'L'])
                    && matches!(next, Some('l' | 'L')) =>
                {
                    Some('·')
                }
                _ if MIDDLE_DOTS.contains(c) => has_kana_or_han.then_some('・'),
                _ if is_misplaced && digit_value(c).is_some() => Some(c),
                _ => self.plainer(c, &mended),
            };
            match replacement {
                Some(replacement) => {
                    mended.extend(space.filter(|_| std::mem::take(&mut has_gap)));
                    mended.push(replacement);
                }
                None => self.lost += usize::from(is_letter_or_digit(c)),
            }
        }
        // Arabic and Persian digits may not stand together.
        let has_both = mended.contains(|c| ('٠'..='٩').contains(&c))
            && mended.contains(|c| ('۰'..='۹').contains(&c));
        if has_both {
            scripts::with_one_kind_of_digit(&mended)
        } else {
            Some(mended)
        }
    }

    /// Decomposes the compatibility forms that the policy does not keep, and drops unassigned code
    /// points and hidden tags.
    fn without_compatibility_forms(&self) -> String {
        let mut plain = String::with_capacity(self.text.len());
        let (mut forms, mut previous) = (String::new(), ' ');
        let text = emoji::replace(&self.text, emoji::hidden_tags(&self.text), |_| "");
        for (_, c, is_kept) in flagged(&text, self.kept(&text)) {
            // NFKC would split a spacing mark into a space and a combining mark, so an offer leaves it
            // whole. But a voicing mark after a kana was meant to combine with the kana.
            let stays_whole = c == '´' || self.purpose == Purpose::Offer && is_spacing_mark(c);
            let c = match c {
                '゛' | '゜' if stays_whole && !is_kept && is_kana(previous) => {
                    VOICING_MARKS[usize::from(c == '゜')]
                }
                _ => c,
            };
            previous = c;
            if facts(c).any(ScanFacts::NOT_NFKC) && !is_kept && !stays_whole {
                forms.push(c);
            } else if !facts(c).any(ScanFacts::UNASSIGNED) {
                if !forms.is_empty() {
                    plain += &nfkd(&std::mem::take(&mut forms));
                }
                plain.push(c);
            }
        }
        plain + &nfkd(&forms)
    }

    /// The byte ranges that the policy keeps as typed, although it would refuse their characters on
    /// their own.
    fn kept(&self, text: &str) -> Vec<Range<usize>> {
        let mut ranges = self.policy.identity.kept(text);
        ranges.retain(|range| !emoji::is_only_a_selector(&text[range.clone()]));
        ranges
    }

    /// Whether a new name may hold `c` somewhere.
    fn takes(&self, c: char) -> bool {
        let identity = &self.policy.identity;
        (identity.may_hold(c)
            || identity.case != Case::Preserve && identity.may_hold(lowercase(c).0))
            && self.policy.admission.allows(c)
    }

    /// The name without its accents, and with ASCII for its other characters. `None` if a letter
    /// has no such form.
    pub(super) fn in_ascii(&mut self) -> Option<String> {
        let mut ascii = String::with_capacity(self.text.len());
        for c in nfd(&self.text.clone()).chars() {
            match c {
                _ if c.is_ascii() => ascii.push(c),
                'ß' => ascii += "ss",
                _ if kind(c).is_letter() && !APOSTROPHES.contains(c) => {
                    ascii.push(self.ascii_letter(c)?);
                }
                _ => ascii.extend(match digit_value(c) {
                    Some(value) => char::from_digit(value, 10),
                    None => self.plainer(c, ""),
                }),
            }
        }
        Some(ascii)
    }

    /// The letter without its stroke or hook, or else the ASCII letter that it looks like.
    fn ascii_letter(&mut self, c: char) -> Option<char> {
        match plain_letter(c) {
            Some(plain) if kind(c) == Kind::Capital => Some(plain.to_ascii_uppercase()),
            Some(plain) => Some(plain),
            None => self.twin(c, Script::of('a')?),
        }
    }

    /// What to write for a refused character after `before`. `None` if it is best dropped.
    fn plainer(&self, c: char, before: &str) -> Option<char> {
        let candidates: &[char] = match c {
            '_' | '.' | '-' | '+' => &['_', '.', '-'],
            _ if APOSTROPHES.contains(c) => &['\''],
            _ if QUOTES.contains(c) => &['"'],
            _ if HYPHENS.contains(c) => &['-', '_', '.'],
            _ => return None,
        };
        let mut all = hebrew_sign(c, before)
            .into_iter()
            .chain(candidates.iter().copied());
        all.find(|&other| other != c && self.takes(other))
    }
}
