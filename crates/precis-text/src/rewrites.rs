//! Applies a table of sequences that stand for others.

use std::borrow::Cow;
use std::cmp::Reverse;

use icu_normalizer::properties::{CanonicalDecompositionBorrowed as Decomposition, Decomposed};
use precis_core::internal::facts::{ScanFacts, facts};

use crate::nfd;

/// What to write, and the sequences that it replaces, with spaces between them.
pub type Row<'a> = (&'a str, &'a str);

/// A table, ready for text in NFD.
#[derive(Debug)]
pub struct Rewrites {
    /// Sorted by last character, and then longest first.
    rules: Vec<Rule>,
    /// A flag at the [`hash`] of each sequence's end, so that most characters need no search.
    may_end_a_rule: Box<[bool; FILTER_SLOTS]>,
    /// A bit for each code point, set for the last character of each sequence that is not ASCII, or
    /// else for its very last. Passing over ASCII keeps `a` from counting because of `òa`.
    triggers: Vec<u64>,
    /// For each code point below [`COMMON_END`], whether it or a part of its decomposition is a trigger.
    is_touched: Vec<bool>,
}

/// Nearly all precomposed letters but Hangul come before this.
const COMMON_END: char = '\u{3100}';

const FILTER_SLOTS: usize = 0x4000;

/// Hashes the last two characters of a sequence. For a sequence of one, `before` is NUL.
#[inline]
fn hash(before: char, last: char) -> usize {
    (before as usize * 0x9E5 + last as usize) % FILTER_SLOTS
}

#[derive(Debug)]
struct Rule {
    last: char,
    from: String,
    to: String,
}

impl Rewrites {
    /// Each item is a [`Row`], which may be in any normalization form.
    pub fn new(rows: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Self {
        let (mut rules, mut triggers) = (Vec::new(), vec![0; 2]);
        let mut may_end_a_rule = Box::new([false; FILTER_SLOTS]);
        for (to, sequences) in rows {
            for from in sequences
                .as_ref()
                .split(' ')
                .map(|from| nfd(from).into_owned())
            {
                let Some(last) = from.chars().next_back() else {
                    continue;
                };
                may_end_a_rule[hash(from.chars().nth_back(1).unwrap_or('\0'), last)] = true;
                let trigger = from.chars().rfind(|c| !c.is_ascii()).unwrap_or(last) as usize;
                triggers.resize(triggers.len().max(trigger / 64 + 1), 0);
                triggers[trigger / 64] |= 1 << (trigger % 64);
                let to = nfd(to.as_ref()).into();
                rules.push(Rule { last, from, to });
            }
        }
        rules.sort_by_key(|rule| (rule.last, Reverse(rule.from.len())));
        let mut rewrites = Rewrites {
            rules,
            may_end_a_rule,
            triggers,
            is_touched: Vec::new(),
        };
        rewrites.is_touched = ('\0'..COMMON_END)
            .map(|c| rewrites.is_triggered_by(c))
            .collect();
        rewrites
    }

    /// Rewrites from left to right. What one rule writes can be the start of another rule's
    /// sequence.
    pub fn apply<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let mut before = '\0';
        let first_match = text.char_indices().find_map(|(at, c)| {
            let end = at + c.len_utf8();
            Some((
                end,
                self.rule(&text[..end], std::mem::replace(&mut before, c), c)?,
            ))
        });
        let Some((end, rule)) = first_match else {
            return text.into();
        };
        let mut output = String::with_capacity(text.len() + rule.to.len());
        output.extend([&text[..end - rule.from.len()], &rule.to]);
        for c in text[end..].chars() {
            let before = output.chars().next_back().unwrap_or('\0');
            output.push(c);
            if let Some(rule) = self.rule(&output, before, c) {
                output.truncate(output.len() - rule.from.len());
                output += &rule.to;
            }
        }
        output.into()
    }

    /// False only if no sequence can match on account of `c`, or of a part of its decomposition.
    #[inline]
    pub fn is_triggered_by(&self, c: char) -> bool {
        match self.is_touched.get(c as usize) {
            Some(&is_touched) => is_touched,
            None => {
                self.is_a_trigger(c) || facts(c).any(ScanFacts::NOT_NFD) && self.has_a_trigger(c)
            }
        }
    }

    /// Whether `text`, in any normalization form, has a trigger or a character that is rewritten alone.
    #[inline]
    pub fn concerns(&self, text: &str) -> bool {
        let is_rewritten = |c: char| matches!(self.apply(&nfd(&c.to_string())), Cow::Owned(_));
        let concerns = |c| self.is_triggered_by(c) && (self.is_a_trigger(c) || is_rewritten(c));
        (self.triggers[..2] != [0, 0] || !text.is_ascii()) && text.chars().any(concerns)
    }

    #[inline]
    fn is_a_trigger(&self, c: char) -> bool {
        let word = self.triggers.get(c as usize / 64);
        word.is_some_and(|word| word >> (c as usize % 64) & 1 == 1)
    }

    fn has_a_trigger(&self, c: char) -> bool {
        match Decomposition::new().decompose(c) {
            Decomposed::Default => self.is_a_trigger(c),
            Decomposed::Singleton(only) => self.has_a_trigger(only),
            Decomposed::Expansion(first, last) => {
                self.has_a_trigger(last) || self.has_a_trigger(first)
            }
        }
    }

    /// The rule for the end of `text`, whose last characters are `before` and `last`.
    #[inline(always)]
    fn rule(&self, text: &str, before: char, last: char) -> Option<&Rule> {
        if !(self.may_end_a_rule[hash('\0', last)] | self.may_end_a_rule[hash(before, last)]) {
            return None;
        }
        let start = self.rules.partition_point(|rule| rule.last < last);
        let mut candidates = self.rules[start..]
            .iter()
            .take_while(|rule| rule.last == last);
        candidates.find(|rule| text.ends_with(&rule.from))
    }
}
