//! The profiles that RFC 8265 and RFC 8266 define.

use crate::engine::{Operation, RulesRef, Sealed};
use crate::options::{CaseMapping, Directionality, Normalization, Spaces, Trimming, Width};
use crate::profile::Profile;
use crate::{FreeformClass, IdentifierClass, ProfileBuilder};

/// Usernames in which case does not matter (RFC 8265 §3.3).
///
/// It lowercases, which leaves a few names apart from their capitals, such as `Strauß` and
/// `STRAUSS`. [`CaseMapping::Fold`] joins those.
///
/// ```
/// use precis_profiles::{Profile, UsernameCaseMapped};
///
/// assert_eq!(UsernameCaseMapped.enforce("ΟΔΟΣ")?, "οδος");
/// assert!(UsernameCaseMapped.enforce("foo bar").is_err());
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct UsernameCaseMapped;

impl UsernameCaseMapped {
    /// This profile's choices, to start a custom profile from.
    pub const fn builder() -> ProfileBuilder<'static> {
        UsernameCasePreserved::builder().case_mapping(CaseMapping::Lowercase)
    }
}

/// Usernames in which case matters (RFC 8265 §3.4).
///
/// ```
/// use precis_profiles::{Profile, UsernameCasePreserved};
///
/// assert_eq!(UsernameCasePreserved.enforce("Ｊuliet")?, "Juliet");
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct UsernameCasePreserved;

impl UsernameCasePreserved {
    /// This profile's choices, to start a custom profile from.
    pub const fn builder() -> ProfileBuilder<'static> {
        ProfileBuilder::new(IdentifierClass)
            .width(Width::Map)
            .directionality(Directionality::BidiRule)
    }
}

/// Passwords and other opaque strings (RFC 8265 §4.2).
///
/// Enforce a password at sign-up and at login, and hash the result. Prefer `enforce_secret`,
/// of the feature `zeroize`: it wipes its memory, and its error holds none of the password.
///
/// - Only composition and the kind of space are ignored. `’` and `'` are two passwords.
/// - Some visible characters are refused, such as `·` anywhere but between two `l`.
/// - The result can be longer than the input, so measure a hash's limit on the result.
///
/// "Passwords" in `docs/profiles.md` has the details.
///
/// ```
/// use precis_profiles::{OpaqueString, Profile};
///
/// assert_eq!(OpaqueString.enforce("Jack\u{1680}of ♦s")?, "Jack of ♦s");
/// assert!(!OpaqueString.compare("it’s", "it's")?);
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct OpaqueString;

impl OpaqueString {
    /// This profile's choices, to start a custom profile from.
    pub const fn builder() -> ProfileBuilder<'static> {
        ProfileBuilder::new(FreeformClass).spaces(Spaces::MapToAscii)
    }
}

/// Nicknames and display names (RFC 8266 §2). Enforcement keeps case, and
/// comparison ignores it.
///
/// ```
/// use precis_profiles::{Nickname, Profile};
///
/// assert_eq!(Nickname.enforce(" Richard  Ⅳ ")?, "Richard IV");
/// assert_eq!(Nickname.comparison_key("Richard IV")?, "richard iv");
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Nickname;

impl Nickname {
    /// This profile's choices, to start a custom profile from.
    pub const fn builder() -> ProfileBuilder<'static> {
        ProfileBuilder::new(FreeformClass)
            .spaces(Spaces::MapToAscii)
            .trimming(Trimming::EndsAndRuns)
            .case_mapping_for_comparison(CaseMapping::Lowercase)
            .normalization(Normalization::Nfkc)
    }
}

/// One of the four profiles of the RFCs, which is what [`Enforced`](crate::Enforced) takes.
pub trait StockProfile: Profile + Copy + Default {
    /// Whether its strings must stay out of `Debug` output.
    #[doc(hidden)]
    const SECRET: bool;
}

macro_rules! stock_profile {
    ($profile:ident, secret: $secret:literal) => {
        impl Sealed for $profile {
            #[inline]
            fn rules(&self, operation: Operation) -> RulesRef<'_> {
                // A constant, so that the compiler drops the rules that it lacks.
                const { &$profile::builder().build() }.rules(operation)
            }
        }

        impl Profile for $profile {}

        impl StockProfile for $profile {
            const SECRET: bool = $secret;
        }
    };
}

stock_profile!(UsernameCaseMapped, secret: false);
stock_profile!(UsernameCasePreserved, secret: false);
stock_profile!(OpaqueString, secret: true);
stock_profile!(Nickname, secret: false);
