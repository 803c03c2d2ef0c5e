//! Where a new name must have letters, and where it may have punctuation.

use precis_text::{Kind, kind};

use super::Admission;
use crate::PunctuationAt;
use crate::error::{AddressCause, Cause, Fault};
use crate::identity::Identified;

impl Admission {
    pub(super) fn syntax(&self, name: &Identified) -> Option<Fault> {
        if name.address().is_some() {
            return self.address_syntax(name);
        }
        // The standard library may not know the newest letters and digits.
        let is_letter_or_digit =
            |c: char| c.is_alphanumeric() || kind(c).is_letter() || kind(c) == Kind::Digit;
        if self.base.needs_a_letter_or_digit && !name.text.contains(is_letter_or_digit) {
            return Some(Cause::NoLetterOrDigit.into());
        }
        if !self.digits_only
            && !self
                .without_emoji(&name.text)
                .contains(|c| kind(c).is_letter())
        {
            return Some(Cause::NoLetter.into());
        }
        let offset = *self.misplaced_punctuation(&name.text).first()?;
        Some(Cause::MisplacedPunctuation.at(offset, name.text.as_bytes()[offset].into()))
    }

    /// The offsets of the ASCII punctuation that `punctuation_at` refuses: at either end, or after
    /// other punctuation.
    pub(crate) fn misplaced_punctuation(&self, text: &str) -> Vec<usize> {
        if self.punctuation_at == PunctuationAt::Anywhere {
            return Vec::new();
        }
        let text = self.without_emoji(text);
        let is_punctuation = |at: usize| text.as_bytes()[at].is_ascii_punctuation();
        let end = text
            .trim_end_matches(|c: char| c.is_ascii_punctuation())
            .len();
        (0..text.len())
            .filter(|&at| is_punctuation(at) && (at == 0 || at >= end || is_punctuation(at - 1)))
            .collect()
    }

    fn address_syntax(&self, name: &Identified) -> Option<Fault> {
        let (local_part, domain) = name.text.split_once('@')?;
        let is_between_words =
            |at: usize| at != 0 && at + 1 != local_part.len() && !local_part[..at].ends_with('.');
        if let Some((at, _)) = local_part
            .match_indices('.')
            .find(|&(at, _)| !is_between_words(at))
        {
            return Some(Cause::Address(AddressCause::MisplacedDot).at(at, '.'));
        }
        let fault = if domain
            .rsplit('.')
            .next()?
            .bytes()
            .all(|byte| byte.is_ascii_digit())
        {
            AddressCause::Literal
        } else if !self.dotless_domains && !domain.contains('.') {
            AddressCause::DotlessDomain
        } else {
            return None;
        };
        Some(Cause::Address(fault).into())
    }
}
