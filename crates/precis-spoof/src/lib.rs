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

mod display_order;
mod drawn;
mod earlier_keys;
mod error;
mod ink;
mod keys;
mod marks;
mod mixing;
mod numbers;
mod policy;
mod readings;
mod restriction;
mod script;

#[doc(hidden)]
pub mod internal;

pub use error::{PolicyError, PolicyErrorKind};
pub use keys::LookAlikeKeys;
pub use marks::{MarkFault, check_marks};
pub use mixing::is_mixed_script;
pub use numbers::check_numbers;
pub use policy::{Mixing, ScriptPolicy, is_blank};
pub use precis_profiles;
pub use restriction::{RestrictionLevel, restriction_level};
pub use script::{Script, UnknownScript, scripts};

/// Raise it whenever a look-alike key changes. The test in `drawn/revision.rs` fails until you do.
const LOOK_ALIKE_KEY_REVISION: u32 = 4;

/// The version of the look-alike keys. Store it with them, and renew them when it changes, as
/// [`LookAlikeKeys`] says.
///
/// It changes when this crate's Unicode data does, or to correct a wrong key. No update
/// of a dependency changes a key.
pub const KEY_VERSION: u32 = {
    let (major, minor, update) = UNICODE_VERSION;
    ((LOOK_ALIKE_KEY_REVISION * 100 + major as u32) * 100 + minor as u32) * 100 + update as u32
};

/// The version of Unicode behind the look-alike keys.
pub const UNICODE_VERSION: (u8, u8, u8) = precis_core::UNICODE_VERSION;
