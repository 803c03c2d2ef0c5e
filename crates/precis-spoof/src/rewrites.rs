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
            for from in sequences.split(' ').map(|from| nfd(from).into_owned()) {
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

    /// Goes from the start to the end. What a rule writes can be the start of another's sequence.
    pub fn apply<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let mut ends = text.char_indices().map(|(at, c)| (at + c.len_utf8(), c));
        let Some((end, rule)) = ends.find_map(|(end, c)| Some((end, self.rule(&text[..end], c)?)))
        else {
            return text.into();
        };
        let mut output = String::with_capacity(text.len() + rule.to.len());
        output.extend([&text[..end - rule.from.len()], &rule.to]);
        for c in text[end..].chars() {
            output.push(c);
            if let Some(rule) = self.rule(&output, c) {
                output.truncate(output.len() - rule.from.len());
                output += &rule.to;
            }
        }
        output.into()
    }

    /// Whether `c` is the last character beyond ASCII of some sequence.
    pub fn is_set_off_by(&self, c: char) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.from.chars().rfind(|c| !c.is_ascii()) == Some(c))
    }

    /// The rule for the end of `text`, whose last character is `last`.
    #[inline]
    fn rule(&self, text: &str, last: char) -> Option<&Rule> {
        let may_apply = self.may_end_a_rule[last as usize % FILTER];
        may_apply.then(|| self.ending_in(last).find(|rule| text.ends_with(&rule.from)))?
    }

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
