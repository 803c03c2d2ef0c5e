//! Versions of Unicode, and which of them assigned a code point.

use core::fmt;
use core::str::FromStr;

use crate::internal::padding::pad;
use crate::internal::trie::LAST_CODE_POINT;
use crate::tables::age::{RUNS, VERSION, VERSIONS};

/// The version of Unicode that the tables hold, in the form of [`char::UNICODE_VERSION`].
pub const UNICODE_VERSION: (u8, u8, u8) = VERSION;

/// A version of Unicode that assigned characters, from 1.1 to [`LATEST`](Self::LATEST).
///
/// ```
/// use precis_core::UnicodeVersion;
///
/// let version: UnicodeVersion = "6.3".parse()?;
/// assert!(version < UnicodeVersion::LATEST);
/// assert!("6.4".parse::<UnicodeVersion>().is_err());
/// # Ok::<(), precis_core::UnknownVersion>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnicodeVersion(pub(crate) u8, pub(crate) u8);

impl UnicodeVersion {
    /// The version that the tables hold.
    pub const LATEST: Self = Self(VERSION.0, VERSION.1);

    /// The version `major`.`minor`, if it is a known one.
    pub const fn new(major: u8, minor: u8) -> Option<Self> {
        let mut rest = VERSIONS.as_slice();
        while let [version, later @ ..] = rest {
            if version.0 == major && version.1 == minor {
                return Some(*version);
            }
            rest = later;
        }
        None
    }

    /// The known versions, oldest first.
    pub const fn known() -> &'static [Self] {
        &VERSIONS
    }

    /// Whether a later version assigned `code_point`. A repertoire of this version
    /// counts such a code point as unassigned.
    ///
    /// ```
    /// let version: precis_core::UnicodeVersion = "6.3".parse()?;
    /// assert!(version.predates('🦄') && !version.predates('é'));
    /// # Ok::<(), precis_core::UnknownVersion>(())
    /// ```
    #[must_use]
    pub fn predates(self, code_point: impl Into<u32>) -> bool {
        age_u32(code_point.into()) > Some(self)
    }

    /// The 6 of 6.3.
    pub const fn major(self) -> u8 {
        self.0
    }

    /// The 3 of 6.3.
    pub const fn minor(self) -> u8 {
        self.1
    }
}

/// The version that assigned `c`, or `None` if none has.
///
/// ```
/// use precis_core::{UnicodeVersion, age};
///
/// assert_eq!(age('🦄'), UnicodeVersion::new(8, 0));
/// assert_eq!(age('\u{378}'), None);
/// ```
pub const fn age(c: char) -> Option<UnicodeVersion> {
    age_u32(c as u32)
}

/// [`age`] for any code point, surrogates included. `None` above U+10FFFF.
pub const fn age_u32(code_point: u32) -> Option<UnicodeVersion> {
    if code_point > LAST_CODE_POINT {
        return None;
    }
    match RUNS.get(code_point) {
        place if place < VERSIONS.len() => Some(VERSIONS[place]),
        _ => None,
    }
}

impl fmt::Display for UnicodeVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("{}.{}", self.0, self.1))
    }
}

/// Reads `15.0`, and also `15` and `15.0.0`.
impl FromStr for UnicodeVersion {
    type Err = UnknownVersion;

    fn from_str(text: &str) -> Result<Self, UnknownVersion> {
        let mut numbers = text.splitn(3, '.').map(str::parse::<u8>);
        let mut next = || numbers.next().unwrap_or(Ok(0));
        match (next(), next(), next()) {
            (Ok(major), Ok(minor), Ok(0)) => Self::new(major, minor).ok_or(UnknownVersion),
            _ => Err(UnknownVersion),
        }
    }
}

/// A text that names no [`UnicodeVersion`]. Its message lists those there are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownVersion;

impl fmt::Display for UnknownVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut before = "unknown Unicode version; the known ones are";
        for version in &VERSIONS {
            write!(f, "{before} {version}")?;
            before = ",";
        }
        Ok(())
    }
}

impl core::error::Error for UnknownVersion {}
