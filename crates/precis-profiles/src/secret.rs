//! Enforcement that leaves no copy of a password on the heap.

use alloc::string::String;
use core::fmt;

use zeroize::{ZeroizeOnDrop, Zeroizing};

use crate::ErrorKind;
use crate::buffer::Buffer;
use crate::engine::{self, Location, Operation, Sealed};
use crate::error::of_a_password;

/// An enforced password, wiped when it is dropped. `Debug` shows none of it, and it never
/// serializes. Needs the feature `zeroize`.
///
/// Parsing one, converting a `String` or bytes into one, or deserializing one with the feature
/// `serde`, enforces [`OpaqueString`](crate::OpaqueString). For another profile, call
/// [`enforce_secret`](crate::Profile::enforce_secret).
///
/// ```
/// let password: precis_profiles::Secret = "correct\u{A0}horse".parse()?;
/// assert_eq!(password.expose(), "correct horse");
/// # Ok::<(), precis_profiles::SecretError>(())
/// ```
///
/// Deserialize one at sign-up. At login, deserialize a `String` and convert it in the handler. A
/// refused password then counts as a wrong one, and a hash from before PRECIS still gets its chance.
///
/// A format's own error may quote the password, so ours takes its place. The error then loses its
/// category: `serde_json` reports input that ends inside the password as bad data. A format can
/// also add to our error. `toml` keeps its whole input in every error, and `unwrap` prints that.
///
/// What is not wiped:
///
/// - a borrowed input, which is the caller's;
/// - what a deserializer keeps to itself, such as the buffer in which `serde_json` resolves escapes or
///   reads from a stream, and the error that it makes of a value that is no string;
/// - single characters in registers and on the stack;
/// - ICU4X's normalization buffer, which holds the decomposition of a character and
///   of the combining marks after it. Up to 17 code points it is on the stack. More
///   go to heap memory that is freed as it is, and under NFKC the one character
///   U+FDFA makes 18. ICU4X sees only strings that the table scan cannot map.
#[derive(Clone)]
pub struct Secret(Wiped);

impl Secret {
    /// The enforced password, to hand to a password hash.
    pub fn expose(&self) -> &str {
        self.0.as_str()
    }
}

impl ZeroizeOnDrop for Secret {}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(..)")
    }
}

/// A refused password. It holds the kind of fault and nothing else, so it is safe to log. Needs the
/// feature `zeroize`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", of_a_password(*.0))]
pub struct SecretError(pub(crate) ErrorKind);

impl SecretError {
    /// What kind of fault it is.
    pub const fn kind(&self) -> ErrorKind {
        self.0
    }
}

pub(crate) fn enforce(
    profile: &(impl Sealed + ?Sized),
    input: &str,
) -> Result<Secret, SecretError> {
    let mut output = Wiped::default();
    // The error holds only the kind of fault. Finding the refused character would make copies of
    // the password.
    let location = engine::run(profile, Operation::Enforcement, input, &mut output)
        .map_err(|untraced| SecretError(untraced.fault().kind()))?;
    if location == Location::Input {
        output.push_str(input);
    }
    Ok(Secret(output))
}

/// A string buffer that is wiped when it is dropped. To grow, it moves to a new allocation and
/// wipes the old one, which `realloc` would not do.
#[derive(Clone, Default)]
struct Wiped(Zeroizing<String>);

impl Buffer for Wiped {
    type Working = Wiped;

    fn as_str(&self) -> &str {
        &self.0
    }

    fn as_mut_str(&mut self) -> &mut str {
        &mut self.0
    }

    fn reserve(&mut self, additional: usize) {
        let needed = self.0.len() + additional;
        if needed > self.0.capacity() {
            let mut larger = String::with_capacity(needed.next_power_of_two());
            larger.push_str(&self.0);
            self.0 = Zeroizing::new(larger);
        }
    }

    fn push_str(&mut self, text: &str) {
        self.reserve(text.len());
        self.0.push_str(text);
    }

    fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }
}
