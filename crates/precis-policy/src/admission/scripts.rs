//! Which scripts a name uses, and whether it mixes them.
//!
//! `precis-spoof` makes the checks. Before it does, each byte of a character whose script should
//! not count is replaced by the digit `0`. That digit goes with any script, and the offsets stay
//! the same.

use std::borrow::Cow;

use precis_spoof::{PolicyErrorKind, ScriptPolicy, is_mixed_script};
use precis_text::{Kind, is_mark, kind, script_name};

use super::{Admission, first_fault_in_parts};
use crate::Mixing;
use crate::base::Form;
use crate::error::Fault;
use crate::identity::Identified;

/// Greek letters that Salishan and Wakashan languages write among Latin ones.
const ALSO_LATIN: [char; 2] = ['θ', 'λ'];

impl Admission {
    pub(super) fn script_not_allowed(&self, name: &Identified) -> Option<Fault> {
        let allowed = self.scripts.as_ref()?;
        first_violation(
            allowed,
            &self.scripted(name),
            PolicyErrorKind::ScriptNotAllowed,
        )
    }

    pub(super) fn mixed_script(&self, name: &Identified) -> Option<Fault> {
        // If the whole name has one script, so does each part.
        if self.mixing == Mixing::Allow || !is_mixed_script(&name.text) {
            return None;
        }
        let text = self.scripted(name);
        let local_part = self.local_part(name).len();
        let separates_here = |at: usize, c: char| match self.base.form {
            Form::Address if at < local_part => c == '+',
            Form::Address => c == '@' || c == '.',
            Form::Username | Form::MappedUsername | Form::DisplayName | Form::Nickname => false,
        };
        // Split the original text, in which an emoji is still a symbol that separates words.
        first_fault_in_parts(
            &name.text,
            |at, c| separates_here(at, c) || self.mixing == Mixing::Words && separates_words(c),
            |part| {
                first_violation(
                    &ScriptPolicy::new(),
                    &text[part],
                    PolicyErrorKind::MixedScript,
                )
            },
        )
    }

    /// The text with `0` in place of the characters whose script does not count.
    fn scripted<'a>(&self, name: &'a Identified) -> Cow<'a, str> {
        let text = self.without_emoji(&name.text);
        let is_accent = |c: char| ('\u{300}'..='\u{36F}').contains(&c);
        if !text.contains(|c| is_accent(c) || ALSO_LATIN.contains(&c)) {
            return text;
        }
        let mut scripted = String::with_capacity(text.len());
        for word in text.split_inclusive(separates_words) {
            let is_latin =
                self.mixing == Mixing::Words && word.contains(|c| is_letter_of(c, &["Latin"]));
            let mut takes_accents = false;
            for c in word.chars() {
                if !is_mark(c) {
                    takes_accents = is_letter_of(c, &["Latin", "Greek", "Cyrillic"]);
                }
                if takes_accents && is_accent(c) || is_latin && ALSO_LATIN.contains(&c) {
                    scripted.extend(std::iter::repeat_n('0', c.len_utf8()));
                } else {
                    scripted.push(c);
                }
            }
        }
        scripted.into()
    }
}

fn first_violation(policy: &ScriptPolicy, text: &str, kind: PolicyErrorKind) -> Option<Fault> {
    policy
        .violations(text)
        .find(|error| error.kind() == kind)
        .map(Fault::from)
}

/// Whether `c` is a space, punctuation or a symbol.
pub(crate) fn separates_words(c: char) -> bool {
    matches!(kind(c), Kind::Separator | Kind::Punctuation | Kind::Symbol)
}

fn is_letter_of(c: char, scripts: &[&str]) -> bool {
    kind(c).is_letter() && script_name(c).is_some_and(|name| scripts.contains(&name))
}
