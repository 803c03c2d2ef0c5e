//! A policy's look-alike keys, strict or loose.

mod loose;
mod plain_letters;
#[cfg(test)]
mod revision;

pub(crate) use loose::for_each_loose_key;
pub(crate) use plain_letters::plain_letter;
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
    pub(crate) key: &'a str,
    /// The spelling key gets look-alike keys too, so that nobody can register another spelling of
    /// this name.
    pub(crate) spelling_key: &'a str,
    /// One more form, or else the text again. Loose keys need one for a final sigma.
    pub(crate) variant: &'a str,
}

impl<'a> Forms<'a> {
    pub(crate) const fn new(text: &'a str, key: &'a str, spelling_key: &'a str) -> Self {
        Forms {
            text,
            key,
            spelling_key,
            variant: text,
        }
    }

    /// The look-alike keys. Those of the forms themselves come before those of any other reading,
    /// so the limit never drops them. That is why two names with one login key, or with one
    /// spelling key, always share a look-alike key.
    pub(crate) fn keys(self, look_alikes: LookAlikes) -> Vec<String> {
        let mut keys = Vec::new();
        match look_alikes {
            LookAlikes::Strict => keys = self.strict_keys(),
            LookAlikes::Loose => {
                for_each_loose_key(self, &self.strict_keys(), |loose| add(&mut keys, loose));
            }
            LookAlikes::Off => {}
        }
        keys
    }

    pub(crate) fn strict_keys(self) -> Vec<String> {
        let others = [self.spelling_key, self.variant];
        let mut keys: Vec<String> = keys_of_forms(self.text, self.key, &others).into();
        keys.retain(|key| !key.is_empty());
        keys
    }

    fn all(self) -> [&'a str; 4] {
        [self.text, self.key, self.spelling_key, self.variant]
    }
}

/// Adds `key`, unless it is there already or the limit is reached.
pub(crate) fn add(keys: &mut Vec<String>, key: &str) {
    if keys.len() < MOST_KEYS && keys.iter().all(|known| known != key) {
        keys.push(key.into());
    }
}
