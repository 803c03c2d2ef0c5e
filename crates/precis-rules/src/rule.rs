//! One compiled rule.

use std::sync::Arc;

use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};

/// A rule's result, in the order of how much it skips.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    Fail,
    Next2,
    Next,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) line: usize,
    pub(crate) title: Option<Arc<str>>,
    /// Anchored at its end.
    pub(crate) before: Option<Regex>,
    pub(crate) at: Regex,
    pub(crate) action: Action,
    /// The rule's text with its sets written out.
    pub(crate) resolved: String,
}

impl Rule {
    /// Each expression sees only its own side of `offset`, as the format has it.
    pub(crate) fn matches(&self, label: &str, offset: usize) -> bool {
        let (head, tail) = label.split_at(offset);
        self.at.is_match(Input::new(tail).anchored(Anchored::Yes))
            && self
                .before
                .as_ref()
                .is_none_or(|before| before.is_match(head))
    }
}
