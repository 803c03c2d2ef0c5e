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
use crate::{LookAlikes, Name, spelling};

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

/// `known` are the name's strict keys, if those were needed before.
pub(crate) fn keys(
    look_alikes: LookAlikes,
    name: &Name,
    known: Option<Vec<String>>,
) -> Vec<String> {
    let strict = || known.unwrap_or_else(|| strict_keys(forms(name)));
    let mut keys = Vec::new();
    match look_alikes {
        LookAlikes::Strict => keys = strict(),
        LookAlikes::Loose => for_each_loose_key(forms(name), &strict(), |loose| {
            if keys.len() < MOST_KEYS && keys.iter().all(|known| known != loose) {
                keys.push(loose.into());
            }
        }),
        LookAlikes::Off => {}
    }
    keys
}

/// The text, the key and the other forms of a name.
pub(crate) type Forms<'a> = [&'a str; 4];

/// The spelling key is a form, so that nobody can take away a way of typing a name by registering it.
pub(crate) fn forms(name: &Name) -> Forms<'_> {
    let plain_text = name.plain_text.as_deref().unwrap_or(name.text());
    [name.text(), name.key(), name.spelling_key(), plain_text]
}

pub(crate) fn strict_keys([text, key, other_forms @ ..]: Forms<'_>) -> Vec<String> {
    let mut keys: Vec<String> = keys_of_forms(text, key, &other_forms).into();
    keys.retain(|key| !key.is_empty());
    keys
}
