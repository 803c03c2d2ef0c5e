//! The profiles that RFC 8265 and RFC 8266 define.

use crate::engine::{Operation, RulesRef, Sealed};
use crate::options::{CaseMapping, Directionality, Normalization, Spaces, Trimming, Width};
use crate::profile::Profile;
use crate::{CustomProfile, FreeformClass, IdentifierClass, ProfileBuilder, StaticProfile};

/// Usernames in which case does not matter (RFC 8265 §3.3).
///
/// It lowercases, which leaves a few names apart from their capitals, such as `Strauß` and
/// `STRAUSS`. [`CaseMapping::Fold`] joins those.
///
/// It takes up to 1 MiB, and any ASCII punctuation. A [`StaticProfile`] shows how to add limits.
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
/// Enforce a password at sign-up and at login, and hash the result. Prefer the type `Secret`,
/// of the feature `zeroize`: it wipes its memory, and its errors hold none of the password.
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
        ProfileBuilder::new(FreeformClass)
            .spaces(Spaces::MapToAscii)
            .for_passwords()
    }
}

/// Nicknames and display names (RFC 8266 §2). Enforcement keeps case, and
/// comparison ignores it.
///
/// **It refuses many emoji**, as in `I ❤️ Rust`, because they hold an invisible variation selector
/// or joiner. For names that people choose to show, use `Policy::display_name` of the crate
/// `precis-policy`, which keeps emoji whole. Or delete the selectors in a custom profile, as below.
///
/// ```
/// use precis_profiles::{CharSet, Mapping, Nickname, Profile};
///
/// assert_eq!(Nickname.enforce(" Richard  Ⅳ ")?, "Richard IV");
/// assert_eq!(Nickname.comparison_key("Richard IV")?, "richard iv");
///
/// assert!(Nickname.enforce("I ❤\u{FE0F} Rust").is_err());
/// let chat = Nickname::builder().mappings(&[Mapping::Delete(CharSet::Chars("\u{FE0F}"))]).build();
/// assert_eq!(chat.enforce("I ❤\u{FE0F} Rust")?, "I ❤ Rust");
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

/// One of the four profiles of the RFCs. Each is both a value with the methods of [`Profile`], and a
/// type for [`Enforced`](crate::Enforced).
pub trait StockProfile: Profile + StaticProfile + Copy + Default {}

macro_rules! stock_profile {
    ($profile:ident) => {
        impl StaticProfile for $profile {
            const PROFILE: CustomProfile<'static> = Self::builder().build();
        }

        impl Sealed for $profile {
            #[inline]
            fn rules(&self, operation: Operation) -> RulesRef<'_> {
                // The `const` block lets the compiler remove the code of rules that this profile
                // lacks.
                const { &Self::PROFILE }.rules(operation)
            }
        }

        impl Profile for $profile {}

        impl StockProfile for $profile {}
    };
}

stock_profile!(UsernameCaseMapped);
stock_profile!(UsernameCasePreserved);
stock_profile!(OpaqueString);
stock_profile!(Nickname);
