//! The half of a policy that decides which new names pass. It never changes a name.
//!
//! Most rules read the text, the login key and the address that identity gave. The lists of
//! reserved names come last, because they also read the spelling key and the look-alike keys.

mod characters;
mod reserved;
mod scripts;
mod syntax;

use std::borrow::Cow;
use std::ops::{ControlFlow, Range, RangeInclusive};

pub(crate) use characters::Punctuation;
use precis_spoof::{PolicyError, ScriptPolicy, check_marks, check_numbers};
use precis_text::TextFacts;
pub(crate) use reserved::Reserved;
pub(crate) use scripts::separates_words;

use crate::base::{Definition, Form};
use crate::error::{AddressCause, Cause, Fault};
use crate::identity::Identified;
use crate::look_alikes::Forms;
use crate::{Characters, Mixing, PunctuationAt, UnicodeVersion, emoji};

/// RFC 5321 §4.5.3.1, in bytes. Its limit on a path counts two angle brackets too.
const LONGEST_LOCAL_PART: usize = 64;
pub(crate) const LONGEST_ADDRESS: usize = 254;

#[derive(Debug)]
pub(crate) struct Admission {
    pub(crate) base: &'static Definition,
    /// In characters.
    pub(crate) lengths: RangeInclusive<usize>,
    /// `None` allows all.
    pub(crate) punctuation: Option<Punctuation>,
    pub(crate) punctuation_at: PunctuationAt,
    pub(crate) characters: Characters,
    pub(crate) digits_only: bool,
    pub(crate) dotless_domains: bool,
    pub(crate) scripts: Option<ScriptPolicy>,
    pub(crate) mixing: Mixing,
    pub(crate) unicode: Option<UnicodeVersion>,
    pub(crate) reserved: Reserved,
    pub(crate) reserved_words: Reserved,
}

impl Admission {
    /// Calls `report` with at most one fault of each kind, and stops when `report` breaks. A
    /// fault's offset is in the name's text. The caller checks [`reserved`](Self::reserved)
    /// afterwards.
    pub(crate) fn examine<B>(
        &self,
        name: &Identified,
        mut report: impl FnMut(Fault) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut report =
            |fault: Option<Fault>| fault.map_or(ControlFlow::Continue(()), &mut report);
        // Most names are ASCII, and most rules cannot refuse an ASCII name. That includes the rule
        // on blanks, because identity has already refused a name of only spaces.
        let is_ascii = name.text.is_ascii() && name.key().is_ascii();
        let facts = TextFacts::of_text(if is_ascii { "" } else { &name.text });
        if !is_ascii {
            report(self.too_new(name))?;
        }
        if facts.any(TextFacts::MAY_HIDE) {
            report(self.hidden_tags(name))?;
            report(self.blank(name))?;
        }
        report(self.length(name))?;
        report(
            self.excluded(name)
                .or_else(|| self.outside_characters(name)),
        )?;
        report(self.syntax(name))?;
        report(self.script_not_allowed(name))?;
        if !is_ascii {
            report(self.mixed_script(name))?;
        }
        if facts.any(TextFacts::UNSEEN_OR_DIGIT) {
            report(self.mixed_numbers(name))?;
        }
        if facts.any(TextFacts::MARK) {
            report(self.marks(name))?;
        }
        ControlFlow::Continue(())
    }

    pub(crate) fn reserves_names(&self) -> bool {
        !(self.reserved.is_empty() && self.reserved_words.is_empty())
    }

    /// The last rule. It compares every form of a name with the reserved names and words.
    pub(crate) fn reserved(&self, forms: Forms<'_>, strict_keys: &[String]) -> Option<Fault> {
        let holds_a_word = || {
            self.reserved_words.is_part_of(forms.text)
                || self.reserved_words.covers(forms, strict_keys)
        };
        match self.reserved.covers(forms, strict_keys) {
            true => Some(Cause::Reserved.into()),
            false => holds_a_word().then(|| Cause::ReservedWord.into()),
        }
    }

    fn length(&self, name: &Identified) -> Option<Fault> {
        let length = name.text.chars().count();
        let cause = match name.address() {
            _ if length < *self.lengths.start() => Cause::TooShort(*self.lengths.start()),
            _ if length > *self.lengths.end() => Cause::TooLong(*self.lengths.end()),
            Some(_) if self.local_part(name).len() > LONGEST_LOCAL_PART => {
                Cause::Address(AddressCause::LocalPartTooLong)
            }
            Some(address) if address.len() > LONGEST_ADDRESS => {
                Cause::Address(AddressCause::TooLong)
            }
            _ => return None,
        };
        Some(cause.into())
    }

    fn mixed_numbers(&self, name: &Identified) -> Option<Fault> {
        self.in_parts_of_address(name, false, |part| check_numbers(part).err())
    }

    fn marks(&self, name: &Identified) -> Option<Fault> {
        self.in_parts_of_address(name, self.base.form.is_username(), |part| {
            check_marks(part).err()
        })
    }

    /// The first error of `check` on any part of the name. An address is split into its local part
    /// and its labels. Any other name is one part, unless `by_userpart` splits it at spaces.
    fn in_parts_of_address(
        &self,
        name: &Identified,
        by_userpart: bool,
        check: impl Fn(&str) -> Option<PolicyError>,
    ) -> Option<Fault> {
        if !self.base.is_ready {
            return None;
        }
        let local_part = self.local_part(name).len();
        if local_part == name.text.len() && !name.text.contains(' ') {
            return check(&name.text).map(Fault::from);
        }
        first_fault_in_parts(
            &name.text,
            |at, c| at >= local_part && matches!(c, '@' | '.') || by_userpart && c == ' ',
            |part| check(&name.text[part]).map(Fault::from),
        )
    }

    /// The part before the `@` of an address. For any other name, the whole text.
    fn local_part<'a>(&self, name: &'a Identified) -> &'a str {
        let parts = name.address().and_then(|_| name.text.split_once('@'));
        parts.map_or(&name.text, |(local_part, _)| local_part)
    }

    /// Replaces each byte of a display name's emoji with `0`, which no rule refuses. Offsets stay
    /// the same. So `㊗️` does not count as Han, nor `#️⃣` as punctuation.
    fn without_emoji<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.base.form != Form::DisplayName {
            return text.into();
        }
        // `#` with only a selector still looks like `#`, so it is judged as punctuation.
        let pictures =
            emoji::find(text).filter(|range| !emoji::is_only_a_selector(&text[range.clone()]));
        emoji::replace(text, pictures, |emoji| "0".repeat(emoji.len())).into()
    }
}

/// Splits `text` at each separator, and returns the first fault that `check` finds in a part.
/// `check` gets the part's byte range, and `is_separator` gets a character with its offset.
fn first_fault_in_parts(
    text: &str,
    is_separator: impl Fn(usize, char) -> bool,
    check: impl Fn(Range<usize>) -> Option<Fault>,
) -> Option<Fault> {
    let separators = text.char_indices().filter(|&(at, c)| is_separator(at, c));
    let mut start = 0;
    separators
        .chain([(text.len(), ' ')])
        .find_map(|(end, separator)| {
            let part = std::mem::replace(&mut start, end + separator.len_utf8())..end;
            Some(check(part.clone())?.shifted(part.start))
        })
}
