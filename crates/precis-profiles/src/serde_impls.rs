//! `Serialize` and `Deserialize` for enforced strings and passwords, under the feature `serde`.

use alloc::string::{String, ToString};
use core::fmt;

use serde::de::{Deserialize, Deserializer, Error, Visitor};
use serde::ser::{Serialize, Serializer};

use crate::error::of_a_password;
use crate::{Enforced, ErrorKind, StaticProfile};

/// Writes the enforced string. Needs the feature `serde`.
impl<P> Serialize for Enforced<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

/// Reads a string and enforces it. If the profile is one for passwords, errors quote no part of the
/// string. Needs the feature `serde`.
impl<'de, P: StaticProfile> Deserialize<'de> for Enforced<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if P::PROFILE.is_for_passwords {
            return password(deserializer, |text| {
                Self::new(text).map_err(|error| error.kind())
            });
        }
        Self::new(&String::deserialize(deserializer)?).map_err(Error::custom)
    }
}

/// From a string, which it enforces with [`OpaqueString`](crate::OpaqueString). No error holds any of
/// the input. Needs the features `serde` and `zeroize`.
///
/// ```
/// let password: precis_profiles::Secret = serde_json::from_str(r#""correct horse""#)?;
/// assert_eq!(password.expose(), "correct horse");
/// # Ok::<(), serde_json::Error>(())
/// ```
#[cfg(feature = "zeroize")]
impl<'de> Deserialize<'de> for crate::Secret {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        password(deserializer, |text| {
            text.parse::<Self>().map_err(|error| error.kind())
        })
    }
}

fn password<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    enforce: fn(&str) -> Result<T, ErrorKind>,
) -> Result<T, D::Error> {
    // Asking for an owned string lets a format hand over its buffer, which can then be wiped.
    match deserializer.deserialize_string(PasswordVisitor(enforce)) {
        Ok(Ok(password)) => Ok(password),
        Ok(Err(kind)) => Err(Error::custom(of_a_password(kind))),
        Err(error) if is_missing_field(&error) => Err(error),
        // Replace the deserializer's own error, because it may quote the password, as in "invalid
        // type: integer `1234`".
        Err(_) => Err(Error::custom("the password is not a well-formed string")),
    }
}

/// Whether `error` is serde's "missing field". A derived `Deserialize` raises that error through
/// the field's own `deserialize`. It is safe to pass on, since it holds only the field's name.
/// Serde offers no way to recognize it other than by its text.
fn is_missing_field<E: Error>(error: &E) -> bool {
    let [model, message] = [&E::missing_field("FIELD"), error].map(E::to_string);
    model.split_once("FIELD").is_some_and(|(before, after)| {
        !before.is_empty() && message.starts_with(before) && message.ends_with(after)
    })
}

/// Enforces a password as it is read. A refusal is returned as an `Ok` value, so the caller knows
/// that any `Err` came from the data format and may quote the password.
struct PasswordVisitor<T>(fn(&str) -> Result<T, ErrorKind>);

impl<T> Visitor<'_> for PasswordVisitor<T> {
    type Value = Result<T, ErrorKind>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(self.0(text))
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(str::from_utf8(bytes).map_err(E::custom)?)
    }

    #[cfg(feature = "zeroize")]
    fn visit_string<E: Error>(self, text: String) -> Result<Self::Value, E> {
        self.visit_str(&zeroize::Zeroizing::new(text))
    }

    #[cfg(feature = "zeroize")]
    fn visit_byte_buf<E: Error>(self, bytes: alloc::vec::Vec<u8>) -> Result<Self::Value, E> {
        self.visit_bytes(&zeroize::Zeroizing::new(bytes))
    }
}
