//! A policy's look-alike keys, strict or loose.

mod loose;
mod plain_letters;
#[cfg(test)]
mod revision;

pub(crate) use loose::for_each_loose_key;
use precis_spoof::KEY_VERSION;
use precis_spoof::internal::{MOST_KEYS, keys_of_forms};

use crate::base::Form;
use crate::identity::Identity;
use crate::{LookAlikes, spelling};

pub(crate) fn version(look_alikes: LookAlikes, identity: &Identity) -> String {
    let Identity {
        base, case, form, ..
    } = identity;
    // `KEY_VERSION` stands for the Unicode data, which spelling keys read too.
    let version = format!(
        "{base}/{case}/{look_alikes}-{KEY_VERSION}.{}",
        spelling::SPELLING_KEY_REVISION
    );
    match look_alikes {
        LookAlikes::Off if *form == Form::Address => "off".into(),
        LookAlikes::Strict | LookAlikes::Off => version,
        LookAlikes::Loose => format!("{version}.{}", loose::LOOSE_KEY_REVISION),
    }
}

/// The ways in which one name is written. Each has look-alike keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Forms<'a> {
    pub(crate) text: &'a str,
    key: &'a str,
    /// It is a form, so that nobody can take away a way of typing a name by registering it.
    spelling_key: &'a str,
    plain_text: &'a str,
}

impl<'a> Forms<'a> {
    /// A missing spelling key is the key, and any other missing form is the text.
    pub(crate) fn new(
        text: &'a str,
        key: Option<&'a str>,
        spelling_key: Option<&'a str>,
        plain_text: Option<&'a str>,
    ) -> Self {
        Forms {
            text,
            key: key.unwrap_or(text),
            spelling_key: spelling_key.or(key).unwrap_or(text),
            plain_text: plain_text.unwrap_or(text),
        }
    }

    fn all(self) -> [&'a str; 4] {
        [self.text, self.key, self.spelling_key, self.plain_text]
    }

    pub(crate) fn strict_keys(self) -> Vec<String> {
        let others = [self.spelling_key, self.plain_text];
        let mut keys: Vec<String> = keys_of_forms(self.text, self.key, &others).into();
        keys.retain(|key| !key.is_empty());
        keys
    }

    pub(crate) fn keys(self, look_alikes: LookAlikes) -> Vec<String> {
        let mut keys = Vec::new();
        match look_alikes {
            LookAlikes::Strict => keys = self.strict_keys(),
            LookAlikes::Loose => for_each_loose_key(self, &self.strict_keys(), |loose| {
                if keys.len() < MOST_KEYS && keys.iter().all(|known| known != loose) {
                    keys.push(loose.into());
                }
            }),
            LookAlikes::Off => {}
        }
        keys
    }
}
