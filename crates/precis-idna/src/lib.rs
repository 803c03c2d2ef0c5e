//! IDNA2008 labels and domain names (RFC 5890 to 5893), without the leniency of UTS #46.
//!
//! ```
//! use precis_idna::{Idna, Mapping, to_ascii, to_unicode};
//!
//! assert_eq!(to_ascii("faß.de")?, "xn--fa-hia.de");
//! assert_eq!(to_unicode("xn--bcher-kva.example.")?, "bücher.example.");
//! assert!(to_ascii("☃.example").is_err());
//!
//! let typed = Idna::new().mapping(Mapping::Rfc5895);
//! assert_eq!(typed.to_ascii("Bücher。example")?, "xn--bcher-kva.example");
//! # Ok::<(), precis_idna::Error>(())
//! ```
//!
//! The crate needs an allocator but no `std`. (A debug build for a target that has
//! `std` links it all the same, through ICU4X's `icu_provider`.)

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

extern crate alloc;

mod domain;
mod error;
#[doc(hidden)]
pub mod internal;
mod label;
mod mapping;
mod nfc;
mod punycode;

use alloc::borrow::Cow;

pub use error::{Error, ErrorKind};
pub use precis_context::{BidiCondition, ContextRule};
pub use precis_core::IdnaCategory;

use domain::{Form, Unit};

/// Which of RFC 5891's two sets of tests applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// Every test (§4.2).
    #[default]
    Registration,
    /// Also lets through a hyphen at either end of a label, and CONTEXTO
    /// characters anywhere (§5.4). The Bidi Rule still applies.
    Lookup,
}

/// What is done to the input before it is tested.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mapping {
    /// An all-ASCII label is lowercased, and any other is taken as it is.
    #[default]
    None,
    /// RFC 5895, for what people type: lowercase, width, NFC, and U+3002 to a
    /// full stop. It lowercases a character at a time, so `Σ` always gives `σ`,
    /// and spares characters that IDNA2008 allows, such as Cherokee capitals.
    Rfc5895,
}

/// Validates and converts names under a [`Protocol`] and a [`Mapping`].
///
/// Both directions make the same tests, so a name that one accepts the other
/// does too. In ASCII form a label has at most 63 bytes and a domain at most
/// 253, not counting a final dot, which is kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Idna {
    protocol: Protocol,
    mapping: Mapping,
    allows_reserved_ldh: bool,
}

impl Idna {
    /// Registration rules, and no mapping.
    pub const fn new() -> Self {
        Idna {
            protocol: Protocol::Registration,
            mapping: Mapping::None,
            allows_reserved_ldh: false,
        }
    }

    /// Sets the protocol.
    ///
    /// ```
    /// use precis_idna::{Idna, Protocol};
    ///
    /// assert!(Idna::new().to_ascii("a·b.example").is_err());
    /// assert!(Idna::new().protocol(Protocol::Lookup).to_ascii("a·b.example").is_ok());
    /// ```
    #[must_use]
    pub const fn protocol(self, protocol: Protocol) -> Self {
        Idna { protocol, ..self }
    }

    /// Sets the mapping.
    #[must_use]
    pub const fn mapping(self, mapping: Mapping) -> Self {
        Idna { mapping, ..self }
    }

    /// A valid domain with each U-label turned into its A-label. Borrowed if that is the input.
    #[inline]
    pub fn to_ascii(self, domain: &str) -> Result<Cow<'_, str>, Error> {
        domain::convert(self, domain, Unit::Domain, Form::Ascii)
    }

    /// A valid domain with each A-label turned into its U-label. Borrowed if that is the input.
    #[inline]
    pub fn to_unicode(self, domain: &str) -> Result<Cow<'_, str>, Error> {
        domain::convert(self, domain, Unit::Domain, Form::Unicode)
    }

    /// [`to_ascii`](Self::to_ascii) for one label, in which a dot is disallowed.
    ///
    /// ```
    /// use precis_idna::Idna;
    ///
    /// assert_eq!(Idna::new().label_to_ascii("bücher")?, "xn--bcher-kva");
    /// assert!(Idna::new().label_to_ascii("a.b").is_err());
    /// # Ok::<(), precis_idna::Error>(())
    /// ```
    pub fn label_to_ascii(self, label: &str) -> Result<Cow<'_, str>, Error> {
        domain::convert(self, label, Unit::Label, Form::Ascii)
    }

    /// [`to_unicode`](Self::to_unicode) for one label, in which a dot is disallowed.
    pub fn label_to_unicode(self, label: &str) -> Result<Cow<'_, str>, Error> {
        domain::convert(self, label, Unit::Label, Form::Unicode)
    }
}

/// [`Idna::to_ascii`] under the registration rules, with no mapping.
#[inline]
pub fn to_ascii(domain: &str) -> Result<Cow<'_, str>, Error> {
    Idna::new().to_ascii(domain)
}

/// [`Idna::to_unicode`] under the registration rules, with no mapping.
#[inline]
pub fn to_unicode(domain: &str) -> Result<Cow<'_, str>, Error> {
    Idna::new().to_unicode(domain)
}
