//! What must hold of any policy on any input.

mod released;

use std::sync::LazyLock;

use precis_policy::{
    Base, Case, Characters, Error, LookAlikes, Mixing, Name, Policy, PunctuationAt, UnicodeVersion,
};
use precis_reference::unicode::{nfc, nfd};
use released::Identity;

/// One identity, with its default admission and with a far stricter one.
pub struct Pair {
    pub identity: Identity,
    pub usual: Policy,
    pub strict: Policy,
}

pub static PAIRS: LazyLock<Vec<Pair>> = LazyLock::new(|| {
    use Base::*;
    let mut identities = Vec::new();
    for case in [Case::Lowercase, Case::Fold, Case::Turkish, Case::Preserve] {
        let bases = [
            Username,
            Email,
            DisplayName,
            UsernameCaseMapped,
            UsernameCasePreserved,
            Nickname,
        ];
        identities.extend(bases.map(|base| Identity {
            base,
            case,
            spaces: false,
        }));
        identities.extend([Username, UsernameCaseMapped].map(|base| Identity {
            base,
            case,
            spaces: true,
        }));
    }
    let pairs = identities.into_iter().map(|identity| {
        let Identity { base, case, spaces } = identity;
        let usual = Policy::builder(base).case(case);
        let usual = if spaces { usual.spaces(true) } else { usual };
        let strict = usual
            .clone()
            .min_length(2)
            .max_length(5)
            .punctuation("_")
            .scripts(["Latin", "Greek"].map(|name| name.parse().unwrap()))
            .characters(if case == Case::Fold {
                Characters::Recommended
            } else {
                Characters::All
            })
            .mixing(Mixing::Words)
            .unicode(UnicodeVersion::new(6, 3).unwrap())
            .look_alikes(LookAlikes::Loose);
        let strict = if base == Email {
            strict
        } else {
            strict
                .reserved(["ab", "Il"])
                .reserved_words(["bo"])
                .punctuation_at(PunctuationAt::Between)
                .digits_only(false)
        };
        let [usual, strict] = [usual, strict].map(|builder| builder.build().unwrap());
        Pair {
            identity,
            usual,
            strict,
        }
    });
    pairs.collect()
});

impl Pair {
    /// Admission plays no part in keys, and whatever had a key in release 1.0.0 has the same one.
    pub fn check_keys(&self, input: &str) {
        let (key, identity) = (self.usual.key(input), self.identity);
        assert_eq!(key, self.strict.key(input), "{input:?} under {identity:?}");
        if let Some(released) = identity.released_key(input) {
            assert_eq!(
                key.as_deref(),
                Ok(&*released),
                "{input:?} under {identity:?}"
            );
        }
    }
}

/// Names the trial in a failure.
struct Trial<'a>(&'a Policy, &'a str);

impl std::fmt::Display for Trial<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?} under {}", self.1, self.0.look_alike_version())
    }
}

/// Tells whether `policy` admits `input`.
pub fn check(policy: &Policy, input: &str) -> bool {
    let trial = Trial(policy, input);
    let (review, verdict) = (policy.review(input), policy.check(input));
    let place = |error: &Error| (error.kind(), error.offset());
    let first_objection = review
        .as_ref()
        .map_or_else(Some, |(_, objections)| objections.first());
    assert_eq!(
        first_objection.map(place),
        verdict.as_ref().err().map(place),
        "{trial}"
    );
    let key = policy.key(input);
    assert_eq!(
        key.as_deref(),
        review.as_ref().map(|(name, _)| name.key()),
        "{trial}"
    );
    match &review {
        Ok((name, _)) => check_name(&trial, name),
        Err(_) => check_keyless(&trial),
    }

    for equivalent in [nfc(input), nfd(input)]
        .iter()
        .filter(|form| *form != input)
    {
        let theirs = policy.check(equivalent);
        assert_eq!(policy.key(equivalent).ok(), key.clone().ok(), "{trial}");
        assert_eq!(
            theirs.as_ref().err().map(Error::kind),
            verdict.as_ref().err().map(Error::kind),
            "{trial}"
        );
        // A display name keeps its compatibility ideographs.
        let normal = |name: &Name| nfc(name.text());
        assert_eq!(
            theirs.as_ref().ok().map(normal),
            verdict.as_ref().ok().map(normal),
            "{trial}"
        );
    }
    match &verdict {
        Ok(name) => assert_eq!(policy.check(name.text()).as_ref(), Ok(name), "{trial}"),
        Err(error) => check_refusal(&trial, error),
    }
    verdict.is_ok()
}

