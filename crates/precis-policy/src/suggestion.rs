//! The nearest name that a policy admits: mend what is to blame, and ask again.

use precis_core::show::{is_mark, is_unseen};
use precis_core::{Category, category};
use precis_profiles::{Nickname, Profile};
use precis_spoof::LookAlikeKeys;
use precis_spoof::internal::{Kind, kind, zero_of};

use crate::base::Form;
use crate::error::{Cause, Fault};
use crate::{Policy, Script, emoji};

// These two bound the work that a refusal can cause.
const MOST_INPUT_BYTES: usize = 1024;
const MOST_CHANGES: usize = 100;

/// More than a stray letter or two of another script is a word, which no twin can mend.
const MOST_TWINS: usize = 2;

/// `fault` is what the policy has against `input`.
pub(crate) fn nearest(policy: &Policy, input: &str, mut fault: Fault) -> Option<String> {
    if input.len() > MOST_INPUT_BYTES {
        return None;
    }
    let mut draft = Draft {
        policy,
        text: input.into(),
        lost: 0,
        twins: 0,
    };
    for _ in 0..MOST_CHANGES {
        draft.mend(&fault)?;
        match policy.admit(&draft.text) {
            // A name that has lost most of its letters is not near.
            Ok(name) => return (draft.lost <= letters(name.text())).then_some(name.text),
            Err(next) => fault = next,
        }
    }
    None
}

fn letters(text: &str) -> usize {
    text.chars()
        .filter(|&c| c.is_alphanumeric() && !is_unseen(c))
        .count()
}

struct Draft<'a> {
    policy: &'a Policy,
    text: String,
    /// How many letters and digits were dropped.
    lost: usize,
    /// How many letters were replaced by their twins in another script.
    twins: usize,
}

impl Draft<'_> {
    fn mend(&mut self, fault: &Fault) -> Option<()> {
        let is_email = self.policy.admission().base.form == Form::Address;
        if let Cause::TooLong(length) = fault.cause
            && !is_email
        {
            let mut name = self.policy.identify(&self.text).ok()?;
            name.text.truncate(cut(&name.text, length)?);
            self.text = name.text;
            return Some(());
        }
        let (before, rest) = self.text.split_at(fault.offset?);
        let mut chars = rest.chars();
        let (culprit, mut after) = (chars.next()?, chars.as_str());
        let is_inside = letters(before) > 0 && letters(after) > 0;
        let is_invisible =
            |c: char| is_unseen(c) && !c.is_whitespace() && category(c) != Category::Unassigned;
        let is_at_an_end = before.trim().is_empty() || after.trim().is_empty();
        let replacement = if is_invisible(culprit) || culprit.is_whitespace() && is_at_an_end {
            after = after.trim_start_matches(is_invisible);
            String::new()
        } else if is_email {
            // Any other address is someone else's.
            return None;
        } else if culprit.is_whitespace() {
            after = after.trim_start();
            self.separator(culprit)
                .filter(|&c| is_inside || c == ' ')
                .into_iter()
                .collect()
        } else if let Some(script) = wanted_script(&fault.cause).filter(|_| !is_mark(culprit)) {
            self.twins += 1;
            twin(culprit, script)
                .filter(|_| self.twins <= MOST_TWINS)?
                .into()
        } else {
            let replacement = self.replacement(culprit, &fault.cause, before);
            let is_letter = category(culprit) != Category::Symbols && culprit.is_alphanumeric();
            self.lost += usize::from(
                replacement.is_empty() && is_letter && !matches!(fault.cause, Cause::Mark(_)),
            );
            replacement
        };
        self.text = [before, &replacement, after].concat();
        Some(())
    }

    /// What stands between two words, in place of `refused`.
    fn separator(&self, refused: char) -> Option<char> {
        let admission = self.policy.admission();
        [' ', '_', '.', '-']
            .into_iter()
            .find(|&c| c != refused && admission.allows(c))
    }

    /// Empty if the character is best dropped.
    fn replacement(&self, culprit: char, cause: &Cause, before: &str) -> String {
        let plainer = match (cause, culprit) {
            (Cause::MixedNumbers, _) => same_digit(culprit, before),
            (_, '‘' | '’' | 'ʼ' | '`' | '´' | '′') => Some('\''),
            (_, '‐'..='―' | '−') => Some('-'),
            (Cause::Excluded(_), '_' | '.' | '-' | '+') => ['_', '.', '-']
                .into_iter()
                .find(|&c| self.policy.admission().allows(c)),
            (Cause::Disallowed, _) if category(culprit) == Category::HasCompat => {
                let apart = Nickname.enforce(&culprit.to_string()).map(String::from);
                return apart.unwrap_or_default();
            }
            _ => None,
        };
        plainer.filter(|&c| c != culprit).into_iter().collect()
    }
}

/// The script to write a stray letter in.
fn wanted_script(cause: &Cause) -> Option<Script> {
    if let Cause::MixedScript { main, .. } = cause {
        return *main;
    }
    Script::of('a').filter(|_| matches!(cause, Cause::ScriptNotAllowed(_)))
}

/// The length of as much of `text` as has at most `characters`, and parts no emoji or mark.
fn cut(text: &str, characters: usize) -> Option<usize> {
    let emoji: Vec<_> = emoji::find(text).collect();
    let is_whole = |&(at, next): &(usize, char)| {
        !is_mark(next) && !emoji.iter().any(|place| place.start < at && at < place.end)
    };
    text.char_indices()
        .take(characters + 1)
        .filter(is_whole)
        .last()
        .map(|(at, _)| at)
}

/// The letter of `script` that `c` is mistaken for, among those that people have on their keyboards.
fn twin(c: char, script: Script) -> Option<char> {
    let looks = |c: char| {
        let text = c.to_string();
        (
            LookAlikeKeys::of(&text, &text).displayed().to_owned(),
            c.is_uppercase(),
        )
    };
    let wanted = looks(c);
    let alphabets = ('A'..='z').chain('Α'..='ω').chain('А'..='я');
    alphabets
        .filter(|&letter| Script::of(letter) == Some(script))
        .find(|&letter| looks(letter) == wanted)
}

/// `digit` in the system of the first digit of `text`.
fn same_digit(digit: char, text: &str) -> Option<char> {
    let first = text.chars().find(|&c| kind(c) == Kind::Digit)?;
    char::from_u32(u32::from(zero_of(first)) + u32::from(digit) - u32::from(zero_of(digit)))
}
