//! The feature `serde`.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error as _, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::keywords::{self, KEYS, Value};
use crate::{Base, Error, Name, Policy, Script, SettingError};

/// Reads a map with the keys of a policy file. An unknown key is an error. Needs the feature
/// `serde`.
impl<'de> Deserialize<'de> for Policy {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Policy", &KEYS, PolicyVisitor)
    }
}

struct PolicyVisitor;

impl<'de> Visitor<'de> for PolicyVisitor {
    type Value = Policy;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map with the keys of a policy, such as base")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Policy, A::Error> {
        // This base is only a placeholder. The real one may come last in the map, and then replaces
        // it.
        let (mut builder, mut seen) = (Policy::builder(Base::Username), Vec::new());
        while let Some(Key(key)) = map.next_key()? {
            if seen.contains(&key) {
                return Err(A::Error::duplicate_field(key));
            }
            seen.push(key);
            builder = keywords::apply(builder, key, NextValue(&mut map, PhantomData))?;
        }
        if !seen.contains(&"base") {
            return Err(A::Error::missing_field("base"));
        }
        builder.build().map_err(A::Error::custom)
    }
}

/// The name of a setting. It is read as an identifier, because some formats do not write a struct's
/// field names as strings.
struct Key(&'static str);

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_identifier(KeyVisitor)
    }
}

struct KeyVisitor;

impl Visitor<'_> for KeyVisitor {
    type Value = Key;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key of a policy")
    }

    fn visit_str<E: serde::de::Error>(self, key: &str) -> Result<Key, E> {
        keywords::known(key).map(Key).map_err(E::custom)
    }
}

struct NextValue<'a, 'de, A>(&'a mut A, PhantomData<&'de ()>);

impl<'de, A: MapAccess<'de>> Value for NextValue<'_, 'de, A> {
    type Error = A::Error;

    fn boolean(self) -> Result<bool, A::Error> {
        self.0.next_value()
    }

    fn number(self) -> Result<u32, A::Error> {
        self.0.next_value()
    }

    fn text<T>(self, parse: impl Fn(&str) -> Result<T, SettingError>) -> Result<T, A::Error> {
        parse(&self.0.next_value::<String>()?).map_err(A::Error::custom)
    }

    fn list<T>(self, parse: impl Fn(&str) -> Result<T, SettingError>) -> Result<Vec<T>, A::Error> {
        let entries: Vec<String> = self.0.next_value()?;
        entries
            .iter()
            .map(|entry| parse(entry).map_err(A::Error::custom))
            .collect()
    }
}

/// Writes the fields `text`, `key`, `look_alike_keys`, `address` and `spelling_key`. Needs the
/// feature `serde`.
impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Name", 5)?;
        fields.serialize_field("text", self.text())?;
        fields.serialize_field("key", self.key())?;
        fields.serialize_field("look_alike_keys", self.look_alike_keys())?;
        fields.serialize_field("address", &self.address())?;
        fields.serialize_field("spelling_key", self.spelling_key())?;
        fields.end()
    }
}

/// Writes a field for each method, and `message`. A detail that is absent is a null. Needs the
/// feature `serde`.
impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Error", 10)?;
        fields.serialize_field("kind", self.kind().as_str())?;
        fields.serialize_field("code", self.code())?;
        fields.serialize_field("message", &self.to_string())?;
        fields.serialize_field("character", &self.character())?;
        fields.serialize_field("offset", &self.offset())?;
        fields.serialize_field("limit", &self.limit())?;
        fields.serialize_field("allowed", &self.allowed())?;
        fields.serialize_field("script", &self.script().map(Script::name))?;
        fields.serialize_field("main_script", &self.main_script().map(Script::name))?;
        fields.serialize_field("suggestion", &self.suggestion())?;
        fields.end()
    }
}
