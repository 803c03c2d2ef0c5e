//! XMPP addresses (RFC 7622).
//!
//! ```
//! use precis_jid::Jid;
//!
//! let jid: Jid = "Juliet@xn--bcher-kva.Example./Balcony".parse()?;
//! assert_eq!(jid.as_str(), "juliet@bücher.example/Balcony");
//! assert_eq!(jid.localpart(), Some("juliet"));
//! assert_eq!(jid.to_bare().as_str(), "juliet@bücher.example");
//! # Ok::<(), precis_jid::Error>(())
//! ```
//!
//! The crate needs an allocator but no `std`. (A debug build for a target that has
//! `std` links it all the same, through ICU4X's `icu_provider`.)
//!
//! With the `serde` feature a [`Jid`]
//! serializes as a string, and deserializing enforces.

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

extern crate alloc;

mod enforcement;
mod error;
mod jid;
mod parts;

pub use error::{Error, ErrorKind};
pub use jid::Jid;
pub use parts::Parts;
pub use {precis_idna, precis_profiles};
