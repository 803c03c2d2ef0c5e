//! Writes and reads the derived properties by the names that IANA's tables give them.

use core::fmt;
use core::str::FromStr;

use crate::{DerivedProperty, IdnaProperty};

impl DerivedProperty {
    const fn name(self) -> &'static str {
        match self {
            Self::Pvalid => "PVALID",
            Self::FreePval => "ID_DIS or FREE_PVAL",
            Self::ContextJ => "CONTEXTJ",
            Self::ContextO => "CONTEXTO",
            Self::Disallowed => "DISALLOWED",
            Self::Unassigned => "UNASSIGNED",
        }
    }
}

impl fmt::Display for DerivedProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for IdnaProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        DerivedProperty::from(*self).fmt(f)
    }
}

/// Reads exactly what `Display` writes.
///
/// ```
/// use precis_core::DerivedProperty;
///
/// assert_eq!("CONTEXTO".parse(), Ok(DerivedProperty::ContextO));
/// ```
impl FromStr for DerivedProperty {
    type Err = UnknownProperty;

    fn from_str(text: &str) -> Result<Self, UnknownProperty> {
        if text == Self::FreePval.name() {
            return Ok(Self::FreePval);
        }
        let shared = text.parse::<IdnaProperty>();
        shared
            .map(Self::from)
            .map_err(|_| UnknownProperty { is_of_precis: true })
    }
}

/// The values of IDNA2008, which PRECIS has too.
const IDNA_VALUES: [IdnaProperty; 5] = [
    IdnaProperty::Pvalid,
    IdnaProperty::ContextJ,
    IdnaProperty::ContextO,
    IdnaProperty::Disallowed,
    IdnaProperty::Unassigned,
];

/// Reads exactly what `Display` writes.
impl FromStr for IdnaProperty {
    type Err = UnknownProperty;

    fn from_str(text: &str) -> Result<Self, UnknownProperty> {
        let is_named = |&value: &Self| DerivedProperty::from(value).name() == text;
        let found = IDNA_VALUES.into_iter().find(is_named);
        found.ok_or(UnknownProperty {
            is_of_precis: false,
        })
    }
}

/// A text that names no value of a derived property. Its message lists those there are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct UnknownProperty {
    is_of_precis: bool,
}

impl fmt::Display for UnknownProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let added = self.is_of_precis.then_some(DerivedProperty::FreePval);
        let mut before = "unknown derived property; the known ones are";
        for value in IDNA_VALUES.into_iter().map(Into::into).chain(added) {
            write!(f, "{before} \"{value}\"")?;
            before = ",";
        }
        Ok(())
    }
}

impl core::error::Error for UnknownProperty {}
