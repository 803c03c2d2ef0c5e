//! The half of a policy that decides which new names pass. It sees only a name's
//! text and key, and changes neither.

mod scripts;

use std::borrow::Cow;
use std::ops::{ControlFlow, Range, RangeInclusive};

use precis_spoof::{PolicyError, ScriptPolicy, check_marks, check_numbers, is_blank};
pub(crate) use scripts::parts_words;

use crate::base::{Definition, Form};
use crate::error::{AddressFault, Cause, Fault};
use crate::reserved::Reserved;
use crate::{Mixing, Name, UnicodeVersion, emoji};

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
    pub(crate) scripts: Option<ScriptPolicy>,
    pub(crate) mixing: Mixing,
    pub(crate) unicode: Option<UnicodeVersion>,
    pub(crate) reserved: Reserved,
}

/// The ASCII punctuation and symbols that are allowed.
#[derive(Debug)]
pub(crate) struct Punctuation {
    allowed: Box<str>,
    is_refused: [bool; 256],
}

impl Punctuation {
    pub(crate) fn new(listed: &str) -> Self {
        let mut allowed = String::new();
        for c in listed.chars() {
            if !allowed.contains(c) {
                allowed.push(c);
            }
        }
        let is_refused =
            |byte: u8| byte.is_ascii_punctuation() && !allowed.as_bytes().contains(&byte);
        Punctuation {
            is_refused: std::array::from_fn(|byte| is_refused(byte as u8)),
            allowed: allowed.into(),
        }
    }
}

impl Admission {
    /// Hands `report` at most one fault for each rule, with its offset in the name's
    /// text, and stops if that breaks.
    pub(crate) fn examine<B>(
        &self,
        name: &Name,
        mut report: impl FnMut(Fault) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut report =
            |fault: Option<Fault>| fault.map_or(ControlFlow::Continue(()), &mut report);
        report(self.too_new(name))?;
        report(self.blank(name))?;
        report(self.length(name))?;
        report(self.excluded(name))?;
        report(self.syntax(name))?;
        report(self.script_not_allowed(name))?;
        report(self.mixed_script(name))?;
        report(self.mixed_numbers(name))?;
        report(self.marks(name))?;
        report(self.reserved.covers(name).then(|| Cause::Reserved.into()))
    }

    /// False if `c` is refused wherever it stands, outside an emoji.
    pub(crate) fn allows(&self, c: char) -> bool {
        let is_refused =
            |punctuation: &Punctuation| c.is_ascii() && punctuation.is_refused[c as usize];
        let is_new = |limit: UnicodeVersion| {
            !c.is_ascii() && c.to_lowercase().chain([c]).any(|c| limit.predates(c))
        };
        !self.punctuation.as_ref().is_some_and(is_refused) && !self.unicode.is_some_and(is_new)
    }

    fn too_new(&self, name: &Name) -> Option<Fault> {
        let limit = self.unicode?;
        let is_new = |c: char| !c.is_ascii() && limit.predates(c);
        // A small letter can be newer than its capital, as in Cherokee.
        let is_new_in_key = name.key().contains(is_new);
        let is_culprit = |c: char| is_new(c) || is_new_in_key && c.to_lowercase().any(is_new);
        let culprit = name.text.char_indices().find(|&(_, c)| is_culprit(c));
        culprit
            .map(|(offset, c)| Cause::Unassigned.at(offset, c))
            .or_else(|| is_new_in_key.then(|| Cause::Unassigned.into()))
    }

    fn blank(&self, name: &Name) -> Option<Fault> {
        let first = name.text.chars().next()?;
        is_blank(&name.text).then(|| Cause::Blank.at(0, first))
    }

    fn length(&self, name: &Name) -> Option<Fault> {
        let length = name.text.chars().count();
        let cause = match name.address() {
            _ if length < *self.lengths.start() => Cause::TooShort(*self.lengths.start()),
            _ if length > *self.lengths.end() => Cause::TooLong(*self.lengths.end()),
            Some(_) if self.local_part(name).len() > LONGEST_LOCAL_PART => {
                Cause::Address(AddressFault::LocalPartTooLong)
            }
            Some(address) if address.len() > LONGEST_ADDRESS => {
                Cause::Address(AddressFault::TooLong)
            }
            _ => return None,
        };
        Some(cause.into())
    }

    fn excluded(&self, name: &Name) -> Option<Fault> {
        let punctuation = self.punctuation.as_ref()?;
        let text = self.without_emoji(self.local_part(name));
        let offset = text
            .bytes()
            .position(|byte| punctuation.is_refused[usize::from(byte)])?;
        Some(
            Cause::Excluded(punctuation.allowed.clone()).at(offset, text.as_bytes()[offset].into()),
        )
    }

    fn syntax(&self, name: &Name) -> Option<Fault> {
        if self.base.needs_a_letter_or_digit && !name.text.contains(char::is_alphanumeric) {
            return Some(Cause::NoLetterOrDigit.into());
        }
        name.address()?;
        let local_part = self.local_part(name);
        let is_between_words =
            |at: usize| at != 0 && at + 1 != local_part.len() && !local_part[..at].ends_with('.');
        let misplaced = local_part
            .match_indices('.')
            .find(|&(at, _)| !is_between_words(at));
        let last_label = name.text.rsplit(['.', '@']).next()?;
        let is_numeric = last_label.bytes().all(|byte| byte.is_ascii_digit());
        misplaced
            .map(|(at, _)| Cause::Address(AddressFault::MisplacedDot).at(at, '.'))
            .or_else(|| is_numeric.then(|| Cause::Address(AddressFault::Literal).into()))
    }

    fn mixed_numbers(&self, name: &Name) -> Option<Fault> {
        self.in_parts_of_address(name, false, |part| check_numbers(part).err())
    }

    fn marks(&self, name: &Name) -> Option<Fault> {
        self.in_parts_of_address(name, self.base.form.is_username(), |part| {
            check_marks(part).err()
        })
    }

    /// The first error of `check` on the local part and the labels of an address. Any other
    /// name is checked whole, or else `by_userpart`.
    fn in_parts_of_address(
        &self,
        name: &Name,
        by_userpart: bool,
        check: impl Fn(&str) -> Option<PolicyError>,
    ) -> Option<Fault> {
        if !self.base.is_ready || name.text.is_ascii() {
            return None;
        }
        let local_part = self.local_part(name).len();
        first_fault_in_parts(
            &name.text,
            |at, c| at >= local_part && matches!(c, '@' | '.') || by_userpart && c == ' ',
            |part| check(&name.text[part]).map(Fault::from),
        )
    }

    /// The whole text, unless it is an address.
    fn local_part<'a>(&self, name: &'a Name) -> &'a str {
        let parts = name.address().and_then(|_| name.text.split_once('@'));
        parts.map_or(&name.text, |(local_part, _)| local_part)
    }

    /// With digits, which go with anything, in place of a display name's emoji:
    /// `㊗️` is no Han, and `#️⃣` is no punctuation.
    fn without_emoji<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.base.form != Form::DisplayName {
            return text.into();
        }
        emoji::replace(text, emoji::find(text), |emoji| "0".repeat(emoji.len())).into()
    }
}

/// Splits `text` at each character, with its offset, that `is_separator` takes, and gives
/// `check` the place of each part.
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
