//! What a policy makes of a name that a table already holds.

use precis_spoof::internal::MOST_KEYS;

use crate::identity::MOST_INPUT_BYTES;
use crate::suggestion::Purpose;
use crate::{Error, Name, Policy, earlier_keys};

/// The result of [`Policy::analyze`].
#[derive(Clone, Debug)]
pub struct Analysis<'a> {
    policy: &'a Policy,
    held: &'a str,
    name: Result<Name, Error>,
    suggestion: Option<String>,
    /// The protecting keys that are not among the name's own look-alike keys.
    more_keys: Vec<String>,
}

impl Policy {
    /// [`identify`](Self::identify) for a name exactly as a table holds it. The result also has the
    /// look-alike keys that protect that name.
    ///
    /// ```
    /// let policy = precis_policy::Policy::username();
    /// let (old, new) = (policy.analyze("ma×"), policy.check("max")?);
    /// assert!(old.name().is_err());
    /// assert!(old.protecting_keys().any(|key| key == new.look_alike_keys()[0]));
    /// # Ok::<(), precis_policy::Error>(())
    /// ```
    #[must_use]
    pub fn analyze<'a>(&'a self, held: &'a str) -> Analysis<'a> {
        let identified = self.identify(held);
        let name = identified.as_ref().ok();
        let nearest = |purpose| name.is_none().then(|| self.nearest(held, purpose))?;
        let (protected, suggestion) = (nearest(Purpose::Protect), nearest(Purpose::Offer));
        let keys_of = |text: &Option<String>| {
            let name = text.as_deref().and_then(|text| self.identify(text).ok());
            name.map_or(Vec::new(), |name| name.look_alike_keys)
        };
        let mut more_keys = keys_of(&protected);
        let is_held_otherwise = |name: &Name| {
            name.text() != held || earlier_keys::had_another_text(held, &self.0.identity)
        };
        if held.len() <= MOST_INPUT_BYTES && name.is_none_or(is_held_otherwise) {
            // Drop control characters. A database may not store a NUL, and no new name can have one
            // of them anyway.
            for key in self.look_alike_keys_of(&held.replace(char::is_control, "")) {
                if !more_keys.contains(&key)
                    && name.is_none_or(|name| !name.look_alike_keys.contains(&key))
                {
                    more_keys.push(key);
                }
            }
        }
        if suggestion != protected {
            let mut keys = keys_of(&suggestion);
            keys.retain(|key| !more_keys.contains(key));
            more_keys.append(&mut keys);
        }
        let own = name.map_or(0, |name| name.look_alike_keys.len());
        more_keys.truncate(MOST_KEYS.saturating_sub(own));
        Analysis {
            policy: self,
            held,
            name: identified,
            suggestion,
            more_keys,
        }
    }
}

impl Analysis<'_> {
    /// The name, as [`Policy::identify`] gives it.
    ///
    /// # Errors
    ///
    /// If the name has no login key.
    pub fn name(&self) -> Result<&Name, &Error> {
        self.name.as_ref()
    }

    /// An error for each rule of admission that the name breaks, if it has a login key.
    #[must_use]
    pub fn objections(&self) -> Vec<Error> {
        let objections = |name| self.policy.0.objections(self.held, name);
        self.name.as_ref().map_or(Vec::new(), objections)
    }

    /// For a name that has no login key, the nearest name that is admitted.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }

    /// The look-alike keys that no newcomer may have: those of the name's text and login key, of
    /// the name as it is held, and of its suggestion. A name of more than 1 MiB has none.
    pub fn protecting_keys(&self) -> impl Iterator<Item = &str> {
        let own = self.name().map_or(&[][..], Name::look_alike_keys);
        own.iter().chain(&self.more_keys).map(String::as_str)
    }
}
