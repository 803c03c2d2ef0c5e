//! What must hold of any policy on any input. The fuzz target uses this file too.

use std::sync::LazyLock;

use precis_policy::{Base, Case, LookAlikes, Mixing, Policy, UnicodeVersion};
use precis_profiles::{Profile, UsernameCaseMapped};
use precis_reference::unicode::{nfc, nfd};

/// Each identity, with its default admission and with a far stricter one.
pub static PAIRS: LazyLock<Vec<[Policy; 2]>> = LazyLock::new(|| {
    use Base::*;
    let mut identities = Vec::new();
    for case in [Case::Lowercase, Case::Fold, Case::Turkish, Case::Preserve] {
        for base in [
            Username,
            Email,
            DisplayName,
            UsernameCaseMapped,
            UsernameCasePreserved,
            Nickname,
        ] {
            identities.push((base, Policy::builder(base).case(case)));
        }
        for base in [Username, UsernameCaseMapped] {
            identities.push((base, Policy::builder(base).case(case).spaces(true)));
        }
    }
    let pairs = identities.into_iter().map(|(base, usual)| {
        let strict = usual
            .clone()
            .min_length(2)
            .max_length(5)
            .punctuation("_")
            .scripts(["Latin", "Greek"].map(|name| name.parse().unwrap()))
            .mixing(Mixing::Words)
            .unicode(UnicodeVersion::new(6, 3).unwrap())
            .look_alikes(LookAlikes::Loose);
        let strict = if base == Email {
            strict
        } else {
            strict.reserved(["ab", "Il"])
        };
        [usual, strict].map(|builder| builder.build().unwrap())
    });
    pairs.collect()
});

/// Tells whether the first policy admits `input`.
pub fn check_pair([usual, strict]: &[Policy; 2], input: &str) -> bool {
    assert_eq!(
        usual.key(input),
        strict.key(input),
        "admission changes the key of {input:?}"
    );
    check(strict, input);
    check(usual, input)
}

/// Tells whether `policy` admits `input`.
pub fn check(policy: &Policy, input: &str) -> bool {
    let case = || format!("{input:?} under {}", policy.look_alike_version());
    let key = policy.key(input);
    match policy.identify(input) {
        Ok(name) => {
            for form in [input, name.text(), name.key()] {
                assert_eq!(
                    policy.key(form).as_deref(),
                    Ok(name.key()),
                    "{form:?} of {}",
                    case()
                );
            }
            assert_eq!(
                policy.identify(name.text()).as_ref(),
                Ok(&name),
                "{}",
                case()
            );
            assert!(
                name.look_alike_keys().iter().all(|key| !key.is_empty()),
                "{}",
                case()
            );
            if let Some(address) = name.address() {
                assert_eq!(policy.identify(address).as_ref(), Ok(&name), "{}", case());
            }
        }
        Err(error) => assert_eq!(key.as_ref(), Err(&error), "{}", case()),
    }

    let verdict = policy.check(input);
    for equivalent in [nfc(input), nfd(input)] {
        assert_eq!(policy.key(&equivalent).ok(), key.clone().ok(), "{}", case());
        let theirs = policy.check(&equivalent).map_err(|error| error.kind());
        assert_eq!(
            theirs,
            verdict.clone().map_err(|error| error.kind()),
            "{}",
            case()
        );
    }
    let first_objection = policy
        .review(input)
        .map(|(_, mut errors)| errors.drain(..).next());
    let first_objection = first_objection
        .unwrap_or_else(Some)
        .map(|error| (error.kind(), error.offset()));
    assert_eq!(
        first_objection,
        verdict
            .as_ref()
            .err()
            .map(|error| (error.kind(), error.offset())),
        "{}",
        case()
    );
    match &verdict {
        Ok(name) => assert_eq!(policy.check(name.text()).as_ref(), Ok(name), "{}", case()),
        Err(error) => {
            assert_eq!(
                policy.suggest(input).as_deref(),
                error.suggestion(),
                "{}",
                case()
            );
            if let Some(suggestion) = error.suggestion() {
                let name = policy.check(suggestion);
                assert_eq!(
                    name.as_ref().map(|name| name.text()),
                    Ok(suggestion),
                    "{}",
                    case()
                );
            }
            if let Some(offset) = error.offset() {
                assert_eq!(
                    input[offset..].chars().next(),
                    error.character(),
                    "{}",
                    case()
                );
            }
            let message = error.to_string();
            assert!(
                !message.contains(char::is_control) && !message.contains("RFC"),
                "{message}"
            );
        }
    }
    verdict.is_ok()
}

/// Whatever the profile accepts has the same key under `username`, by either route.
pub fn check_against_the_profile(input: &str) {
    static USERNAME: LazyLock<Policy> = LazyLock::new(Policy::username);
    if let Ok(expected) = UsernameCaseMapped.enforce(input) {
        assert_eq!(
            USERNAME.identify(input).unwrap().key(),
            expected,
            "{input:?}"
        );
        assert_eq!(USERNAME.key(input).unwrap(), expected, "{input:?}");
    }
}
