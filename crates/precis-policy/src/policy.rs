//! The operations of a policy.

use std::borrow::Cow;
use std::sync::Arc;

use crate::identity::MOST_INPUT_BYTES;
use crate::look_alikes::{self, Forms};
use crate::stages::Stages;
use crate::suggestion::Purpose;
use crate::{Base, Error, Name, PolicyBuilder, earlier_keys, suggestion};

/// All of a service's decisions on names. It is cheap to clone and can be shared between threads.
#[derive(Clone, Debug)]
pub struct Policy(pub(crate) Arc<Stages>);

impl Policy {
    /// For login names: up to 64 letters, digits and `._-'`, in one script.
    pub fn username() -> Self {
        Self::builder(Base::Username).assemble()
    }

    /// For email addresses, in any script.
    pub fn email() -> Self {
        Self::builder(Base::Email).assemble()
    }

    /// For names to show: up to 64 characters, with spaces, symbols and emoji.
    pub fn display_name() -> Self {
        Self::builder(Base::DisplayName).assemble()
    }

    /// Starts a policy from the defaults of `base`.
    pub const fn builder(base: Base) -> PolicyBuilder {
        PolicyBuilder::new(base)
    }

    /// Checks a new name, at sign-up or at a rename, and gives its text and keys.
    ///
    /// # Errors
    ///
    /// If the name has no login key, or is not admitted. The error carries any
    /// [suggestion](Self::suggest).
    pub fn check(&self, input: &str) -> Result<Name, Error> {
        self.0.admit(input).map_err(|untraced| {
            let fault = match untraced.text {
                Some(_) => self.0.in_input(input, untraced.fault.clone()),
                None => untraced.fault.clone(),
            };
            Error::new(
                fault,
                suggestion::nearest(&self.0, input, untraced, Purpose::Offer),
            )
        })
    }

    /// The login key, by which to look up an account. Admission plays no part.
    ///
    /// # Errors
    ///
    /// If the name has no login key, so that no account can have it.
    #[inline]
    pub fn key<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        Ok(self.0.identity.key(input)?)
    }

    /// The spelling key, which all the ways of typing one name share.
    /// [`login`](Self::login) uses it to find an account.
    ///
    /// ```
    /// let policy = precis_policy::Policy::username();
    /// let name = policy.check("İbrahim")?;
    /// assert_eq!(policy.spelling_key("ibrahim\u{A0}").as_deref(), Some(name.spelling_key()));
    /// # Ok::<(), precis_policy::Error>(())
    /// ```
    ///
    /// A string that has a login key always has a spelling key. Any other string has one too,
    /// unless nothing is left of it, it holds a control character once its ends are trimmed, or it
    /// has more than 1,024 bytes. An email address's spelling key is its login key, made after
    /// dropping any invisible characters that were pasted in.
    #[must_use]
    pub fn spelling_key(&self, input: &str) -> Option<String> {
        self.0.identity.spelling_key(input)
    }

    /// [`check`](Self::check) without admission, for an account that exists.
    ///
    /// ```
    /// let policy = precis_policy::Policy::username();
    /// assert!(policy.check("<Zoë>").is_err());
    /// assert_eq!(policy.identify("<Zoë>")?.key(), "<zoë>");
    /// # Ok::<(), precis_policy::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the name has no login key.
    pub fn identify(&self, input: &str) -> Result<Name, Error> {
        Ok(self.0.identify(input)?)
    }

    /// [`identify`](Self::identify), with an error for each rule of admission that the name breaks.
    /// There is at most one error of each kind, and none has a suggestion. This is for audits.
    ///
    /// ```
    /// use precis_policy::{ErrorKind, Policy};
    ///
    /// let (_, objections) = Policy::username().review("<p\u{430}ul>")?;
    /// let kinds: Vec<_> = objections.iter().map(|error| error.kind()).collect();
    /// assert_eq!(kinds, [ErrorKind::Excluded, ErrorKind::MixedScript]);
    /// # Ok::<(), precis_policy::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the name has no login key.
    pub fn review(&self, input: &str) -> Result<(Name, Vec<Error>), Error> {
        let name = self.0.identify(input)?;
        let objections = self.0.objections(input, &name);
        Ok((name, objections))
    }

    /// The nearest name that [`check`](Self::check) passes. `None` if `input` passes
    /// as it is, or if nothing near it does. Offer it to the person; never apply it unasked.
    ///
    /// ```
    /// let policy = precis_policy::Policy::username();
    /// assert_eq!(policy.suggest("mona dale").as_deref(), Some("mona_dale"));
    /// ```
    #[must_use]
    pub fn suggest(&self, input: &str) -> Option<String> {
        self.nearest(input, Purpose::Offer)
    }

    pub(crate) fn nearest(&self, input: &str, purpose: Purpose) -> Option<String> {
        suggestion::nearest(&self.0, input, self.0.admit(input).err()?, purpose)
    }

    /// The look-alike keys of any text, shown exactly as it is. Unlike [`Name::look_alike_keys`],
    /// this also works for an old name that has no login key. A text of more than 1 MiB has none.
    #[must_use]
    pub fn look_alike_keys_of(&self, shown: &str) -> Vec<String> {
        if shown.len() > MOST_INPUT_BYTES {
            return Vec::new();
        }
        let (identity, kind) = (&self.0.identity, self.0.look_alikes);
        let spelling_key = identity.spelling_key(shown);
        let forms = Forms::new(shown, shown, spelling_key.as_deref().unwrap_or(shown));
        let mut keys = forms.keys(kind);
        if spelling_key.is_some() {
            earlier_keys::add_for_text(&mut keys, forms, identity, kind);
        }
        keys
    }

    /// The version of the look-alike keys and the spelling keys. Store it with each account, and
    /// [renew](crate#renewal) the accounts that have another.
    pub fn look_alike_version(&self) -> String {
        look_alikes::version(self.0.look_alikes, &self.0.identity)
    }
}
