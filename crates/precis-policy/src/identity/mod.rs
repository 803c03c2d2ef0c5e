//! The half of a policy that gives a name its text and its key. Keys are stored, so
//! nothing here may ever change a result.

mod address;
mod display_name;
mod username;

use std::borrow::Cow;

use precis_profiles::{CaseMapping, CustomProfile, Language, Nickname, Profile};

use crate::error::Fault;
use crate::{Base, Case, Name};
use username::Username;

#[derive(Debug)]
pub(crate) struct Identity {
    pub(crate) base: Base,
    pub(crate) case: Case,
    /// For the bases that stand on the IdentifierClass.
    username: Username,
    /// For those that stand on the FreeformClass.
    nickname: CustomProfile<'static>,
}

impl Identity {
    pub(crate) fn new(base: Base, case: Case, spaces: bool) -> Self {
        let mapping = match case {
            Case::Lowercase => CaseMapping::Lowercase,
            Case::Fold => CaseMapping::Fold,
            Case::Turkish => CaseMapping::LocalLowercase(Language::Turkish),
            Case::Preserve => CaseMapping::Preserve,
        };
        Identity {
            base,
            case,
            username: Username::new(base.is_ready(), mapping, spaces),
            nickname: Nickname::builder()
                .case_mapping_for_comparison(mapping)
                .build(),
        }
    }

    #[inline]
    pub(crate) fn key<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Fault> {
        if matches!(self.base, Base::Username | Base::UsernameCaseMapped)
            && self.case == Case::Lowercase
            && let Ok(key) = precis_profiles::UsernameCaseMapped.enforce(input)
        {
            return Ok(key);
        }
        let name = self.name(input)?;
        Ok(Cow::Owned(name.key.unwrap_or(name.text)))
    }

    /// The name without its look-alike keys.
    pub(crate) fn name(&self, input: &str) -> Result<Name, Fault> {
        let (text, key) = match self.base {
            Base::Email => return address::name(&self.username, input),
            Base::Username | Base::UsernameCasePreserved => self.username.text_and_key(input)?,
            Base::UsernameCaseMapped => {
                let (typed, key) = self.username.text_and_key(input)?;
                (key.map_or(typed, Cow::Owned), None)
            }
            Base::DisplayName => display_name::text_and_key(&self.nickname, input)?,
            Base::Nickname => self.nickname.enforce_with_key(input)?,
        };
        Ok(Name {
            text: text.into_owned(),
            key,
            look_alike_keys: Vec::new(),
            address: None,
        })
    }

    /// The offset in `input` of the character behind the one at `offset` of its text.
    pub(crate) fn origin(&self, input: &str, offset: usize) -> Option<usize> {
        match self.base {
            Base::Email => address::origin(&self.username, input, offset),
            Base::Username | Base::UsernameCasePreserved => {
                Some(self.username.text_origin(input, offset))
            }
            Base::UsernameCaseMapped => self.username.key_origin(input, offset),
            Base::DisplayName => display_name::origin(&self.nickname, input, offset),
            Base::Nickname => Some(self.nickname.origin(input, offset)),
        }
    }
}

/// `result`, unless it is the very string that it was made from.
fn if_changed(result: Cow<'_, str>) -> Option<String> {
    match result {
        Cow::Borrowed(_) => None,
        Cow::Owned(changed) => Some(changed),
    }
}
