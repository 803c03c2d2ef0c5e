//! Finds the nearest name that a policy admits, by mending one fault and checking again.
//!
//! Each mend deals with its kind of fault throughout the name, so a few rounds are enough.
//! Where it can, a mend respells the name, so that the suggestion has the same spelling key.

mod characters;
mod direction;
mod scripts;

use std::borrow::Cow;

use precis_core::internal::show::is_unseen;
use precis_spoof::internal::misused_marks;
use precis_text::{Kind, is_mark, kind};

use crate::base::Form;
use crate::error::{Cause, Fault};
use crate::message::is_private_use;
use crate::stages::{Stages, UntracedFault};
use crate::{Script, emoji, spacing_marks, spelling};

// These bound the work that a refusal can cause.
const MOST_INPUT_BYTES: usize = 1024;
const MOST_ROUNDS: usize = 4;
/// The total length of all drafts is limited to this many times the input's length, plus 64 bytes.
const MOST_COPIES: usize = 2;

/// More letters of another script than this count as a word. A suggestion neither replaces nor
/// drops a word.
const MOST_STRAY_LETTERS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A name to offer to a person.
    Offer,
    /// A name that could pass for an old name with no login key, and so must be kept from
    /// newcomers. Unlike an offer, it may have lost a word, and it keeps a spacing mark as a
    /// combining one.
    Protect,
}

/// `untraced` is the fault for which the policy refused `input`.
pub(crate) fn nearest(
    policy: &Stages,
    input: &str,
    mut untraced: UntracedFault,
    purpose: Purpose,
) -> Option<String> {
    // A private-use character may be a letter of the name, and we cannot know which letter.
    if input.len() > MOST_INPUT_BYTES || input.contains(is_private_use) {
        return None;
    }
    if policy.identity.form == Form::Address {
        return address(policy, input);
    }
    let input = match purpose {
        Purpose::Offer => spacing_marks::rejoined(input),
        Purpose::Protect => input.into(),
    };
    if let Cow::Owned(as_typed) = &input {
        untraced = match policy.admit(as_typed) {
            Ok(name) => return Some(name.identified.text),
            Err(untraced) => untraced,
        };
    }
    let mut budget = MOST_COPIES * input.len() + 64;
    let mut draft = Draft {
        policy,
        purpose,
        text: input.into(),
        lost: 0,
        twins: 0,
    };
    for _ in 0..MOST_ROUNDS {
        // Admission reports offsets in the name's text, so go on from that text.
        if let Some(text) = untraced.text {
            draft.text = text;
        }
        draft.text = draft
            .mend(&untraced.fault)
            .filter(|mended| *mended != draft.text)?;
        budget = budget.checked_sub(draft.text.len())?;
        match policy.admit(&draft.text) {
            // A name that has lost most of its letters is no longer a useful suggestion.
            Ok(name) => {
                return (draft.lost <= letters(name.text())).then_some(name.identified.text);
            }
            Err(next) => untraced = next,
        }
    }
    None
}

/// Only what is invisible is dropped, since any other address is someone else's.
fn address(policy: &Stages, input: &str) -> Option<String> {
    let is_dropped = |c: char| characters::is_invisible(c) && !crate::joiners::JOINERS.contains(&c);
    let mended = spelling::without_pasted_invisibles(&input.replace(is_dropped, ""));
    (mended != input)
        .then(|| policy.admit(&mended).ok())?
        .map(|name| name.identified.text)
}

fn is_letter_or_digit(c: char) -> bool {
    (kind(c).is_letter() || matches!(kind(c), Kind::Digit | Kind::OtherNumber))
        && !is_unseen(c)
        && c != spelling::TATWEEL
}

fn letters(text: &str) -> usize {
    text.chars().filter(|&c| is_letter_or_digit(c)).count()
}

struct Draft<'a> {
    policy: &'a Stages,
    purpose: Purpose,
    text: String,
    /// How many letters and digits were dropped.
    lost: usize,
    /// How many letters were replaced by a *twin*, which is a letter of another script that looks
    /// the same.
    twins: usize,
}

impl Draft<'_> {
    fn mend(&mut self, fault: &Fault) -> Option<String> {
        match fault.cause {
            Cause::Unassigned
            | Cause::Disallowed
            | Cause::Context(_)
            | Cause::Excluded(_)
            | Cause::Blank
            | Cause::BlankGlyph => self.mend_characters(),
            Cause::NotAscii => self.in_ascii(),
            Cause::Bidi(condition) => self.mend_direction(condition, fault.offset?),
            Cause::MixedScript { main, .. } => self.mend_script(fault.offset?, main),
            Cause::ScriptNotAllowed(_) => self.mend_script(fault.offset?, Script::of('a')),
            Cause::MixedNumbers => scripts::with_one_kind_of_digit(&self.text),
            Cause::Mark(_) => {
                let mut offsets: Vec<usize> = misused_marks(&self.text)
                    .map(|error| error.offset())
                    .chain(fault.offset)
                    .collect();
                offsets.sort_unstable();
                Some(self.without(|at, _| offsets.binary_search(&at).is_ok()))
            }
            Cause::MisplacedPunctuation => {
                let offsets = self.policy.admission.misplaced_punctuation(&self.text);
                Some(self.without(|at, _| offsets.binary_search(&at).is_ok()))
            }
            Cause::TooLong(length) => Some(self.text[..cut(&self.text, length)?].into()),
            Cause::Empty
            | Cause::Overlong
            | Cause::Unstable
            | Cause::Domain(_)
            | Cause::Address(_)
            | Cause::TooShort(_)
            | Cause::NoLetterOrDigit
            | Cause::NoLetter
            | Cause::NotRecommended
            | Cause::Reserved
            | Cause::ReservedWord => None,
        }
    }

    /// Drops each character for which `is_dropped`, given its offset too, returns true.
    fn without(&mut self, is_dropped: impl Fn(usize, char) -> bool) -> String {
        let mut kept = String::with_capacity(self.text.len());
        for (at, c) in self.text.char_indices() {
            match is_dropped(at, c) {
                true => self.lost += usize::from(is_letter_or_digit(c)),
                false => kept.push(c),
            }
        }
        kept
    }
}

/// The byte length of the longest prefix of `text` that has at most that many `characters`. It
/// never cuts through an emoji, or between a letter and its mark.
fn cut(text: &str, characters: usize) -> Option<usize> {
    let emoji: Vec<_> = emoji::find(text).collect();
    let is_whole = |&(at, next): &(usize, char)| {
        !is_mark(next) && !emoji.iter().any(|range| range.start < at && at < range.end)
    };
    text.char_indices()
        .take(characters + 1)
        .filter(is_whole)
        .last()
        .map(|(at, _)| at)
}
