//! One policy for sign-up and login: what to show, what to index, which names to refuse and what to
//! tell the person.
//!
//! ```
//! use precis_policy::{ErrorKind, Policy};
//!
//! let policy = Policy::username();
//!
//! // Sign-up.
//! let name = policy.check("Zoë")?;
//! assert_eq!((name.text(), name.key()), ("Zoë", "zoë"));
//!
//! // Login.
//! assert_eq!(policy.key("ZOE\u{308} ")?, "zoë");
//!
//! // Login, if no account has that login key.
//! assert_eq!(policy.spelling_key("\u{200F}zoë").as_deref(), Some(name.spelling_key()));
//!
//! let error = policy.check("an\u{200B}n").unwrap_err();
//! assert_eq!((error.kind(), error.suggestion()), (ErrorKind::Disallowed, Some("ann")));
//! # Ok::<(), precis_policy::Error>(())
//! ```
//!
//! A [`Policy`] has two halves. *Identity* gives a name its text and its login key, which never
//! changes. *Admission* decides which new names pass. A login does not use admission, so a service
//! can tighten its rules and lock nobody out. [`Name`] describes the three kinds of key.
//!
//! Make a policy of your own with a [`PolicyBuilder`]. With the default feature `toml`, you can
//! also read a policy from a file. `docs/policies.md` describes the file.
//!
//! With the feature `serde`, a [`Policy`] deserializes from the file's keys, and [`Name`] and
//! [`Error`] serialize. A `Name` never deserializes, because a client must not supply a key.

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::missing_errors_doc)]
// So that the compiler finds each place that a new case touches.
#![deny(
    clippy::wildcard_enum_match_arm,
    clippy::match_wildcard_for_single_variants
)]
#![allow(
    clippy::wildcard_in_or_patterns,
    reason = "another crate's enum may gain cases"
)]

mod admission;
mod analysis;
mod base;
mod builder;
mod code;
mod earlier_keys;
mod emoji;
mod error;
#[cfg(feature = "toml")]
mod file;
mod identity;
mod joiners;
#[cfg(any(feature = "toml", feature = "serde"))]
mod keywords;
pub mod limits;
mod look_alikes;
mod message;
mod name;
mod policy;
#[cfg(feature = "serde")]
mod serde_impls;
mod settings;
mod spacing_marks;
mod spelling;
mod stages;
mod suggestion;

pub use analysis::Analysis;
pub use builder::PolicyBuilder;
pub use error::{Error, ErrorKind};
pub use name::Name;
pub use policy::Policy;
pub use precis_core::{UnicodeVersion, UnknownVersion};
pub use precis_spoof::{Script, UnknownScript};
pub use settings::{Base, Case, Characters, LookAlikes, Mixing, PunctuationAt, SettingError};
