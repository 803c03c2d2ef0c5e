//! The operations of a policy.

use std::borrow::Cow;
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::admission::Admission;
use crate::error::Fault;
use crate::identity::Identity;
use crate::{Base, Error, LookAlikes, Name, PolicyBuilder, look_alikes, suggestion};

/// A service's whole decision on names. It is cheap to clone and can be shared between threads.
#[derive(Clone, Debug)]
pub struct Policy(Arc<Halves>);

#[derive(Debug)]
struct Halves {
    identity: Identity,
    admission: Admission,
    look_alikes: LookAlikes,
}

/// A fault that has not been traced back to the input.
pub(crate) struct UntracedFault {
    /// Its offset is in `text`, or in the input if there is none.
    pub(crate) fault: Fault,
    /// The name's text, if it has a key.
    pub(crate) text: Option<String>,
}

impl Policy {
    pub(crate) fn new(identity: Identity, admission: Admission, look_alikes: LookAlikes) -> Self {
        Policy(Arc::new(Halves {
            identity,
            admission,
            look_alikes,
        }))
    }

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

    /// Decides a sign-up.
    ///
    /// # Errors
    ///
    /// If the name has no key, or is not admitted. The error carries any
    /// [suggestion](Self::suggest).
    pub fn check(&self, input: &str) -> Result<Name, Error> {
        match self.admit(input) {
            Ok(name) => Ok(name),
            Err(untraced) => {
                let fault = match untraced.text {
                    Some(_) => self.in_input(input, untraced.fault.clone()),
                    None => untraced.fault.clone(),
                };
                Err(Error::new(
                    fault,
                    suggestion::nearest(self, input, untraced),
                ))
            }
        }
    }

    /// The key to look an account up by, at login. Admission plays no part.
    ///
    /// # Errors
    ///
    /// If the name has no key, so that no account can have it.
    #[inline]
    pub fn key<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Error> {
        Ok(self.0.identity.key(input)?)
    }

    /// The string that the ways of typing one name share, for the last step of a login.
    ///
    /// If no account has the [`key`](Self::key), look for this, and take the account only
    /// if exactly one has it. **It finds an account and proves nothing**, so use it only where
    /// a password or a mail to the stored address follows.
    ///
    /// ```
    /// let policy = precis_policy::Policy::username();
    /// let name = policy.check("İbrahim")?;
    /// assert_eq!(policy.spelling_key("ibrahim\u{A0}").as_deref(), Some(name.spelling_key()));
    /// # Ok::<(), precis_policy::Error>(())
    /// ```
    ///
    /// A string that has a key always has a spelling key. Any other has one too, unless nothing
    /// is left of it, a control character is left in it, or it has more than 1,024 bytes. An
    /// email address has only its key, taken without any unseen characters that were pasted in.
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
    /// If the name has no key.
    pub fn identify(&self, input: &str) -> Result<Name, Error> {
        let mut name = self.0.identity.name(input)?;
        self.finish(&mut name, false);
        Ok(name)
    }

    /// [`identify`](Self::identify), with an error for each rule of admission that it breaks:
    /// at most one error of each kind, and no suggestions. This is for audits.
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
    /// If the name has no key.
    pub fn review(&self, input: &str) -> Result<(Name, Vec<Error>), Error> {
        let mut name = self.0.identity.name(input)?;
        let mut objections = self.objections(input, &name);
        objections.extend(self.finish(&mut name, true).map(Error::from));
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
        suggestion::nearest(self, input, self.admit(input).err()?)
    }

    /// The look-alike keys of any text, shown exactly as it is. Unlike
    /// [`Name::look_alike_keys`], this serves an old name that has no key.
    #[must_use]
    pub fn look_alike_keys_of(&self, shown: &str) -> Vec<String> {
        let name = Name {
            spelling_key: self.spelling_key(shown),
            ..Name::new(shown.into(), None)
        };
        look_alikes::keys(self.0.look_alikes, &name, None)
    }

    /// Store this with the look-alike keys and the spelling keys. When it changes, compute them all again.
    pub fn look_alike_version(&self) -> String {
        look_alikes::version(self.0.look_alikes, &self.0.identity)
    }

    /// The name, if it is admitted.
    pub(crate) fn admit(&self, input: &str) -> Result<Name, UntracedFault> {
        let mut name = self
            .0
            .identity
            .name(input)
            .map_err(|fault| UntracedFault { fault, text: None })?;
        let fault = self
            .0
            .admission
            .examine(&name, ControlFlow::Break)
            .break_value();
        match fault.or_else(|| self.finish(&mut name, true)) {
            None => Ok(name),
            Some(fault) => Err(UntracedFault {
                fault,
                text: Some(name.text),
            }),
        }
    }

    /// Every fault that admission finds in `name`, except that it is reserved.
    pub(crate) fn objections(&self, input: &str, name: &Name) -> Vec<Error> {
        let mut objections = Vec::new();
        let ControlFlow::Continue(()) = self.0.admission.examine::<Infallible>(name, |fault| {
            objections.push(self.in_input(input, fault).into());
            ControlFlow::Continue(())
        });
        objections
    }

    pub(crate) fn identity(&self) -> &Identity {
        &self.0.identity
    }

    pub(crate) fn admission(&self) -> &Admission {
        &self.0.admission
    }

    /// Moves a fault from the text to the input.
    #[cold]
    fn in_input(&self, input: &str, fault: Fault) -> Fault {
        fault.traced(input, |offset| self.0.identity.origin(input, offset))
    }

    /// Gives the name its spelling key and its look-alike keys. Those also tell whether it is
    /// reserved, so if it `is_new`, that fault is looked for here.
    fn finish(&self, name: &mut Name, is_new: bool) -> Option<Fault> {
        let Halves {
            identity,
            admission,
            look_alikes,
        } = &*self.0;
        name.spelling_key = identity.spelling_of_key(name.key());
        let strict_keys = (is_new && admission.reserves_names())
            .then(|| look_alikes::strict_keys(look_alikes::forms(name)));
        let fault = strict_keys
            .as_ref()
            .and_then(|keys| admission.reserved(name, keys));
        name.look_alike_keys = look_alikes::keys(*look_alikes, name, strict_keys);
        name.plain_text = None;
        fault
    }
}
