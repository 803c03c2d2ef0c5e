//! The keys of a policy file, and the setting that each stands for. The TOML reader and the serde
//! reader share this list.

use std::fmt::Display;
use std::str::FromStr;

use crate::settings::quoted;
use crate::{PolicyBuilder, SettingError};

pub(crate) const KEYS: [&str; 16] = [
    "base",
    "case",
    "spaces",
    "min_length",
    "max_length",
    "punctuation",
    "punctuation_at",
    "characters",
    "digits_only",
    "dotless_domains",
    "scripts",
    "mixing",
    "unicode",
    "reserved",
    "reserved_words",
    "look_alikes",
];

pub(crate) fn known(key: &str) -> Result<&'static str, SettingError> {
    let unknown = || SettingError {
        line: None,
        setting: None,
        message: format!(
            "{} is not a key; the keys are {}",
            quoted(key),
            KEYS.join(", ")
        ),
    };
    KEYS.into_iter()
        .find(|known| *known == key)
        .ok_or_else(unknown)
}

/// The value of one key, in some format.
pub(crate) trait Value {
    type Error;

    fn boolean(self) -> Result<bool, Self::Error>;
    /// A `u32` has the same range on every platform, so that a policy means the same in a browser.
    fn number(self) -> Result<u32, Self::Error>;
    fn text<T>(self, parse: impl Fn(&str) -> Result<T, SettingError>) -> Result<T, Self::Error>;
    fn list<T>(
        self,
        parse: impl Fn(&str) -> Result<T, SettingError>,
    ) -> Result<Vec<T>, Self::Error>;
}

/// `key` is one of [`KEYS`].
pub(crate) fn apply<V: Value>(
    builder: PolicyBuilder,
    key: &'static str,
    value: V,
) -> Result<PolicyBuilder, V::Error> {
    let as_it_is = |text: &str| Ok(text.to_owned());
    Ok(match key {
        "base" => builder.base(value.text(str::parse)?),
        "case" => builder.case(value.text(str::parse)?),
        "spaces" => builder.spaces(value.boolean()?),
        "min_length" => builder.min_length(value.number()? as usize),
        "max_length" => builder.max_length(value.number()? as usize),
        "punctuation" => builder.punctuation(value.text(as_it_is)?),
        "punctuation_at" => builder.punctuation_at(value.text(str::parse)?),
        "characters" => builder.characters(value.text(str::parse)?),
        "digits_only" => builder.digits_only(value.boolean()?),
        "dotless_domains" => builder.dotless_domains(value.boolean()?),
        "scripts" => builder.scripts(value.list(parser(key))?),
        "mixing" => builder.mixing(value.text(str::parse)?),
        "unicode" => builder.unicode(value.text(parser(key))?),
        "reserved" => builder.reserved(value.list(as_it_is)?),
        "reserved_words" => builder.reserved_words(value.list(as_it_is)?),
        "look_alikes" => builder.look_alikes(value.text(str::parse)?),
        _ => builder,
    })
}

/// For a type of another crate, whose error does not name the key.
fn parser<T: FromStr<Err: Display>>(key: &'static str) -> impl Fn(&str) -> Result<T, SettingError> {
    move |text| {
        text.parse()
            .map_err(|error| SettingError::of(key, format!("has a mistake: {error}")))
    }
}
