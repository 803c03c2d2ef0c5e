//! A name that has an identity under a policy.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::identity::{Identified, Identity};
use crate::look_alikes::Forms;
use crate::{LookAlikes, earlier_keys};

/// What to store for an account: a [`text`](Self::text) to show, and three kinds of key to index.
/// It displays as its text.
///
/// The [login key](Self::key) identifies the account. The [spelling key](Self::spelling_key) finds
/// it when the name is typed on another keyboard. The [look-alike keys](Self::look_alike_keys) keep
/// others from imitating it.
///
/// **`==` compares the text too**, unlike that of `precis_profiles::Enforced`. To learn whether two
/// names are one account, compare their [login keys](Self::key):
///
/// ```
/// let policy = precis_policy::Policy::username();
/// let (a, b) = (policy.check("Zoë")?, policy.check("ZOË")?);
/// assert!(a != b && a.key() == b.key());
/// assert_eq!(format!("Hello, {a}"), "Hello, Zoë");
/// # Ok::<(), precis_policy::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Name {
    pub(crate) identified: Identified,
    /// `None` if the spelling key equals the login key.
    spelling_key: Option<String>,
    pub(crate) look_alike_keys: Vec<String>,
}

impl Name {
    /// A policy's last stage, which gives a name its spelling key and its look-alike keys.
    pub(crate) fn with_keys(identified: Identified, identity: &Identity, kind: LookAlikes) -> Self {
        let mut name = Name {
            spelling_key: identity.spelling_of_key(identified.key()),
            identified,
            look_alike_keys: Vec::new(),
        };
        let mut keys = name.forms().keys(kind);
        earlier_keys::add_for_name(&mut keys, name.forms(), identity, kind);
        name.look_alike_keys = keys;
        name
    }

    pub(crate) fn forms(&self) -> Forms<'_> {
        Forms::new(self.text(), self.key(), self.spelling_key())
    }

    /// The name to show.
    pub fn text(&self) -> &str {
        &self.identified.text
    }

    /// The login key. Store it under a unique index with a binary collation.
    pub fn key(&self) -> &str {
        self.identified.key()
    }

    /// The spelling key, which all the ways of typing this name share. Store it under an ordinary
    /// index, for [`Policy::login`](crate::Policy::login).
    pub fn spelling_key(&self) -> &str {
        self.spelling_key.as_deref().unwrap_or(self.key())
    }

    /// The look-alike keys, which keep others from taking a name that looks like this one.
    /// [`claim`](Self::claim) says which of them to store. Never show them or log in by them.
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
        self.identified.address()
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        (self.text(), self.key(), self.address()) == (other.text(), other.key(), other.address())
            && self.spelling_key() == other.spelling_key()
            && self.look_alike_keys == other.look_alike_keys
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}

/// The [`text`](Self::text).
impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        self.text()
    }
}
