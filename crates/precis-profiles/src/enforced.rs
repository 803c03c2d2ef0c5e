//! Strings that carry the proof that they were enforced.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Deref;
use core::str::FromStr;

use crate::{Error, Profile, StaticProfile};

/// A string that profile `P` has enforced. There is no other way to make one.
///
/// It derefs to the enforced string, and compares, orders and hashes by that
/// string's comparison key. So it serves as a map key while a nickname keeps
/// its case for display.
///
/// ```
/// use std::collections::HashSet;
/// use precis_profiles::{Enforced, Nickname};
///
/// let mut room = HashSet::<Enforced<Nickname>>::new();
/// room.insert(" St  Peter".parse()?);
///
/// let taken = room.get(&"st peter".parse()?).unwrap();
/// assert_eq!(taken.as_str(), "St Peter");
/// # Ok::<(), precis_profiles::Error>(())
/// ```
///
/// **Outside this type, use the [`comparison_key`](Self::comparison_key).** `Kim` and `KIM` are one
/// nickname, but their [`as_str`](Self::as_str) differs, so a unique index on that string takes
/// both. Store `as_str()` to show, and put the unique index on a column that holds the key.
///
/// A map with `Enforced` keys cannot be searched by a `&str`. Parse the string first, as above, or
/// key the map by the comparison key:
///
/// ```
/// use std::collections::HashMap;
/// use precis_profiles::{Enforced, Nickname, Profile};
///
/// let kim: Enforced<Nickname> = "Kim".parse()?;
/// let room = HashMap::from([(kim.comparison_key().to_owned(), kim)]);
/// assert_eq!(room[&*Nickname.comparison_key("KIM")?].as_str(), "Kim");
/// # Ok::<(), precis_profiles::Error>(())
/// ```
///
/// `P` is a stock profile, or a [`StaticProfile`] of your own, such as one with a limit on length.
///
/// With the feature `serde` it serializes as a string, and deserializing enforces.
///
/// **An `Enforced<OpaqueString>` displays and serializes its password in the clear**,
/// and is not wiped. Only `Debug` and the errors of deserializing hide it. For a password, prefer
/// `Secret`, of the feature `zeroize`.
pub struct Enforced<P> {
    text: Box<str>,
    /// The comparison key, or `None` if it is the same as the enforced string.
    key: Option<Box<str>>,
    profile: PhantomData<P>,
}

impl<P: StaticProfile> Enforced<P> {
    /// Enforces `input` and takes the comparison key of the result.
    ///
    /// # Errors
    ///
    /// If either step fails, with the offset in `input`.
    pub fn new(input: &str) -> Result<Self, Error> {
        let (text, key) = const { &P::PROFILE }.enforce_with_key(input)?;
        Ok(Enforced {
            text: Cow::into_owned(text).into(),
            key: key.map(Box::from),
            profile: PhantomData,
        })
    }
}

impl<P> Enforced<P> {
    /// The enforced string, to show. Two equal nicknames can differ in it.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The string that equal values share, for a unique index or as the key of a map.
    pub fn comparison_key(&self) -> &str {
        self.key.as_deref().unwrap_or(&self.text)
    }
}

// Written out because `derive(Clone)` would require the profile type to be `Clone` too.
impl<P> Clone for Enforced<P> {
    fn clone(&self) -> Self {
        Enforced {
            text: self.text.clone(),
            key: self.key.clone(),
            profile: PhantomData,
        }
    }
}

impl<P: StaticProfile> FromStr for Enforced<P> {
    type Err = Error;

    fn from_str(input: &str) -> Result<Self, Error> {
        Self::new(input)
    }
}

/// ```
/// use precis_profiles::{Enforced, Nickname};
///
/// assert_eq!(Enforced::<Nickname>::try_from(" Kim")?, String::from("kim").try_into()?);
/// # Ok::<(), precis_profiles::Error>(())
/// ```
impl<P: StaticProfile> TryFrom<&str> for Enforced<P> {
    type Error = Error;

    fn try_from(input: &str) -> Result<Self, Error> {
        Self::new(input)
    }
}

impl<P: StaticProfile> TryFrom<String> for Enforced<P> {
    type Error = Error;

    fn try_from(input: String) -> Result<Self, Error> {
        Self::new(&input)
    }
}

impl<P> From<Enforced<P>> for String {
    fn from(enforced: Enforced<P>) -> String {
        enforced.text.into()
    }
}

impl<P> Deref for Enforced<P> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl<P> AsRef<str> for Enforced<P> {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

impl<P> PartialEq for Enforced<P> {
    fn eq(&self, other: &Self) -> bool {
        self.comparison_key() == other.comparison_key()
    }
}

impl<P> Eq for Enforced<P> {}

impl<P> PartialOrd for Enforced<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P> Ord for Enforced<P> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.comparison_key().cmp(other.comparison_key())
    }
}

impl<P> Hash for Enforced<P> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.comparison_key().hash(state);
    }
}

impl<P> fmt::Display for Enforced<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl<P: StaticProfile> fmt::Debug for Enforced<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if P::PROFILE.is_for_passwords {
            f.write_str("Enforced(..)")
        } else {
            write!(f, "Enforced({:?})", self.text)
        }
    }
}
