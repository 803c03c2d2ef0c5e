//! Applies a table of sequences that stand for others.

use std::cmp::Reverse;

use crate::normalization::nfd;

/// What to write, and the sequences that it replaces, with spaces between them.
pub type Row<'a> = (&'a str, &'a str);

/// A table, ready for text in NFD.
#[derive(Debug)]
pub struct Rewrites {
    /// Sorted by last character, and then longest first.
    rules: Vec<Rule>,
    /// A flag for each remainder of a last character, so that most characters need no search.
    may_end_a_rule: Box<[bool; FILTER]>,
}

const FILTER: usize = 0x2000;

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
        let mut may_end_a_rule = Box::new([false; FILTER]);
        for (to, sequences) in rows {
            for from in sequences.split(' ').map(nfd) {
                if let Some(last) = from.chars().next_back() {
                    may_end_a_rule[last as usize % FILTER] = true;
                    let place = rules.partition_point(|rule: &Rule| {
                        (rule.last, Reverse(rule.from.len())) <= (last, Reverse(from.len()))
                    });
                    rules.insert(
                        place,
                        Rule {
                            last,
                            from,
                            to: nfd(to),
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

    /// Goes from the start to the end. What a rule writes can be the start of another's sequence.
    pub fn apply(&self, text: &str) -> String {
        let mut output = String::with_capacity(text.len());
        for c in text.chars() {
            output.push(c);
            if let Some(rule) = self.ending_in(c).find(|rule| output.ends_with(&rule.from)) {
                output.truncate(output.len() - rule.from.len());
                output += &rule.to;
            }
        }
        output
    }

    pub(crate) fn ends_a_sequence(&self, c: char) -> bool {
        self.ending_in(c).next().is_some()
    }

    fn ending_in(&self, c: char) -> impl Iterator<Item = &Rule> {
        let start = match self.may_end_a_rule[c as usize % FILTER] {
            true => self.rules.partition_point(|rule| rule.last < c),
            false => self.rules.len(),
        };
        self.rules[start..]
            .iter()
            .take_while(move |rule| rule.last == c)
    }
}
