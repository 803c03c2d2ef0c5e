//! The conversions that make a [`Secret`] under the profile for passwords.

use core::str::FromStr;

use crate::{OpaqueString, Profile, Secret, SecretError};

/// Enforces [`OpaqueString`].
impl FromStr for Secret {
    type Err = SecretError;

    fn from_str(input: &str) -> Result<Self, SecretError> {
        OpaqueString.enforce_secret(input)
    }
}
