//! Defences against a valid name that impersonates another (RFC 8264 §12.5, UTS #39).
//!
//! ```
//! use precis_profiles::UsernameCaseMapped;
//! use precis_spoof::{LookAlikeKeys, ScriptPolicy};
//!
//! let taken = LookAlikeKeys::new(UsernameCaseMapped, "juliet")?;
//! let wanted = LookAlikeKeys::new(UsernameCaseMapped, "Ju1iet")?;
//! assert!(wanted.overlaps(&taken));
//!
//! let error = ScriptPolicy::new().check("p\u{430}ul").unwrap_err();
//! assert_eq!(error.script().unwrap().name(), "Cyrillic");
//! # Ok::<(), precis_profiles::Error>(())
//! ```

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod cache;
mod keys;
mod mixing;
mod policy;
mod restriction;
mod script;

pub use keys::LookAlikeKeys;
pub use mixing::is_mixed_script;
pub use policy::{Mixing, PolicyError, PolicyErrorKind, ScriptPolicy, is_blank};
pub use precis_profiles;
pub use restriction::{RestrictionLevel, restriction_level};
pub use script::{Script, UnknownScript, scripts};

/// The version of Unicode behind the look-alike keys. Store it with them: when
/// it changes, they must be computed again.
pub const UNICODE_VERSION: (u8, u8, u8) = {
    let (major, minor, update) = unicode_security::UNICODE_VERSION;
    (major as u8, minor as u8, update as u8)
};
