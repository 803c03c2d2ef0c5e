//! The oracle on seeded random input, and the project's vectors.

use fastrand::Rng;
use precis_policy::Policy;
use precis_reference::samples;
use precis_reference::unicode::nfkc;

use crate::oracle::{PAIRS, check_against_the_profile, check_pair};
use crate::{policy, verdict};

fn sample(rng: &mut Rng) -> String {
    const PIECES: [&str; 24] = [
        " ",
        "’",
        "@",
        "@a.b",
        "@xn--mller-kva.Ü",
        "\u{FE0F}",
        "\u{200D}",
        "\u{20E3}",
        "❤",
        "™",
        "👩",
        "🏽",
        "🈚",
        "⌚",
        "🏴",
        "\u{E0067}\u{E007F}",
        "↔",
        "\u{FF9E}\u{338}",
        "1",
        "\u{2800}",
        "\u{587}",
        "\u{E33}",
        "a",
        "Bo",
    ];
    let piece = |rng: &mut Rng| match rng.u8(..3) {
        0 => samples::string(rng),
        _ => PIECES[rng.usize(..PIECES.len())].into(),
    };
    (0..rng.usize(1..=4)).map(|_| piece(rng)).collect()
}

#[test]
fn every_policy_keeps_its_promises() {
    let mut rng = Rng::with_seed(11);
    for pair in PAIRS.iter() {
        let admitted = (0..1000).filter(|_| {
            let input = sample(&mut rng);
            check_pair(pair, &input) | check_pair(pair, &(input + "@example.org"))
        });
        assert!(admitted.count() > 40, "{}", pair[0].look_alike_version());
    }
}

#[test]
fn a_username_has_the_key_that_the_profile_gives() {
    let mut rng = Rng::with_seed(8265);
    (0..100_000).for_each(|_| check_against_the_profile(&samples::string(&mut rng)));
    ('\0'..'\u{20000}').for_each(|c| check_against_the_profile(&format!("{c}\u{301}")));
}

#[test]
fn the_bare_profiles_keep_their_results() {
    use precis_profiles::{Nickname, Profile, UsernameCaseMapped, UsernameCasePreserved};
    let profiles: [(&str, &dyn Profile); 3] = [
        ("UsernameCaseMapped", &UsernameCaseMapped),
        ("UsernameCasePreserved", &UsernameCasePreserved),
        ("Nickname", &Nickname),
    ];
    let mut rng = Rng::with_seed(8264);
    for (base, profile) in profiles {
        let policy = policy(base, "");
        for input in (0..20_000).map(|_| sample(&mut rng)) {
            let ours = policy
                .identify(&input)
                .map(|name| [name.text(), name.key()].map(String::from));
            let theirs = profile
                .enforce_with_key(&input)
                .map(|(text, key)| [text.to_string(), key.unwrap_or(text.into())]);
            assert_eq!(
                ours.map_err(|error| error.kind().as_str()),
                theirs.map_err(|error| error.kind().as_str()),
                "{input:?} under {base}"
            );
        }
    }
}

#[test]
fn no_mapping_makes_the_stand_in_for_an_emoji() {
    for c in ('\0'..'\u{30000}').filter(|&c| c != '⌚') {
        assert!(!nfkc(&c.to_string()).contains('⌚'));
    }
}

#[test]
fn the_vectors() {
    for line in include_str!("../data/policies.jsonl").lines() {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let policy: Policy = row["policy"].as_str().unwrap().parse().unwrap();
        let input = row["input"].as_str().unwrap();
        assert_eq!(
            policy.key(input).ok().as_deref(),
            row["key"].as_str(),
            "{line}"
        );
        let verdict = verdict(&policy, input);
        assert_eq!(verdict.as_deref().ok(), row["text"].as_str(), "{line}");
        assert_eq!(verdict.err(), row["refused"].as_str(), "{line}");
        if let Some(expected) = row["suggestion"].as_str() {
            assert_eq!(policy.suggest(input).unwrap(), expected, "{line}");
        }
    }
}

#[test]
fn a_policy_can_be_shared() {
    fn shareable<T: Clone + Send + Sync + 'static>() {}
    shareable::<Policy>();
    shareable::<precis_policy::Name>();
    shareable::<precis_policy::Error>();
}
