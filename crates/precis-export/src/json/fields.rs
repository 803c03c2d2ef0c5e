//! Finds fields in the text of one JSON object.

use std::borrow::Cow;
use std::fmt;

use anyhow::{Result, anyhow, ensure};
use precis_core::internal::show::Escaped;
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::secrecy::listed;

/// An object's members, in order. Their values are left as unparsed JSON.
pub struct Members<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

impl<'a> Members<'a> {
    pub fn of(text: &'a str) -> Result<Self> {
        ensure!(text.starts_with('{'), "a row is not a JSON object");
        // Serde's error is safe to show. For an object it quotes none of the text, which may hold a
        // password hash.
        serde_json::from_str(text)
            .map_err(|error| anyhow!("this is not valid JSON: {error} of the row"))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| &**name)
    }

    /// The name of the first member whose value is an array of objects.
    pub fn first_array(&self) -> Option<&str> {
        let is_such = |value: &str| {
            value
                .strip_prefix('[')
                .is_some_and(|rest| rest.trim_start().starts_with('{'))
        };
        let (name, _) = self.0.iter().find(|(_, value)| is_such(value.get()))?;
        Some(name)
    }

    /// The text of the field at `path`, or `None` if there is no such field. A path such as
    /// `emails.0.value` goes into objects by name, and into arrays by index. JSON's `null` gives an
    /// empty string.
    pub fn field(&self, path: &str) -> Result<Option<Cow<'a, str>>> {
        let mut found = None;
        for (name, value) in &self.0 {
            let here = match path.strip_prefix(&**name) {
                Some(rest) => inside(value.get(), name, rest)?,
                None => None,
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

/// Follows the `rest` of a path inside `value`. `name` is the part of the path that led to `value`.
fn inside<'a>(value: &'a str, name: &str, rest: &str) -> Result<Option<Cow<'a, str>>> {
    let not_text = |message| Err(NotText(message).into());
    match (value.as_bytes().first(), rest.strip_prefix('.')) {
        (_, None) if !rest.is_empty() => Ok(None),
        (Some(b'{'), Some(inner)) => Members::of(value)?.field(inner),
        (Some(b'{'), None) => not_text(format!(
            "the field \"{}\" is not text or a number; name a field inside it after a dot",
            Escaped(name)
        )),
        (Some(b'['), inner) => {
            let inner = inner.unwrap_or_default();
            let (number, rest) = inner.split_at(inner.find('.').unwrap_or(inner.len()));
            let Ok(index) = number.parse::<usize>() else {
                return not_text(about_an_array(name));
            };
            let elements: Vec<&RawValue> = serde_json::from_str(value)?;
            let name = format!("{name}.{number}");
            elements
                .get(index)
                .map_or(Ok(None), |element| inside(element.get(), &name, rest))
        }
        (_, None) => scalar(value, name).map(Some),
        (_, Some(_)) => Ok(None),
    }
}

/// The error for a path that leads to an object or an array, and not to text. It holds the message.
#[derive(Debug)]
pub struct NotText(String);

impl fmt::Display for NotText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for NotText {}

/// Advice for the user on which options read the elements of the array called `name`.
pub fn about_an_array(name: &str) -> String {
    // The advice is a command line to copy, so quote only a name that cannot break out of a shell's
    // quotes.
    let is_plain = name.len() <= 40 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    let field = if is_plain { name } else { "FIELD" };
    format!(
        "the field {} is an array. Name an element by its number from 0, as in {field}.0 or {field}.0.value. \
         If it is a list of names and values, first make fields of them with: \
         jq -c '.. | objects | select(has(\"{field}\")) | . + (.{field} | from_entries)'",
        listed([name].into_iter())
    )
}

/// The text of a JSON string, number or other single value. A number keeps its digits as they are
/// written, so that a long id is not rounded.
fn scalar<'a>(value: &'a str, path: &str) -> Result<Cow<'a, str>> {
    match value.as_bytes() {
        b"null" => Ok("".into()),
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
