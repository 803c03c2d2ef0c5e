//! The conversions that make a [`Secret`] under the profile for passwords.

use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;

use zeroize::Zeroizing;

use crate::{ErrorKind, OpaqueString, Profile, Secret, SecretError};

/// Enforces [`OpaqueString`].
impl FromStr for Secret {
    type Err = SecretError;

    fn from_str(input: &str) -> Result<Self, SecretError> {
        OpaqueString.enforce_secret(input)
    }
}

/// Enforces [`OpaqueString`], and wipes the string whether it is accepted or refused.
impl TryFrom<String> for Secret {
    type Error = SecretError;

    fn try_from(input: String) -> Result<Self, SecretError> {
        input.into_bytes().try_into()
    }
}

/// Enforces [`OpaqueString`] on UTF-8, and wipes the bytes whether they are accepted or refused.
impl TryFrom<Vec<u8>> for Secret {
    type Error = SecretError;

    fn try_from(input: Vec<u8>) -> Result<Self, SecretError> {
        Zeroizing::new(input).as_slice().try_into()
    }
}

/// Enforces [`OpaqueString`] on UTF-8. Other bytes are [`ErrorKind::Malformed`].
///
/// ```
/// use precis_profiles::{ErrorKind, Secret};
///
/// let latin_1: &[u8] = b"caf\xE9";
/// assert_eq!(Secret::try_from(latin_1).unwrap_err().kind(), ErrorKind::Malformed);
/// ```
impl TryFrom<&[u8]> for Secret {
    type Error = SecretError;

    fn try_from(input: &[u8]) -> Result<Self, SecretError> {
        str::from_utf8(input)
            .map_err(|_| SecretError(ErrorKind::Malformed))?
            .parse()
    }
}
