//! What can be found in one name on its own, under a profile or a policy.

use std::borrow::Cow;

use anyhow::Result;
use precis_policy::{Base, ErrorKind, Mixing, Policy};
use precis_profiles::{CustomProfile, Profile};
use precis_spoof::{LookAlikeKeys, PolicyErrorKind, ScriptPolicy};

use super::finding::{Detail, Kind};
use crate::args::{AuditArgs, ProfileName, Stringprep};
use crate::policies;
use crate::refusal::Refusal;

pub struct Checks {
    /// Under a profile, this one only makes suggestions.
    policy: Policy,
    profile: Option<(CustomProfile<'static>, ScriptPolicy)>,
    has_allow_list: bool,
    stringprep: Option<Stringprep>,
}

/// A name that has a key.
pub struct Accepted<'a> {
    text: Cow<'a, str>,
    /// `None` where it is the text.
    key: Option<String>,
    pub look_alike_keys: Vec<String>,
    /// The [`Kind::bit`]s of what there is against it.
    objections: u16,
}

impl Accepted<'_> {
    pub fn key(&self) -> &str {
        self.key.as_deref().unwrap_or(&self.text)
    }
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

    /// Its look-alike keys include those of `name` as the table holds it, which is what people see today.
    pub fn accept<'a>(&self, name: &'a str) -> Option<Accepted<'a>> {
        if let Some((profile, scripts)) = &self.profile {
            let (text, key) = profile.enforce_with_key(name).ok()?;
            let keys = LookAlikeKeys::of(&text, key.as_deref().unwrap_or(&text));
            return Some(Accepted {
                look_alike_keys: if name == text {
                    keys
                } else {
                    keys.also_shown_as(name)
                }
                .into(),
                objections: scripts
                    .violations(&text)
                    .fold(0, |bits, error| bits | of_script_policy(error.kind()).bit()),
                text,
                key,
            });
        }
        let (identity, objections) = self.policy.review(name).ok()?;
        let mut look_alike_keys = identity.look_alike_keys().to_vec();
        let mut text = Cow::Borrowed(name);
        if identity.text() != name {
            let as_held = self.policy.look_alike_keys_of(name).into_iter();
            look_alike_keys.extend(as_held.filter(|key| !identity.look_alike_keys().contains(key)));
            text = identity.text().to_owned().into();
        }
        Some(Accepted {
            key: (identity.key() != text).then(|| identity.key().into()),
            text,
            look_alike_keys,
            objections: objections
                .iter()
                .fold(0, |bits, error| bits | of_admission(error.kind()).bit()),
        })
    }

    /// The keys by which `name` collides, or those by which it looks like others.
    pub fn keys(&self, name: &str, kind: Kind) -> Vec<String> {
        match self.accept(name) {
            Some(accepted) if kind == Kind::Collision => vec![accepted.key().into()],
            Some(accepted) => accepted.look_alike_keys,
            None => Vec::new(),
        }
    }

    /// The kinds of finding that `name` has, as [`Kind::bit`]s.
    pub fn kinds(&self, name: &str, accepted: Option<&Accepted<'_>>) -> u16 {
        let mut kinds = match accepted {
            None => Kind::Rejected.bit(),
            Some(accepted) if accepted.text != name => Kind::Changed.bit() | accepted.objections,
            Some(accepted) => accepted.objections,
        };
        if self.stringprep.is_some_and(|profile| {
            prepare(profile, name).as_deref() != self.compared(accepted, profile)
        }) {
            kinds |= Kind::DiffersFromStringprep.bit();
        }
        kinds
    }

    /// What takes the place of stringprep's result. A policy maps case only in its key.
    fn compared<'a>(
        &self,
        accepted: Option<&'a Accepted<'_>>,
        stringprep: Stringprep,
    ) -> Option<&'a str> {
        accepted.map(|accepted| match stringprep {
            Stringprep::Nodeprep if self.profile.is_none() => accepted.key(),
            _ => &accepted.text,
        })
    }

    /// The particulars of one of those. Working them out again is cheaper than keeping them all.
    /// `holders` gives the lines that have a key.
    pub fn detail<'a>(
        &self,
        name: &'a str,
        kind: Kind,
        holders: impl Fn(&str) -> Vec<u64>,
    ) -> Option<Detail<'a>> {
        Some(match kind {
            Kind::Rejected => {
                let suggestion = self.policy.suggest(name);
                let key = suggestion
                    .as_deref()
                    .and_then(|suggestion| self.policy.key(suggestion).ok());
                Detail::Rejected {
                    error: self.refusal(name)?,
                    taken_by: key.map(|key| holders(&key)).unwrap_or_default(),
                    suggestion,
                }
            }
            Kind::Changed => Detail::Changed {
                output: self.text(name)?,
            },
            Kind::DiffersFromStringprep => Detail::Stringprep {
                output: self
                    .compared(self.accept(name).as_ref(), self.stringprep?)
                    .map(|text| text.to_owned().into()),
                stringprep: prepare(self.stringprep?, name).map(Cow::Owned),
            },
            _ => self.objection(name, kind)?,
        })
    }

    fn text<'a>(&self, name: &'a str) -> Option<Cow<'a, str>> {
        match &self.profile {
            Some((profile, _)) => profile.enforce(name).ok(),
            None => Some(self.policy.identify(name).ok()?.text().to_owned().into()),
        }
    }

    fn refusal(&self, name: &str) -> Option<Refusal> {
        match &self.profile {
            Some((profile, _)) => profile.enforce_with_key(name).err().map(Refusal::from),
            None => self.policy.key(name).err().map(Refusal::from),
        }
    }

    fn objection<'a>(&self, name: &str, kind: Kind) -> Option<Detail<'a>> {
        if let Some((profile, scripts)) = &self.profile {
            let error = scripts
                .violations(&self.text(name)?)
                .find(|error| of_script_policy(error.kind()) == kind)?;
            let offset = profile.origin(name, error.offset());
            return Some(Detail::Script {
                code_point: name[offset..].chars().next(),
                offset: Some(offset),
                script: error.script().map(|script| script.name()),
                message: error.to_string(),
            });
        }
        let (_, objections) = self.policy.review(name).ok()?;
        let error = objections
            .into_iter()
            .find(|error| of_admission(error.kind()) == kind)?;
        Some(match kind {
            Kind::NotAdmitted => Detail::NotAdmitted {
                error: error.into(),
            },
            _ => Detail::Script {
                code_point: error.character(),
                offset: error.offset(),
                script: error.script().map(|script| script.name()),
                message: error.to_string(),
            },
        })
    }
}

fn of_script_policy(kind: PolicyErrorKind) -> Kind {
    match kind {
        PolicyErrorKind::Blank => Kind::Blank,
        PolicyErrorKind::MixedScript => Kind::MixedScript,
        _ => Kind::ScriptNotAllowed,
    }
}

fn of_admission(kind: ErrorKind) -> Kind {
    match kind {
        ErrorKind::Blank => Kind::Blank,
        ErrorKind::MixedScript => Kind::MixedScript,
        ErrorKind::ScriptNotAllowed => Kind::ScriptNotAllowed,
        _ => Kind::NotAdmitted,
    }
}

/// An empty result counts as refused, as it is under PRECIS.
fn prepare(profile: Stringprep, name: &str) -> Option<String> {
    let result = match profile {
        Stringprep::Saslprep => precis_stringprep::saslprep(name),
        Stringprep::Nodeprep => precis_stringprep::nodeprep(name),
    };
    result.filter(|prepared| !prepared.is_empty())
}
