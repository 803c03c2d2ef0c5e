//! A policy's look-alike keys, strict or loose.

mod loose;
mod plain_letters;
#[cfg(test)]
mod revision;

use loose::for_each_loose_key;
pub(crate) use plain_letters::plain_letter;
use precis_spoof::KEY_VERSION;
use precis_spoof::internal::{MOST_KEYS, keys_of_forms};

use crate::base::Form;
use crate::identity::{Identified, Identity};
use crate::spelling::Spelling;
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
struct FormSet<'a> {
    text: &'a str,
    key: &'a str,
    /// The spelling key gets look-alike keys too, so that nobody can register another spelling of
    /// this name.
    spelling_key: &'a str,
    plain_text: &'a str,
}

impl<'a> FormSet<'a> {
    fn all(self) -> [&'a str; 4] {
        [self.text, self.key, self.spelling_key, self.plain_text]
    }

    fn strict_keys(self) -> Vec<String> {
        let others = [self.spelling_key, self.plain_text];
        let mut keys: Vec<String> = keys_of_forms(self.text, self.key, &others).into();
        keys.retain(|key| !key.is_empty());
        keys
    }
}

/// All the forms of a name.
///
/// `first` has the forms that earlier releases used. Services have stored their look-alike keys, so
/// those come first and never change. If today's text or spelling key differs, it makes a second
/// set of forms, which only adds keys.
#[derive(Clone, Copy)]
pub(crate) struct Forms<'a> {
    /// Here the spelling key is the first round's result, and spacing marks are split as Nickname
    /// splits them.
    first: FormSet<'a>,
    /// Today's text and spelling key, if they differ from those in `first`.
    text: Option<&'a str>,
    spelling_key: Option<&'a str>,
}

impl<'a> Forms<'a> {
    /// If `key` is `None`, the login key is the text. If `spelling` is `None`, the spelling key is
    /// the login key.
    pub(crate) fn new(
        text: &'a str,
        key: Option<&'a str>,
        spelling: Option<&'a Spelling<'_>>,
    ) -> Self {
        let key = key.unwrap_or(text);
        let first = FormSet {
            text,
            key,
            spelling_key: spelling.map_or(key, |spelling| &spelling.first_round),
            plain_text: text,
        };
        Forms {
            first,
            text: None,
            spelling_key: spelling.and_then(|spelling| spelling.second_round.as_deref()),
        }
    }

    pub(crate) fn of(name: &'a Identified, spelling: Option<&'a Spelling<'_>>) -> Self {
        let mut forms = Forms::new(&name.text, name.key.as_deref(), spelling);
        forms.first.plain_text = name.plain_text.as_deref().unwrap_or(&name.text);
        if let Some(with_loose_marks) = &name.text_with_loose_marks {
            forms.first.text = with_loose_marks;
            forms.text = Some(&name.text);
        }
        forms
    }

    pub(crate) fn text(self) -> &'a str {
        self.text.unwrap_or(self.first.text)
    }

    /// The second set of forms, which most names do not need.
    fn second(self) -> Option<FormSet<'a>> {
        let text = self.text.or(self.spelling_key)?;
        let key = self.spelling_key.unwrap_or(self.first.spelling_key);
        Some(FormSet {
            text,
            key,
            spelling_key: key,
            plain_text: text,
        })
    }

    pub(crate) fn strict_keys(self) -> Vec<String> {
        let mut keys = self.first.strict_keys();
        if let Some(second) = self.second() {
            second
                .strict_keys()
                .iter()
                .for_each(|key| add(&mut keys, key));
        }
        keys
    }

    /// `visit` may get the same key more than once.
    pub(crate) fn for_each_loose_key(self, strict_keys: &[String], mut visit: impl FnMut(&str)) {
        for_each_loose_key(self.first, strict_keys, &mut visit);
        if let Some(second) = self.second() {
            for_each_loose_key(second, strict_keys, &mut visit);
        }
    }

    pub(crate) fn keys(self, look_alikes: LookAlikes) -> Vec<String> {
        let mut keys = Vec::new();
        match look_alikes {
            LookAlikes::Strict => keys = self.strict_keys(),
            LookAlikes::Loose => {
                for set in [self.first].into_iter().chain(self.second()) {
                    for_each_loose_key(set, &set.strict_keys(), |loose| add(&mut keys, loose));
                }
            }
            LookAlikes::Off => {}
        }
        keys
    }
}

fn add(keys: &mut Vec<String>, key: &str) {
    if keys.len() < MOST_KEYS && keys.iter().all(|known| known != key) {
        keys.push(key.into());
    }
}