fn check_name(trial @ &Trial(policy, input): &Trial, name: &Name) {
    for form in [name.text()].into_iter().chain(name.address()) {
        assert_eq!(
            policy.identify(form).as_ref(),
            Ok(name),
            "{form:?} of {trial}"
        );
    }
    assert_eq!(policy.key(name.key()).as_deref(), Ok(name.key()), "{trial}");
    // Names with one key have one spelling key, which is also that key's own.
    for form in [input, name.key()] {
        assert_eq!(
            policy.spelling_key(form).as_deref(),
            Some(name.spelling_key()),
            "{trial}"
        );
    }
    check_look_alike_keys(trial, name.look_alike_keys(), Some(name.spelling_key()));
}

fn check_keyless(trial @ &Trial(policy, input): &Trial) {
    let spelling_key = policy.spelling_key(input);
    assert!(input.len() <= 1024 || spelling_key.is_none(), "{trial}");
    check_look_alike_keys(
        trial,
        &policy.look_alike_keys_of(input),
        spelling_key.as_deref(),
    );
}

/// Compares a text's `keys` with those of its spelling key, taken as a second name.
fn check_look_alike_keys(
    trial @ &Trial(policy, _): &Trial,
    keys: &[String],
    spelling_key: Option<&str>,
) {
    assert!(
        keys.len() <= 32 && keys.iter().all(|key| !key.is_empty()),
        "{trial}"
    );
    let Some(spelling_key) = spelling_key else {
        return;
    };
    assert!(
        !spelling_key.is_empty() && !spelling_key.contains(char::is_control),
        "{trial}"
    );
    let theirs = policy.look_alike_keys_of(spelling_key);
    assert!(theirs.is_empty() || overlap(keys, &theirs), "{trial}");
}

fn overlap(a: &[String], b: &[String]) -> bool {
    a.iter().any(|key| b.contains(key))
}

/// Two names with one spelling key share a look-alike key. Returns the first name's number of keys,
/// or `None` if the two are no such names.
pub fn check_two_spellings(policy: &Policy, a: &str, b: &str) -> Option<usize> {
    let (first, second) = (policy.identify(a).ok()?, policy.identify(b).ok()?);
    if first.key() == second.key() || first.spelling_key() != second.spelling_key() {
        return None;
    }
    let (ours, theirs) = (first.look_alike_keys(), second.look_alike_keys());
    // A name that shows nothing has no keys.
    let has_none = policy.look_alike_keys_of(first.spelling_key()).is_empty();
    assert!(
        has_none || overlap(ours, theirs),
        "{b:?} and {}",
        Trial(policy, a)
    );
    Some(ours.len())
}

fn check_refusal(trial @ &Trial(policy, input): &Trial, error: &Error) {
    assert_eq!(
        policy.suggest(input).as_deref(),
        error.suggestion(),
        "{trial}"
    );
    if let Some(suggestion) = error.suggestion() {
        let name = policy.check(suggestion);
        assert_eq!(name.as_ref().map(Name::text), Ok(suggestion), "{trial}");
    }
    if let Some(offset) = error.offset() {
        assert_eq!(input[offset..].chars().next(), error.character(), "{trial}");
    }
    let message = error.to_string();
    assert!(
        !message.contains(char::is_control) && !message.contains("RFC"),
        "{message}"
    );
}

/// A name of ASCII letters, digits and `._-` has its key as its spelling key, and only the
/// look-alike keys that it had in release 1.0.0. The rest of `input` is left out.
pub fn check_ascii(input: &str) {
    static USERNAME: LazyLock<Policy> = LazyLock::new(Policy::username);
    let text = input.replace(
        |c: char| !c.is_ascii_alphanumeric() && !"._-".contains(c),
        "",
    );
    let Ok(name) = USERNAME.identify(&text) else {
        return;
    };
    assert_eq!(name.spelling_key(), name.key());
    let mut released = std::collections::BTreeSet::new();
    for form in [name.key(), name.text()] {
        let key = form
            .replace('m', "rn")
            .replace(['I', '1'], "l")
            .replace('0', "o")
            .to_ascii_lowercase();
        if key.contains(['l', 'o', 'v'])
            && !key.contains(|c: char| c.is_alphabetic() && !"lov".contains(c))
        {
            released.insert(format!("R{key}"));
        }
        released.extend([key.replace('m', "rn"), key]);
    }
    assert_eq!(
        released,
        name.look_alike_keys().iter().cloned().collect(),
        "{text}"
    );
}

/// Whatever the profile accepts has the same key under `username`, by either route.
pub fn check_against_the_profile(input: &str) {
    static USERNAME: LazyLock<Policy> = LazyLock::new(Policy::username);
    // The policy's fast path is the profile itself, so only the reference can judge it.
    let reference = precis_reference::profile::Profile::username_case_mapped();
    if let Ok(expected) = reference.enforce(input) {
        assert_eq!(
            USERNAME.identify(input).unwrap().key(),
            expected,
            "{input:?}"
        );
        assert_eq!(USERNAME.key(input).unwrap(), expected, "{input:?}");
    }
}
