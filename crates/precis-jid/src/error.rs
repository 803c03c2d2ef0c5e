//! Why a string is not an address.

/// The leftmost faulty part, and its fault. Offsets are in the whole address.
///
/// ```
/// use precis_jid::{Error, Jid};
///
/// let error = "juliet@example.com/a\tb".parse::<Jid>().unwrap_err();
/// assert!(matches!(error, Error::Resourcepart(_)));
/// assert_eq!(error.kind().as_str(), "disallowed");
/// assert_eq!((error.character(), error.offset()), (Some('\t'), Some(20)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The localpart is not valid.
    #[error("in the localpart, {0}")]
    Localpart(precis_profiles::Error),
    /// The domainpart is not a valid domain name.
    #[error("in the domainpart, {0}")]
    Domainpart(precis_idna::Error),
    /// The domainpart begins with `[` and is not an IPv6 address in brackets.
    #[error("the domainpart begins with a bracket but is not an IPv6 address in brackets")]
    IpLiteral,
    /// The resourcepart is not valid.
    #[error("in the resourcepart, {0}")]
    Resourcepart(precis_profiles::Error),
}

/// The kind of an [`Error`], whichever part has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A profile refuses the localpart or the resourcepart.
    Profile(precis_profiles::ErrorKind),
    /// The domainpart is not a valid domain name.
    Domain(precis_idna::ErrorKind),
    /// The domainpart begins with `[` and is not an IPv6 address in brackets.
    IpLiteral,
}

impl ErrorKind {
    /// A stable name for logs and APIs, such as `disallowed` or `ip_literal`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Profile(kind) => kind.as_str(),
            Self::Domain(kind) => kind.as_str(),
            Self::IpLiteral => "ip_literal",
        }
    }
}

impl Error {
    /// What kind of fault it is.
    pub const fn kind(&self) -> ErrorKind {
        match self {
            Self::Localpart(error) | Self::Resourcepart(error) => ErrorKind::Profile(error.kind()),
            Self::Domainpart(error) => ErrorKind::Domain(error.kind()),
            Self::IpLiteral => ErrorKind::IpLiteral,
        }
    }

    /// The character to blame, if one is.
    pub fn character(&self) -> Option<char> {
        match self {
            Self::Localpart(error) | Self::Resourcepart(error) => error.character(),
            Self::Domainpart(error) => error.character(),
            Self::IpLiteral => None,
        }
    }

    /// That character's byte offset in the address as it was given.
    pub fn offset(&self) -> Option<usize> {
        match self {
            Self::Localpart(error) | Self::Resourcepart(error) => error.offset(),
            Self::Domainpart(error) => error.offset(),
            Self::IpLiteral => None,
        }
    }
}
