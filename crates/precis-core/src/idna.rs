//! The IDNA2008 derived property and its categories: RFC 5892 §2 and §3.

use core::fmt;

use crate::DerivedProperty;
use crate::internal::padding::pad;
use crate::internal::trie::LAST_CODE_POINT;
use crate::tables::properties::{IDNA, INDEX};

/// Whether IDNA2008 allows a code point in a label (RFC 5892 §3). Displays and parses as in
/// IANA's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IdnaProperty {
    /// `PVALID`: allowed.
    Pvalid,
    /// `CONTEXTJ`: a join control, allowed where its contextual rule says so.
    ContextJ,
    /// `CONTEXTO`: any other character that needs a contextual rule.
    ContextO,
    /// `DISALLOWED`: never allowed.
    Disallowed,
    /// `UNASSIGNED`: not a character in [`UNICODE_VERSION`](crate::UNICODE_VERSION).
    Unassigned,
}

/// The category that decides a code point's [`IdnaProperty`]: the first that
/// holds it, in the order of RFC 5892 §3. Displays as the RFC names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum IdnaCategory {
    /// Listed with a value of its own (§2.6).
    Exceptions,
    /// Pinned to the value that an earlier Unicode gave it (§2.7).
    BackwardCompatible,
    /// Not assigned (§2.10).
    Unassigned,
    /// The lowercase ASCII letters, the digits and the hyphen (§2.5).
    Ldh,
    /// The zero width joiner and non-joiner (§2.8).
    JoinControl,
    /// Changed by NFKC or by case folding (§2.2).
    Unstable,
    /// Default ignorable code points, white space and noncharacters (§2.3).
    IgnorableProperties,
    /// Musical notation and combining marks for symbols (§2.4).
    IgnorableBlocks,
    /// Conjoining Hangul jamo (§2.9).
    OldHangulJamo,
    /// Letters, marks and decimal digits (§2.1).
    LetterDigits,
    /// In no category, such as symbols and punctuation.
    Other,
}

/// The IDNA2008 derived property of `c` (RFC 5892 §3), in constant time.
///
/// ```
/// use precis_core::{IdnaProperty, idna_property};
///
/// assert_eq!(idna_property('ß'), IdnaProperty::Pvalid);
/// assert_eq!(idna_property('É'), IdnaProperty::Disallowed);
/// ```
#[inline]
pub const fn idna_property(c: char) -> IdnaProperty {
    IDNA[INDEX.get(c as u32) as usize].0
}

/// The category that decides [`idna_property`] for `c`, in constant time.
///
/// ```
/// use precis_core::{IdnaCategory, idna_category};
///
/// assert_eq!(idna_category('É'), IdnaCategory::Unstable);
/// ```
#[inline]
pub const fn idna_category(c: char) -> IdnaCategory {
    IDNA[INDEX.get(c as u32) as usize].1
}

/// [`idna_property`] for any code point, surrogates included. `None` above U+10FFFF.
#[inline]
pub const fn idna_property_u32(code_point: u32) -> Option<IdnaProperty> {
    match code_point {
        0..=LAST_CODE_POINT => Some(IDNA[INDEX.get(code_point) as usize].0),
        _ => None,
    }
}

/// [`idna_category`] for any code point, surrogates included. `None` above U+10FFFF.
#[inline]
pub const fn idna_category_u32(code_point: u32) -> Option<IdnaCategory> {
    match code_point {
        0..=LAST_CODE_POINT => Some(IDNA[INDEX.get(code_point) as usize].1),
        _ => None,
    }
}

/// PRECIS took over IDNA2008's values and added one.
impl From<IdnaProperty> for DerivedProperty {
    fn from(property: IdnaProperty) -> Self {
        match property {
            IdnaProperty::Pvalid => Self::Pvalid,
            IdnaProperty::ContextJ => Self::ContextJ,
            IdnaProperty::ContextO => Self::ContextO,
            IdnaProperty::Disallowed => Self::Disallowed,
            IdnaProperty::Unassigned => Self::Unassigned,
        }
    }
}

impl fmt::Display for IdnaCategory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ldh => f.pad("LDH"),
            _ => pad(f, format_args!("{self:?}")),
        }
    }
}
