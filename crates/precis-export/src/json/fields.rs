//! Finds fields in the text of one JSON object.

use std::borrow::Cow;
use std::fmt;

use anyhow::{Result, anyhow, bail, ensure};
use precis_core::internal::show::Escaped;
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// An object's members in order, with their values still as text.
pub struct Members<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

impl<'a> Members<'a> {
    pub fn of(text: &'a str) -> Result<Self> {
        ensure!(text.starts_with('{'), "a row is not a JSON object");
        // For an object, serde's message quotes none of the text, which may hold a password hash.
        serde_json::from_str(text)
            .map_err(|error| anyhow!("this is not valid JSON: {error} of the row"))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| &**name)
    }

    /// The field at `path`, with dots for nesting. A NULL is empty.
    pub fn field(&self, path: &str) -> Result<Option<Cow<'a, str>>> {
        let mut found = None;
        for (name, value) in &self.0 {
            let here = match path
                .strip_prefix(&**name)
                .map(|rest| (rest, rest.strip_prefix('.')))
            {
                Some(("", _)) => Some(scalar(value.get(), path)?),
                Some((_, Some(inner))) if value.get().starts_with('{') => {
                    Members::of(value.get())?.field(inner)?
                }
                _ => None,
            };
            ensure!(
                here.is_none() || found.is_none(),
                "a row has the field \"{}\" twice",
                Escaped(path)
            );
            found = found.or(here);
        }
        Ok(found)
    }
}

/// A number stays as it is written, so that a long id loses no digit.
fn scalar<'a>(value: &'a str, path: &str) -> Result<Cow<'a, str>> {
    match value.as_bytes() {
        b"null" => Ok("".into()),
        [b'{' | b'[', ..] => bail!(
            "the field \"{}\" is not text or a number; name a field inside it after a dot",
            Escaped(path)
        ),
        [b'"', inner @ .., _] if !inner.contains(&b'\\') => Ok(value[1..value.len() - 1].into()),
        [b'"', ..] => serde_json::from_str::<String>(value)
            .map(Cow::Owned)
            .map_err(|_| {
                anyhow!(
                    "the field \"{}\" holds half of a surrogate pair",
                    Escaped(path)
                )
            }),
        _ => Ok(value.into()),
    }
}

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        #[derive(Deserialize)]
        struct Name<'a>(#[serde(borrow)] Cow<'a, str>);
        while let Some((Name(name), value)) = map.next_entry()? {
            self.0.push((name, value));
        }
        Ok(self)
    }
}
