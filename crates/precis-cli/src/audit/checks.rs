//! The checks that need only one name, under a profile or a policy.

use std::borrow::Cow;

use anyhow::Result;
use precis_export::Place;
use precis_policy::{Base, Mixing, Policy};
use precis_profiles::CustomProfile;
use precis_spoof::ScriptPolicy;

use super::finding::{Detail, Kind};
use super::verdict::{self, Accepted, Rejected, Verdict};
use crate::args::{AuditArgs, ProfileName, Stringprep};
use crate::policies;

pub struct Checks {
    /// The policy that is audited. When a profile is audited, this is used only to suggest other
    /// names.
    policy: Policy,
    profile: Option<(CustomProfile<'static>, ScriptPolicy)>,
    has_allow_list: bool,
    stringprep: Option<Stringprep>,
}

impl Checks {
    pub fn new(args: &AuditArgs) -> Result<Self> {
        let (has_allow_list, stringprep) = (!args.scripts.is_empty(), args.from);
        if let Some(policy) = &args.rules.policy {
            return Ok(Checks {
                policy: policies::load(policy)?,
                profile: None,
                has_allow_list: true,
                stringprep,
            });
        }
        let profile = &args.rules.profile;
        let mut scripts = ScriptPolicy::new();
        if has_allow_list {
            scripts = scripts.allowed_scripts(args.scripts.iter().copied());
        }
        let base = match profile.name {
            ProfileName::UsernameCaseMapped => Base::UsernameCaseMapped,
            ProfileName::UsernameCasePreserved => Base::UsernameCasePreserved,
            ProfileName::Nickname => Base::Nickname,
            ProfileName::OpaqueString => {
                anyhow::bail!(
                    "audit prints the names that it reads, so it refuses OpaqueString, the password profile"
                )
            }
        };
        let mut policy = Policy::builder(base).mixing(Mixing::Allow);
        if let Some(version) = profile.repertoire.unicode {
            policy = policy.unicode(version);
        }
        Ok(Checks {
            policy: policy.build()?,
            profile: Some((profile.build(), scripts)),
            has_allow_list,
            stringprep,
        })
    }

    /// Whether the options ask for this kind of finding.
    pub fn looks_for(&self, kind: Kind) -> bool {
        match kind {
            Kind::ScriptNotAllowed => self.has_allow_list,
            Kind::NotAdmitted => self.profile.is_none(),
            Kind::DiffersFromStringprep => self.stringprep.is_some(),
            _ => true,
        }
    }

    /// Calls `read` with the verdict on `name`. The verdict borrows its strings, so it cannot be
    /// returned.
    pub fn judge<T>(&self, name: &str, read: impl FnOnce(Verdict<'_>) -> T) -> T {
        match &self.profile {
            Some((profile, scripts)) => read(verdict::of_profile(profile, scripts, name)),
            None => read(verdict::of_policy(&self.policy.analyze(name))),
        }
    }

    /// The keys that group `name` with other names: its login key for a collision, and its
    /// look-alike keys otherwise.
    pub fn keys(&self, name: &str, kind: Kind) -> Vec<String> {
        self.judge(name, |verdict| match verdict {
            Ok(accepted) if kind == Kind::Collision => vec![accepted.key.into()],
            Ok(accepted) => accepted
                .look_alike_keys
                .into_iter()
                .map(String::from)
                .collect(),
            Err(_) => Vec::new(),
        })
    }

    /// The kinds of finding that `name` has, as [`Kind::bit`]s.
    pub fn kinds(&self, name: &str, accepted: Option<&Accepted<'_>>) -> u16 {
        let mut kinds = match accepted {
            None => Kind::Rejected.bit(),
            Some(accepted) if accepted.text != name => Kind::Changed.bit(),
            Some(_) => 0,
        };
        for (kind, _) in accepted.iter().flat_map(|accepted| &accepted.objections) {
            kinds |= kind.bit();
        }
        if self.stringprep.is_some_and(|profile| {
            prepare(profile, name).as_deref() != self.compared(accepted, profile)
        }) {
            kinds |= Kind::DiffersFromStringprep.bit();
        }
        kinds
    }

    /// The string of ours to compare with stringprep's result. That is the enforced text, except
    /// for Nodeprep under a policy: Nodeprep lowercases, and a policy lowercases only its login
    /// key.
    fn compared<'a>(
        &self,
        accepted: Option<&'a Accepted<'_>>,
        stringprep: Stringprep,
    ) -> Option<&'a str> {
        accepted.map(|accepted| match stringprep {
            Stringprep::Nodeprep if self.profile.is_none() => &*accepted.key,
            _ => &accepted.text,
        })
    }

    /// The details of one finding. They are computed again when they are printed, so that they need
    /// not be kept for every row. `holders` returns the rows that have a given key.
    pub fn detail<'a>(
        &self,
        name: &'a str,
        verdict: Verdict<'_>,
        kind: Kind,
        holders: impl Fn(&str) -> Vec<Place>,
    ) -> Option<Detail<'a>> {
        Some(match kind {
            Kind::Rejected => {
                let Rejected { error, analysis } = verdict.err()?;
                let suggestion = match analysis {
                    Some(analysis) => analysis.suggestion().map(String::from),
                    None => self.policy.suggest(name),
                };
                let key = suggestion
                    .as_deref()
                    .and_then(|suggestion| self.policy.key(suggestion).ok());
                Detail::Rejected {
                    error: *error,
                    taken_by: key.map(|key| holders(&key)).unwrap_or_default(),
                    suggestion,
                }
            }
            Kind::Changed => Detail::Changed {
                output: verdict.ok()?.text.into_owned().into(),
            },
            Kind::DiffersFromStringprep => Detail::Stringprep {
                output: self
                    .compared(verdict.as_ref().ok(), self.stringprep?)
                    .map(|text| text.to_owned().into()),
                stringprep: prepare(self.stringprep?, name).map(Cow::Owned),
            },
            _ => {
                verdict
                    .ok()?
                    .objections
                    .into_iter()
                    .find(|found| found.0 == kind)?
                    .1
            }
        })
    }
}

/// The result of a stringprep profile, or `None` if it refuses the name. An empty result counts as
/// a refusal, as it does under PRECIS.
fn prepare(profile: Stringprep, name: &str) -> Option<String> {
    let result = match profile {
        Stringprep::Saslprep => precis_stringprep::saslprep(name),
        Stringprep::Nodeprep => precis_stringprep::nodeprep(name),
    };
    result.filter(|prepared| !prepared.is_empty())
}
