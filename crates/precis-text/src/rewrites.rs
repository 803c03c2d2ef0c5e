//! Replaces sequences of characters in a text, as a table says.

use std::borrow::Cow;
use std::cmp::Reverse;

use icu_normalizer::properties::{CanonicalDecompositionBorrowed as Decomposition, Decomposed};
use precis_core::internal::facts::{ScanFacts, facts};

use crate::nfd;

/// A row of a table: the replacement, and then the sequences that it replaces, with spaces between
/// them.
pub type Row<'a> = (&'a str, &'a str);

/// A table of replacements, prepared for searching text that is in NFD.
#[derive(Debug)]
pub struct Rewrites {
    /// The rules, sorted by the last character of their sequence, and then longest first.
    rules: Vec<Rule>,
    /// A hash filter. The flag at the [`hash`] of each sequence's last two characters is set, so
    /// that most characters need no search of the rules.
    may_end_a_rule: Box<[bool; FILTER_SLOTS]>,
    /// A bit set of the triggers. A text without a trigger matches no sequence.
    ///
    /// The trigger of a sequence is its last non-ASCII character, so that a rule for `òa` does not
    /// make every `a` a trigger. For a sequence of ASCII alone, it is the last character.
    triggers: Vec<u64>,
    /// The answer of `is_triggered_by` for each code point below [`COMMON_END`], worked out in
    /// advance.
    is_triggered: Vec<bool>,
}

/// Apart from Hangul syllables, nearly all precomposed letters come before this code point.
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
    /// Prepares a table. Each of `rows` is a [`Row`], which may be in any normalization form.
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
            is_triggered: Vec::new(),
        };
        rewrites.is_triggered = ('\0'..COMMON_END)
            .map(|c| rewrites.is_triggered_by(c))
            .collect();
        rewrites
    }

    /// Replaces the sequences in `text`, from left to right. A replacement and the characters after
    /// it can form another rule's sequence, which is then replaced too.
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

    /// Whether `c` or a part of its decomposition is a trigger: a character that some sequence
    /// cannot match without.
    #[inline]
    pub fn is_triggered_by(&self, c: char) -> bool {
        match self.is_triggered.get(c as usize) {
            Some(&is_triggered) => is_triggered,
            None => {
                self.is_a_trigger(c) || facts(c).any(ScanFacts::NOT_NFD) && self.has_a_trigger(c)
            }
        }
    }

    /// Whether `text` holds a trigger, or a precomposed character whose decomposition a rule
    /// replaces. The text may be in any normalization form.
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

    /// The longest rule whose sequence `text` ends with. `before` and `last` are the last two
    /// characters of `text`.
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
