//! The half of a policy that gives a name its text and its login key. Services store login keys, so
//! no change here may ever alter one.

mod address;
mod display_name;
mod identified;
mod kept;
mod username;

use std::borrow::Cow;
use std::ops::Range;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_profiles::internal::accepted;
use precis_profiles::{CaseMapping, Language, Profile, UsernameCaseMapped};

use crate::base::{Definition, Form};
use crate::error::Fault;
use crate::{Base, Case, spacing_marks, spelling};
use display_name::DisplayName;
pub(crate) use display_name::{compose, mapped_except};
pub(crate) use identified::Identified;
use username::Username;

/// The profiles refuse a longer text, and it gets no key of any kind.
pub(crate) const MOST_INPUT_BYTES: usize = 1 << 20;

#[derive(Debug)]
pub(crate) struct Identity {
    pub(crate) base: Base,
    pub(crate) case: Case,
    pub(crate) form: Form,
    /// Whether a name that UsernameCaseMapped accepts has that profile's result as its login key.
    /// If so, that profile is tried first, because it is faster.
    follows_the_stock_profile: bool,
    /// For the bases that use the IdentifierClass.
    username: Username,
    /// For the bases that use the FreeformClass.
    display_name: DisplayName,
}

impl Identity {
    pub(crate) fn new(base: Base, case: Case, spaces: bool) -> Self {
        let mapping = match case {
            Case::Lowercase => CaseMapping::Lowercase,
            Case::Fold => CaseMapping::Fold,
            Case::Turkish => CaseMapping::LocalLowercase(Language::Turkish),
            Case::Preserve => CaseMapping::Preserve,
        };
        let &Definition { form, is_ready, .. } = base.definition();
        Identity {
            base,
            case,
            form,
            follows_the_stock_profile: form.is_username() && case == Case::Lowercase,
            username: Username::new(is_ready, mapping, spaces),
            display_name: DisplayName::new(mapping),
        }
    }

    #[inline]
    pub(crate) fn key<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Fault> {
        if self.follows_the_stock_profile
            && let Some(key) = accepted(&UsernameCaseMapped, input)
        {
            return Ok(key);
        }
        let name = self.identify(input)?;
        Ok(Cow::Owned(name.key.unwrap_or(name.text)))
    }

    #[inline]
    pub(crate) fn spelling_key(&self, input: &str) -> Option<String> {
        if let Ok(key) = self.key(input) {
            return self.spelling_of_key(&key).or_else(|| Some(key.into()));
        }
        let key = match self.form {
            _ if input.len() > spelling::MOST_BYTES => return None,
            Form::Address => {
                let address = spelling::without_pasted_invisibles(input);
                return self.key(&address).ok().map(String::from);
            }
            Form::Username | Form::MappedUsername | Form::DisplayName | Form::Nickname => {
                spelling::key(input, self.case)
            }
        };
        key.map(String::from)
    }

    /// The spelling key of a login key, or `None` if the two are the same. An address has no other
    /// spelling, since any other address may be someone else's.
    #[inline]
    pub(crate) fn spelling_of_key(&self, key: &str) -> Option<String> {
        if self.form == Form::Address || spelling::is_surely_unchanged(key) {
            return None;
        }
        let spelling = spelling::key(key, self.case)?;
        (spelling != key).then(|| spelling.into())
    }

    pub(crate) fn identify(&self, input: &str) -> Result<Identified, Fault> {
        self.text_and_key(input)
            .map_err(|fault| spacing_marks::blame_the_mark(fault, input))
    }

    #[inline]
    fn text_and_key(&self, input: &str) -> Result<Identified, Fault> {
        let (text, key) = match self.form {
            Form::Address => return address::name(&self.username, input),
            Form::Username => self.username.text_and_key(input)?,
            Form::MappedUsername => {
                let (typed, key) = self.username.text_and_key(input)?;
                (key.map_or(typed, Cow::Owned), None)
            }
            Form::DisplayName => return self.display_name.name(input),
            Form::Nickname => self.display_name.nickname.enforce_with_key(input)?,
        };
        Ok(Identified::new(text.into_owned(), key))
    }

    /// Whether `c` can appear unchanged in a name that has a login key.
    pub(crate) fn may_hold(&self, c: char) -> bool {
        match self.form {
            Form::DisplayName | Form::Nickname => {
                !facts(c).any(ScanFacts::NOT_FREEFORM | ScanFacts::NOT_NFKC)
            }
            Form::Username | Form::MappedUsername | Form::Address => self.username.may_hold(c),
        }
    }

    /// The byte ranges in `text` that this identity keeps, although its profile would change or
    /// refuse them.
    pub(crate) fn kept(&self, text: &str) -> Vec<Range<usize>> {
        match self.form {
            Form::DisplayName => kept::find(text),
            Form::Nickname => Vec::new(),
            Form::Username | Form::MappedUsername | Form::Address => self.username.kept(text),
        }
    }

    /// Converts an offset in the name's text to the offset of the same character in `input`.
    pub(crate) fn origin(&self, input: &str, offset: usize) -> Option<usize> {
        match self.form {
            Form::Address => address::origin(&self.username, input, offset),
            Form::Username => Some(self.username.text_origin(input, offset)),
            Form::MappedUsername => self.username.key_origin(input, offset),
            Form::DisplayName => self.display_name.origin(input, offset),
            Form::Nickname => Some(self.display_name.nickname.origin(input, offset)),
        }
    }
}

/// The new string, or `None` if the profile returned its input unchanged.
fn if_changed(result: Cow<'_, str>) -> Option<String> {
    match result {
        Cow::Borrowed(_) => None,
        Cow::Owned(changed) => Some(changed),
    }
}
