//! A name that has an identity under a policy.

use std::fmt;

/// What to store for an account. It displays as its [`text`](Self::text).
///
/// **`==` compares the text too**, unlike that of `precis_profiles::Enforced`. To learn whether two
/// names are one account, compare their [keys](Self::key):
///
/// ```
/// let policy = precis_policy::Policy::username();
/// let (a, b) = (policy.check("Zoë")?, policy.check("ZOË")?);
/// assert!(a != b && a.key() == b.key());
/// assert_eq!(format!("Hello, {a}"), "Hello, Zoë");
/// # Ok::<(), precis_policy::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub(crate) text: String,
    /// `None` where the text is its own key.
    pub(crate) key: Option<String>,
    /// `None` where it is the key.
    pub(crate) spelling_key: Option<String>,
    /// A display name as Nickname would show it, where that is not the text. It has look-alikes too.
    pub(crate) plain_text: Option<String>,
    pub(crate) look_alike_keys: Vec<String>,
    pub(crate) address: Option<String>,
}

impl Name {
    pub(crate) const fn new(text: String, key: Option<String>) -> Self {
        Name {
            text,
            key,
            spelling_key: None,
            plain_text: None,
            look_alike_keys: Vec::new(),
            address: None,
        }
    }

    /// The name to show.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The string to put under a unique index with a binary collation, and to log in by.
    pub fn key(&self) -> &str {
        self.key.as_deref().unwrap_or(&self.text)
    }

    /// The string that the ways of typing this name share. Store it under an ordinary index,
    /// and see [`Policy::spelling_key`](crate::Policy::spelling_key) for its use.
    pub fn spelling_key(&self) -> &str {
        self.spelling_key.as_deref().unwrap_or(self.key())
    }

    /// The strings to put under a unique index in a second table, so that nobody can
    /// take a name that looks like this one. Never show them or log in by them.
    pub fn look_alike_keys(&self) -> &[String] {
        &self.look_alike_keys
    }

    /// Where to send mail, under an email policy: the text with its domain in A-labels.
    /// Given the text, an older mailer would turn `faß.de` into `fass.de`.
    ///
    /// ```
    /// let name = precis_policy::Policy::email().check("Ana@Faß.de")?;
    /// assert_eq!(name.address(), Some("Ana@xn--fa-hia.de"));
    /// # Ok::<(), precis_policy::Error>(())
    /// ```
    pub fn address(&self) -> Option<&str> {
        self.address.as_deref()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// The [`text`](Self::text).
impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.text
    }
}
