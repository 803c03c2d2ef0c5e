//! Preparation, enforcement and comparison (RFC 8264 §3).

use alloc::borrow::Cow;
use alloc::string::String;

use crate::buffer::Scratch;
use crate::engine::{self, Operation, RulesRef, Sealed};
use crate::{Error, Explanation};

/// What can be done with a profile, stock or custom.
///
/// A reference, `Box`, `Rc` or `Arc` of a profile is a profile too, so a service can
/// pick one at start-up:
///
/// ```
/// use precis_profiles::{Nickname, Profile, Separated, UsernameCaseMapped};
///
/// let for_chat = false;
/// let profile: Box<dyn Profile + Send + Sync> =
///     if for_chat { Box::new(Nickname) } else { Box::new(UsernameCaseMapped) };
/// assert_eq!(Separated::new(profile, ' ').enforce("Mona Dale")?, "mona dale");
/// # Ok::<(), precis_profiles::Error>(())
/// ```
///
/// To define a profile, use a [`ProfileBuilder`](crate::ProfileBuilder): this
/// trait cannot be implemented elsewhere.
pub trait Profile: Sealed {
    /// Applies the width mapping rule, if there is one, and checks the string
    /// class (RFC 8265 §3.3.2, §4.2.1; RFC 8266 §2.2).
    ///
    /// **To check a string, call [`enforce`](Self::enforce), in a client too.** This method
    /// checks the class before normalization, so it refuses strings that `enforce` accepts,
    /// such as U+095B and decomposed Hangul.
    ///
    /// ```
    /// use precis_profiles::{Profile, UsernameCaseMapped};
    ///
    /// assert_eq!(UsernameCaseMapped.prepare("Ｊuliet")?, "Juliet");
    /// assert!(UsernameCaseMapped.prepare("\u{95B}").is_err());
    /// assert!(UsernameCaseMapped.enforce("\u{95B}").is_ok());
    /// # Ok::<(), precis_profiles::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the input is too long or empty, or the class or an exclusion refuses a character.
    #[inline]
    fn prepare<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        engine::to_cow(self, Operation::Preparation, input)
    }

    /// Applies all the profile's rules, and gives the string to store (RFC 8264 §7).
    ///
    /// The result is never empty, and enforcing it again changes nothing. Input
    /// that is already in that form comes back borrowed, with no allocation.
    ///
    /// ```
    /// use std::borrow::Cow;
    /// use precis_profiles::{Profile, UsernameCaseMapped};
    ///
    /// assert_eq!(UsernameCaseMapped.enforce("Zoe\u{308}")?, "zoë");
    /// assert!(matches!(UsernameCaseMapped.enforce("zoë")?, Cow::Borrowed(_)));
    /// # Ok::<(), precis_profiles::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the profile refuses the input. [`ErrorKind`](crate::ErrorKind) lists the causes.
    #[inline]
    fn enforce<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        engine::to_cow(self, Operation::Enforcement, input)
    }

    /// Appends the result of [`enforce`](Self::enforce) to `output`, which an
    /// error leaves as it was. With a buffer that is used again, ordinary
    /// strings cost no allocation.
    ///
    /// ```
    /// use precis_profiles::{Profile, UsernameCaseMapped};
    ///
    /// let mut path = String::from("/users/");
    /// UsernameCaseMapped.enforce_into("Zoë", &mut path)?;
    /// assert_eq!(path, "/users/zoë");
    /// # Ok::<(), precis_profiles::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`enforce`](Self::enforce).
    #[inline]
    fn enforce_into(&self, input: &str, output: &mut String) -> Result<(), Error> {
        engine::append(self, Operation::Enforcement, input, output)
    }

    /// The string that [`compare`](Self::compare) compares: the one to index.
    ///
    /// It differs from the enforced string only where case is mapped for comparison
    /// alone, as in [`Nickname`](crate::Nickname). For a name to store, use
    /// [`enforce_with_key`](Self::enforce_with_key), which enforces first.
    ///
    /// ```
    /// use precis_profiles::{Nickname, Profile};
    ///
    /// let stored = Nickname.enforce("St  Peter")?;
    /// assert_eq!(Nickname.comparison_key(&stored)?, "st peter");
    /// # Ok::<(), precis_profiles::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the rules for comparison refuse the input.
    #[inline]
    fn comparison_key<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        engine::to_cow(self, Operation::Comparison, input)
    }

    /// Whether `a` and `b` have the same [`comparison_key`](Self::comparison_key)
    /// (RFC 8265 §3.3.4, RFC 8266 §2.4). If both are refused, the error is `a`'s.
    ///
    /// It allocates nothing as long as each string stays within 256 bytes at every
    /// step, and holds no long run of combining marks. It does not take constant
    /// time: compare passwords by their hashes.
    ///
    /// ```
    /// use precis_profiles::{Profile, UsernameCaseMapped};
    ///
    /// assert!(UsernameCaseMapped.compare("Σ", "σ")?);
    /// assert!(!UsernameCaseMapped.compare("fussball", "fußball")?);
    /// # Ok::<(), precis_profiles::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If either string has no comparison key.
    fn compare(&self, a: &str, b: &str) -> Result<bool, Error> {
        let (mut for_a, mut for_b) = (Scratch::default(), Scratch::default());
        let key_a = engine::in_scratch(self, Operation::Comparison, a, &mut for_a)?;
        let key_b = engine::in_scratch(self, Operation::Comparison, b, &mut for_b)?;
        Ok(key_a == key_b)
    }

    /// The enforced string and, where that differs from it, its comparison key:
    /// all that there is to store. An error of either step has its offset in `input`.
    ///
    /// ```
    /// use precis_profiles::{Nickname, Profile, UsernameCaseMapped};
    ///
    /// let (text, key) = Nickname.enforce_with_key("St  Peter")?;
    /// assert_eq!((&*text, key.as_deref()), ("St Peter", Some("st peter")));
    /// assert_eq!(UsernameCaseMapped.enforce_with_key("Zoë")?, ("zoë".into(), None));
    /// # Ok::<(), precis_profiles::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the profile refuses the input, or the result has no comparison key.
    fn enforce_with_key<'a>(
        &self,
        input: &'a str,
    ) -> Result<(Cow<'a, str>, Option<String>), Error> {
        let enforcement = self.rules(Operation::Enforcement);
        let text = self.enforce(input)?;
        if enforcement.choices.case.mapping
            == self.rules(Operation::Comparison).choices.case.mapping
        {
            return Ok((text, None));
        }
        let key = match self.comparison_key(&text) {
            Ok(Cow::Borrowed(_)) => None,
            Ok(Cow::Owned(key)) => Some(key),
            Err(error) => return Err(engine::trace::blame(&enforcement, input, error.0)),
        };
        Ok((text, key))
    }

    /// What [`enforce`](Self::enforce) does to `input`, step by step and character by character.
    #[must_use]
    fn explain<'a>(&self, input: &'a str) -> Explanation<'a> {
        Explanation::new(&self.rules(Operation::Enforcement), input)
    }

    /// The offset in `input` of the character behind the one at `offset` of its enforced
    /// form, to point at a fault that a later check finds there. If no character of that
    /// form begins at `offset`, the answer is some offset in `input` that means nothing.
    ///
    /// ```
    /// use precis_profiles::{Profile, UsernameCaseMapped};
    ///
    /// assert_eq!(UsernameCaseMapped.origin("Ｋim", 1), 3);
    /// ```
    #[must_use]
    fn origin(&self, input: &str, offset: usize) -> usize {
        engine::trace::find_origin(&self.rules(Operation::Enforcement), input, offset)
    }

    /// [`enforce`](Self::enforce) for a password: the result and the working
    /// buffers are wiped, and an error holds nothing of the input. See
    /// [`Secret`](crate::Secret) for what cannot be wiped. Needs the feature `zeroize`.
    ///
    /// ```
    /// use precis_profiles::{OpaqueString, Profile};
    ///
    /// let password = OpaqueString.enforce_secret("correct\u{A0}horse")?;
    /// assert_eq!(password.expose(), "correct horse");
    /// assert_eq!(format!("{password:?}"), "Secret(..)");
    /// # Ok::<(), precis_profiles::SecretError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`enforce`](Self::enforce), with only the kind of the fault.
    #[cfg(feature = "zeroize")]
    fn enforce_secret(&self, input: &str) -> Result<crate::Secret, crate::SecretError> {
        crate::secret::enforce(self, input)
    }
}

/// Implements `Profile` for a reference or a smart pointer, by passing each call to the profile
/// that it points to.
macro_rules! through_pointer {
    ($pointer:ty) => {
        impl<P: Profile + ?Sized> Sealed for $pointer {
            #[inline]
            fn rules(&self, operation: Operation) -> RulesRef<'_> {
                P::rules(self, operation)
            }
        }

        impl<P: Profile + ?Sized> Profile for $pointer {}
    };
}

through_pointer!(&P);
through_pointer!(alloc::boxed::Box<P>);
through_pointer!(alloc::rc::Rc<P>);
#[cfg(target_has_atomic = "ptr")]
through_pointer!(alloc::sync::Arc<P>);
