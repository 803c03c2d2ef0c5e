//! What can be found in one name on its own.

use std::borrow::Cow;

use precis_profiles::internal::origin;
use precis_profiles::{CustomProfile, Error, Profile};
use precis_spoof::{LookAlikeKeys, PolicyErrorKind, ScriptPolicy};

use super::finding::{Detail, Kind};
use crate::args::{AuditArgs, Stringprep};

pub struct Checks {
    profile: CustomProfile<'static>,
    policy: ScriptPolicy,
    has_allow_list: bool,
    stringprep: Option<Stringprep>,
}

/// A name that passed enforcement, and whose result has a comparison key.
pub struct Accepted<'a> {
    enforced: Cow<'a, str>,
    key: Option<String>,
}

impl Accepted<'_> {
    pub fn comparison_key(&self) -> &str {
        self.key.as_deref().unwrap_or(&self.enforced)
    }

    /// With those of `name` as the table holds it, which is what people see today.
    pub fn look_alike_keys(&self, name: &str) -> LookAlikeKeys {
        let keys = LookAlikeKeys::of(&self.enforced, self.comparison_key());
        if name == self.enforced {
            keys
        } else {
            keys.also_shown_as(name)
        }
    }
}

impl Checks {
    pub fn new(args: &AuditArgs) -> Self {
        let has_allow_list = !args.scripts.is_empty();
        let mut policy = ScriptPolicy::new();
        if has_allow_list {
            policy = policy.allowed_scripts(args.scripts.iter().copied());
        }
        Checks {
            profile: args.profile.build(),
            policy,
            has_allow_list,
            stringprep: args.from,
        }
    }

    /// Whether the options ask for this kind of finding.
    pub fn looks_for(&self, kind: Kind) -> bool {
        match kind {
            Kind::ScriptNotAllowed => self.has_allow_list,
            Kind::DiffersFromStringprep => self.stringprep.is_some(),
            _ => true,
        }
    }

    pub fn accept<'a>(&self, name: &'a str) -> Result<Accepted<'a>, Error> {
        self.profile
            .enforce_with_key(name)
            .map(|(enforced, key)| Accepted { enforced, key })
    }

    /// The keys by which `name` collides, or those by which it looks like others.
    pub fn keys(&self, name: &str, kind: Kind) -> Vec<String> {
        match self.accept(name) {
            Ok(accepted) if kind == Kind::Collision => vec![accepted.comparison_key().into()],
            Ok(accepted) => accepted
                .look_alike_keys(name)
                .iter()
                .map(String::from)
                .collect(),
            Err(_) => Vec::new(),
        }
    }

    /// The kinds of finding that `name` has, as [`Kind::bit`]s.
    pub fn kinds(&self, name: &str, accepted: Option<&Accepted<'_>>) -> u8 {
        let enforced = accepted.map(|accepted| &*accepted.enforced);
        let mut kinds = match enforced {
            None => Kind::Rejected.bit(),
            Some(enforced) if enforced != name => Kind::Changed.bit(),
            Some(_) => 0,
        };
        if let Some(enforced) = enforced {
            self.policy
                .violations(enforced)
                .for_each(|error| kinds |= kind_of(error.kind()).bit());
        }
        if self
            .stringprep
            .is_some_and(|profile| prepare(profile, name).as_deref() != enforced)
        {
            kinds |= Kind::DiffersFromStringprep.bit();
        }
        kinds
    }

    /// The particulars of one of those. Working them out again is cheaper than keeping them all.
    pub fn detail<'a>(&self, name: &'a str, kind: Kind) -> Option<Detail<'a>> {
        let enforced = self.accept(name).map(|accepted| accepted.enforced);
        Some(match kind {
            Kind::Rejected => Detail::Rejected {
                error: enforced.err()?.into(),
            },
            Kind::Changed => Detail::Changed {
                output: enforced.ok()?,
            },
            Kind::DiffersFromStringprep => Detail::Stringprep {
                output: enforced.ok(),
                stringprep: prepare(self.stringprep?, name),
            },
            _ => {
                let error = self
                    .policy
                    .violations(&enforced.ok()?)
                    .find(|error| kind_of(error.kind()) == kind)?;
                let offset = origin(&self.profile, name, error.offset());
                Detail::Script {
                    code_point: name[offset..].chars().next(),
                    offset,
                    script: error.script().map(|script| script.name()),
                    message: error.to_string(),
                }
            }
        })
    }
}

fn kind_of(kind: PolicyErrorKind) -> Kind {
    match kind {
        PolicyErrorKind::Blank => Kind::Blank,
        PolicyErrorKind::MixedScript => Kind::MixedScript,
        _ => Kind::ScriptNotAllowed,
    }
}

/// An empty result counts as refused, as it is under PRECIS.
fn prepare(profile: Stringprep, name: &str) -> Option<Cow<'_, str>> {
    let result = match profile {
        Stringprep::Saslprep => precis_stringprep::saslprep(name),
        Stringprep::Nodeprep => precis_stringprep::nodeprep(name),
    };
    result
        .filter(|prepared| !prepared.is_empty())
        .map(Cow::Owned)
}
