//! What a policy, or a bare profile, makes of one name, in one shape for both.

use precis_policy::{ErrorKind, Policy};
use precis_profiles::{CustomProfile, Profile};
use precis_spoof::{LookAlikeKeys, PolicyErrorKind, ScriptPolicy};

use super::finding::{Detail, Kind};
use crate::refusal::Refusal;

pub type Verdict = Result<Accepted, Refusal>;

/// A name that has a key.
pub struct Accepted {
    pub text: String,
    pub key: String,
    pub look_alike_keys: Vec<String>,
    pub objections: Vec<(Kind, Detail<'static>)>,
}

pub fn of_policy(policy: &Policy, held: &str) -> Verdict {
    let analysis = policy.analyze(held);
    let name = analysis.name().map_err(Clone::clone)?;
    let objection = |error: precis_policy::Error| {
        let kind = match error.kind() {
            ErrorKind::Blank => Kind::Blank,
            ErrorKind::MixedScript => Kind::MixedScript,
            ErrorKind::ScriptNotAllowed => Kind::ScriptNotAllowed,
            _ => {
                return (
                    Kind::NotAdmitted,
                    Detail::NotAdmitted {
                        error: error.into(),
                    },
                );
            }
        };
        let detail = Detail::Script {
            code_point: error.character(),
            offset: error.offset(),
            script: error.script().map(|script| script.name()),
            message: error.to_string(),
        };
        (kind, detail)
    };
    Ok(Accepted {
        text: name.text().into(),
        key: name.key().into(),
        look_alike_keys: analysis.protecting_keys().map(String::from).collect(),
        objections: analysis.objections().into_iter().map(objection).collect(),
    })
}

/// A profile is not a policy on its base: it has its own errors, refuses what `--unicode` lacks,
/// and has no spelling key to add look-alikes.
pub fn of_profile(profile: &CustomProfile<'_>, scripts: &ScriptPolicy, held: &str) -> Verdict {
    let (text, key) = profile.enforce_with_key(held)?;
    let key = key.unwrap_or_else(|| text.to_string());
    let mut keys = LookAlikeKeys::of(&text, &key);
    if held != text {
        keys = keys.also_shown_as(held);
    }
    let objections = scripts.violations(&text).map(|error| {
        let kind = match error.kind() {
            PolicyErrorKind::Blank => Kind::Blank,
            PolicyErrorKind::MixedScript => Kind::MixedScript,
            _ => Kind::ScriptNotAllowed,
        };
        let offset = profile.origin(held, error.offset());
        let detail = Detail::Script {
            code_point: held[offset..].chars().next(),
            offset: Some(offset),
            script: error.script().map(|script| script.name()),
            message: error.to_string(),
        };
        (kind, detail)
    });
    Ok(Accepted {
        objections: objections.collect(),
        text: text.into(),
        key,
        look_alike_keys: keys.into(),
    })
}
