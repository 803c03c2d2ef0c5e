//! The PRECIS derived property and its categories: RFC 8264 §8 and §9.

use core::fmt;

use crate::internal::padding::pad;
use crate::internal::trie::LAST_CODE_POINT;
use crate::tables::properties::{INDEX, PRECIS};

/// Where PRECIS allows a code point (RFC 8264 §8). Displays and parses as in IANA's table.
///
/// To learn whether a character is allowed, ask [`in_identifier_class`](Self::in_identifier_class)
/// or [`in_freeform_class`](Self::in_freeform_class). Comparing with `Pvalid` would refuse `col·la`,
/// and the Persian names that hold a joiner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DerivedProperty {
    /// `PVALID`: allowed in every string class.
    Pvalid,
    /// `ID_DIS or FREE_PVAL`: allowed in the FreeformClass only.
    FreePval,
    /// `CONTEXTJ`: a join control, allowed where its contextual rule says so.
    ContextJ,
    /// `CONTEXTO`: any other character that needs a contextual rule.
    ContextO,
    /// `DISALLOWED`: allowed in no string class.
    Disallowed,
    /// `UNASSIGNED`: not a character in [`UNICODE_VERSION`](crate::UNICODE_VERSION).
    Unassigned,
}

impl DerivedProperty {
    /// Whether the IdentifierClass, which is for usernames, allows it at least in some places
    /// (RFC 8264 §4.2): `PVALID`, `CONTEXTJ` or `CONTEXTO`.
    ///
    /// ```
    /// use precis_core::derived_property;
    ///
    /// assert!("col·la".chars().all(|c| derived_property(c).in_identifier_class()));
    /// assert!(!derived_property(' ').in_identifier_class());
    /// ```
    #[inline]
    #[must_use]
    pub const fn in_identifier_class(self) -> bool {
        matches!(self, Self::Pvalid) || self.is_contextual()
    }

    /// Whether the FreeformClass, which is for passwords and nicknames, allows it at least in some
    /// places (RFC 8264 §4.3): what the IdentifierClass allows, or `FREE_PVAL`.
    ///
    /// ```
    /// use precis_core::derived_property;
    ///
    /// assert!(derived_property(' ').in_freeform_class());
    /// assert!(!derived_property('\t').in_freeform_class());
    /// ```
    #[inline]
    #[must_use]
    pub const fn in_freeform_class(self) -> bool {
        matches!(self, Self::FreePval) || self.in_identifier_class()
    }

    /// Whether its neighbours decide where it may stand: `CONTEXTJ` or `CONTEXTO`. The crate
    /// `precis-context` has those rules, and `precis-classes` applies them to a string.
    ///
    /// ```
    /// assert!(precis_core::derived_property('·').is_contextual());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_contextual(self) -> bool {
        matches!(self, Self::ContextJ | Self::ContextO)
    }
}

/// The category that decides a code point's [`DerivedProperty`]: the first that
/// holds it, in the order of RFC 8264 §8. Displays as the RFC names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Category {
    /// Listed with a value of its own (§9.6).
    Exceptions,
    /// Pinned to the value that an earlier Unicode gave it (§9.7).
    BackwardCompatible,
    /// Not assigned (§9.10).
    Unassigned,
    /// Printable ASCII other than the space (§9.11).
    Ascii7,
    /// The zero width joiner and non-joiner (§9.8).
    JoinControl,
    /// Conjoining Hangul jamo (§9.9).
    OldHangulJamo,
    /// Default ignorable code points and noncharacters (§9.13).
    PrecisIgnorableProperties,
    /// Control characters (§9.12).
    Controls,
    /// Changed by NFKC (§9.17).
    HasCompat,
    /// Letters, marks and decimal digits (§9.1).
    LetterDigits,
    /// Titlecase letters, other numbers and enclosing marks (§9.18).
    OtherLetterDigits,
    /// Spaces (§9.14).
    Spaces,
    /// Symbols (§9.15).
    Symbols,
    /// Punctuation (§9.16).
    Punctuation,
    /// In no category, such as private use and surrogate code points.
    Other,
}

/// The PRECIS derived property of `c` (RFC 8264 §8), in constant time.
///
/// ```
/// use precis_core::{DerivedProperty, derived_property};
///
/// const SPACE: DerivedProperty = derived_property(' ');
/// assert_eq!(SPACE.to_string(), "ID_DIS or FREE_PVAL");
/// ```
#[inline]
pub const fn derived_property(c: char) -> DerivedProperty {
    PRECIS[INDEX.get(c as u32) as usize].0
}

/// The category that decides [`derived_property`] for `c`, in constant time.
///
/// ```
/// use precis_core::{Category, category};
///
/// assert_eq!(category('Ⅳ'), Category::HasCompat);
/// ```
#[inline]
pub const fn category(c: char) -> Category {
    PRECIS[INDEX.get(c as u32) as usize].1
}

/// [`derived_property`] for any code point, surrogates included. `None` above U+10FFFF.
///
/// ```
/// use precis_core::{DerivedProperty, derived_property_u32};
///
/// assert_eq!(derived_property_u32(0xD800), Some(DerivedProperty::Disallowed));
/// assert_eq!(derived_property_u32(0x11_0000), None);
/// ```
#[inline]
pub const fn derived_property_u32(code_point: u32) -> Option<DerivedProperty> {
    match code_point {
        0..=LAST_CODE_POINT => Some(PRECIS[INDEX.get(code_point) as usize].0),
        _ => None,
    }
}

/// [`category`] for any code point, surrogates included. `None` above U+10FFFF.
#[inline]
pub const fn category_u32(code_point: u32) -> Option<Category> {
    match code_point {
        0..=LAST_CODE_POINT => Some(PRECIS[INDEX.get(code_point) as usize].1),
        _ => None,
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ascii7 => f.pad("ASCII7"),
            _ => pad(f, format_args!("{self:?}")),
        }
    }
}
