//! The result of checking one name, in the same form for a policy and for a profile.

use std::borrow::Cow;

use precis_policy::{Analysis, ErrorKind};
use precis_profiles::{CustomProfile, Profile};
use precis_spoof::{LookAlikeKeys, PolicyErrorKind, ScriptPolicy};

use super::finding::{Detail, Kind};
use crate::refusal::Refusal;

pub type Verdict<'a> = Result<Accepted<'a>, Rejected<'a>>;

/// A name that is refused, and so has no login key.
pub struct Rejected<'a> {
    pub error: Box<Refusal>,
    /// The policy's analysis of the name, or `None` in an audit under a profile.
    pub analysis: Option<&'a Analysis<'a>>,
}

/// A name that a login could look up, although a rule for new names may refuse it.
pub struct Accepted<'a> {
    pub text: Cow<'a, str>,
    pub key: Cow<'a, str>,
    pub look_alike_keys: Vec<Cow<'a, str>>,
    pub objections: Vec<(Kind, Detail<'static>)>,
}

pub fn of_policy<'a>(analysis: &'a Analysis<'_>) -> Verdict<'a> {
    let name = analysis.name().map_err(|error| Rejected {
        error: Box::new(error.clone().into()),
        analysis: Some(analysis),
    })?;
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
            main_script: error.main_script().map(|script| script.name()),
            code: Some(error.code()),
            script: error.script().map(|script| script.name()),
            message: error.to_string(),
        };
        (kind, detail)
    };
    Ok(Accepted {
        text: name.text().into(),
        key: name.key().into(),
        look_alike_keys: analysis.protecting_keys().map(Cow::Borrowed).collect(),
        objections: analysis.objections().into_iter().map(objection).collect(),
    })
}

/// The verdict on a name under a profile. A policy cannot stand in for the profile, because a
/// profile has other errors, obeys `--unicode`, and gives no spelling key.
pub fn of_profile<'a>(
    profile: &CustomProfile<'_>,
    scripts: &ScriptPolicy,
    held: &'a str,
) -> Verdict<'a> {
    let (text, key) = profile.enforce_with_key(held).map_err(|error| Rejected {
        error: Box::new(error.into()),
        analysis: None,
    })?;
    let key = key.map_or_else(|| text.clone(), Cow::Owned);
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
            main_script: None,
            code: None,
            script: error.script().map(|script| script.name()),
            message: error.to_string(),
        };
        (kind, detail)
    });
    Ok(Accepted {
        objections: objections.collect(),
        text,
        key,
        look_alike_keys: Vec::from(keys).into_iter().map(Cow::Owned).collect(),
    })
}
