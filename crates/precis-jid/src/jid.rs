//! An enforced address.

use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use crate::{Error, Parts, enforcement};

/// Three parts and two separators.
const MAX_LEN: usize = 3 * enforcement::MAX_PART_LEN + 2;

/// A valid XMPP address in its enforced form. Two are equal if their strings are.
///
/// | Part | Rules |
/// | --- | --- |
/// | localpart | UsernameCaseMapped, without `" & ' / : < > @` |
/// | domainpart | An IDNA2008 name, mapped, in Unicode form and without a final dot; an IPv4 address; or an IPv6 address in brackets, lowercased |
/// | resourcepart | OpaqueString |
///
/// Each part has 1 to 1023 bytes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Jid {
    text: String,
    domain_start: usize,
    domain_end: usize,
}

impl Jid {
    /// Enforces each part. An error's offset is in the address that they would spell.
    ///
    /// ```
    /// use precis_jid::{Jid, Parts};
    ///
    /// let bare: Jid = "juliet@example.com".parse()?;
    /// let full = Jid::from_parts(Parts { resourcepart: Some("♚"), ..bare.parts() })?;
    /// assert_eq!(full.as_str(), "juliet@example.com/♚");
    /// # Ok::<(), precis_jid::Error>(())
    /// ```
    pub fn from_parts(parts: Parts<'_>) -> Result<Self, Error> {
        let with_separator = |part: Option<&str>| part.map_or(0, |part| part.len() + 1);
        let given_start = with_separator(parts.localpart);
        let given_end = given_start + parts.domainpart.len();
        // Overlong input is about to be refused, and must not be allocated for.
        let mut text =
            String::with_capacity((given_end + with_separator(parts.resourcepart)).min(MAX_LEN));
        if let Some(localpart) = parts.localpart {
            enforcement::localpart(localpart, &mut text)?;
            text.push('@');
        }
        let domain_start = text.len();
        enforcement::domainpart(parts.domainpart, given_start, &mut text)?;
        let domain_end = text.len();
        if let Some(resourcepart) = parts.resourcepart {
            text.push('/');
            enforcement::resourcepart(resourcepart, given_end + 1, &mut text)?;
        }
        Ok(Jid {
            text,
            domain_start,
            domain_end,
        })
    }

    /// The whole address.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// What stands before the `@`, if there is one.
    pub fn localpart(&self) -> Option<&str> {
        self.text[..self.domain_start].strip_suffix('@')
    }

    /// The domain name or IP address.
    pub fn domainpart(&self) -> &str {
        &self.text[self.domain_start..self.domain_end]
    }

    /// What stands after the `/`, if there is one.
    pub fn resourcepart(&self) -> Option<&str> {
        self.text[self.domain_end..].strip_prefix('/')
    }

    /// All three parts.
    pub fn parts(&self) -> Parts<'_> {
        Parts {
            localpart: self.localpart(),
            domainpart: self.domainpart(),
            resourcepart: self.resourcepart(),
        }
    }

    /// The address without its resourcepart, as a string.
    pub fn bare(&self) -> &str {
        &self.text[..self.domain_end]
    }

    /// The address without its resourcepart.
    #[must_use]
    pub fn to_bare(&self) -> Jid {
        Jid {
            text: self.bare().into(),
            ..*self
        }
    }
}

impl FromStr for Jid {
    type Err = Error;

    fn from_str(address: &str) -> Result<Self, Error> {
        Self::from_parts(Parts::split(address))
    }
}

impl AsRef<str> for Jid {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

impl From<Jid> for String {
    fn from(jid: Jid) -> String {
        jid.text
    }
}

impl fmt::Display for Jid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Jid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Jid({:?})", self.text)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Jid {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Jid {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}
