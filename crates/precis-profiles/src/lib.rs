//! PRECIS profiles: which strings may be usernames, passwords and nicknames, and
//! when two of them are the same (RFC 8264, RFC 8265, RFC 8266).
//!
//! ```
//! use precis_profiles::{ErrorKind, Nickname, OpaqueString, Profile, UsernameCaseMapped};
//!
//! assert_eq!(UsernameCaseMapped.enforce("Ｊuliet")?, "juliet");
//! assert_eq!(OpaqueString.enforce("correct\u{A0}horse")?, "correct horse"); // Or `enforce_secret`.
//! assert!(Nickname.compare("Foo  Bar", "foo bar")?);
//!
//! let error = UsernameCaseMapped.enforce("king♚").unwrap_err();
//! assert_eq!((error.kind(), error.offset()), (ErrorKind::Disallowed, Some(4)));
//! # Ok::<(), precis_profiles::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Handle a string | The methods of [`Profile`] |
//! | Keep a string with the proof that it was enforced | [`Enforced`] |
//! | Show why a string is refused | [`Explanation`] |
//! | Define a profile | [`ProfileBuilder`], and [`OwnedProfile`] for lists read at run time |
//! | Give `Enforced` a limit on length, or any other rule of your own | [`StaticProfile`] |
//! | Enforce the parts of a string each on its own | [`Separated`] |
//!
//! The crate needs an allocator but no `std`. (A debug build for a target that has
//! `std` links it all the same, through ICU4X's `icu_provider`.)
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `zeroize` | `Secret`, a password that is wiped, with `SecretError` and `Profile::enforce_secret` |
//! | `serde` | `Serialize` and `Deserialize` for [`Enforced`], and `Deserialize` for `Secret` |

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::missing_errors_doc)]

extern crate alloc;

mod buffer;
mod builder;
mod choices;
mod enforced;
mod engine;
mod error;
mod explanation;
mod options;
mod owned;
#[cfg(feature = "zeroize")]
mod password;
mod profile;
#[cfg(feature = "zeroize")]
mod secret;
mod separated;
#[cfg(feature = "serde")]
mod serde_impls;
mod steps;
mod stock;

pub use builder::{CustomProfile, ProfileBuilder, StaticProfile};
pub use enforced::Enforced;
pub use error::{Error, ErrorKind};
pub use explanation::{Change, ExplainedCharacter, Explanation};
pub use options::{
    CaseMapping, CharSet, ClassCheck, Directionality, Language, Mapping, Normalization,
    Replacement, Spaces, Trimming, Width,
};
pub use owned::OwnedProfile;
pub use precis_classes::{ClassError, FreeformClass, IdentifierClass, Reason, StringClass};
pub use precis_context::{BidiCondition, ContextRule};
pub use precis_core::{
    Category, DerivedProperty, UNICODE_VERSION, UnicodeVersion, UnknownProperty, UnknownVersion,
};
pub use profile::Profile;
#[cfg(feature = "zeroize")]
pub use secret::{Secret, SecretError};
pub use separated::{Repeats, Separated};
pub use steps::Step;
pub use stock::{Nickname, OpaqueString, StockProfile, UsernameCaseMapped, UsernameCasePreserved};

#[doc(hidden)]
pub mod internal;
