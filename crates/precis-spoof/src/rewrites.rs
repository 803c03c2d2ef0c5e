//! Applies a table of sequences that stand for others.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::normalization::nfd;

/// What to write, and the sequences that it replaces, with spaces between them.
pub type Row<'a> = (&'a str, &'a str);

/// A table, ready for text in NFD.
#[derive(Debug)]
pub struct Rewrites {
    /// Sorted by last character, and then longest first.
    rules: Vec<Rule>,
    /// A flag at the [`hash`] of each sequence's end, so that most characters need no search.
    may_end_a_rule: Box<[bool; FILTER_SLOTS]>,
}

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
    /// The rows may be in any normalization form.
    pub fn new<'a>(rows: impl IntoIterator<Item = Row<'a>>) -> Self {
        let mut rules = Vec::new();
        let mut may_end_a_rule = Box::new([false; FILTER_SLOTS]);
        for (to, sequences) in rows {
            for from in sequences.split(' ').map(|from| nfd(from).into_owned()) {
                if let Some(last) = from.chars().next_back() {
                    let before = from.chars().nth_back(1).unwrap_or('\0');
                    may_end_a_rule[hash(before, last)] = true;
                    let place = rules.partition_point(|rule: &Rule| {
                        (rule.last, Reverse(rule.from.len())) <= (last, Reverse(from.len()))
                    });
                    rules.insert(
                        place,
                        Rule {
                            last,
                            from,
                            to: nfd(to).into(),
                        },
                    );
                }
            }
        }
        Rewrites {
            rules,
            may_end_a_rule,
        }
    }

    /// Rewrites from left to right. What one rule writes can be the start of another rule's
    /// sequence.
    pub fn apply<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let mut before = '\0';
        let first_match = text.char_indices().find_map(|(at, c)| {
            let end = at + c.len_utf8();
            let may_match = self.may_match(std::mem::replace(&mut before, c), c);
            Some((end, may_match.then(|| self.rule(&text[..end], c))??))
        });
        let Some((end, rule)) = first_match else {
            return text.into();
        };
        let mut output = String::with_capacity(text.len() + rule.to.len());
        output.extend([&text[..end - rule.from.len()], &rule.to]);
        for c in text[end..].chars() {
            let before = output.chars().next_back().unwrap_or('\0');
            output.push(c);
            if self.may_match(before, c)
                && let Some(rule) = self.rule(&output, c)
            {
                output.truncate(output.len() - rule.from.len());
                output += &rule.to;
            }
        }
        output.into()
    }

    /// Whether some sequence has `c` as its last non-ASCII character. ASCII is passed over, so that
    /// plain ASCII names stay on the fast path.
    pub fn is_triggered_by(&self, c: char) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.from.chars().rfind(|c| !c.is_ascii()) == Some(c))
    }

    #[inline]
    fn may_match(&self, before: char, last: char) -> bool {
        self.may_end_a_rule[hash('\0', last)] | self.may_end_a_rule[hash(before, last)]
    }

    /// The rule for the end of `text`, whose last character is `last`.
    fn rule(&self, text: &str, last: char) -> Option<&Rule> {
        self.ending_in(last).find(|rule| text.ends_with(&rule.from))
    }

    /// Whether some sequence has `c` as its very last character.
    pub(crate) fn ends_a_sequence(&self, c: char) -> bool {
        self.ending_in(c).next().is_some()
    }

    fn ending_in(&self, c: char) -> impl Iterator<Item = &Rule> {
        let start = self.rules.partition_point(|rule| rule.last < c);
        self.rules[start..]
            .iter()
            .take_while(move |rule| rule.last == c)
    }
}
