//! The oracle on seeded random input, and the project's vectors.

use fastrand::Rng;
use precis_policy::Policy;
use precis_reference::samples;
use precis_reference::unicode::nfkc;

use crate::{policy, verdict};
use oracles::policies::{
    PAIRS, check, check_against_the_profile, check_ascii, check_two_spellings,
};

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
    // What display names keep, and what spelling keys ignore.
    const WRITTEN: &str = "· ª ʷ ´ ㅋ ㅠ ㄳ 가 \u{1161} ب \u{640} \u{200C} ক \u{9CD} \u{9C7} \u{9BE} 辻 \u{FA19} \u{2F804} \u{E0100} ・ ᠰ \u{180E} \u{301} İ ς ё æ ٣ \u{17D2}\u{179A} \u{17B6}";
    let piece = |rng: &mut Rng| match rng.u8(..3) {
        0 => samples::string(rng),
        1 => rng
            .choice(WRITTEN.split(' ').collect::<Vec<_>>())
            .unwrap()
            .into(),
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
            let admitted = [input.clone(), input + "@example.org"].map(|input| {
                pair.check_keys(&input);
                check(&pair.strict, &input);
                check(&pair.usual, &input)
            });
            admitted.contains(&true)
        });
        assert!(admitted.count() > 40, "{:?}", pair.identity);
    }
}

/// Each name has several pieces that add look-alike keys, so that many reach the limit of 32.
#[test]
fn two_spellings_of_a_name_share_a_look_alike_key_even_at_the_limit() {
    const SPELLINGS: [[&str; 2]; 6] = [
        ["آمنة", "آمنه"],
        ["سارة", "ساره"],
        ["Đặng", "Ðặng"],
        ["जोशी", "ज\u{93E}\u{947}शी"],
        ["علی", "علي"],
        ["がく", "か゛く"],
    ];
    const ADDING_KEYS: [&str; 10] = [
        "Σς",
        "ꓟ",
        "Mª",
        "ⴖ",
        "Il",
        "דנה",
        "12",
        "e\u{336}",
        "\u{2800}",
        "a\u{FFFC}b\u{1D159}c",
    ];
    let mut rng = Rng::with_seed(32);
    for base in ["display-name", "Nickname"] {
        for kind in ["strict", "loose"] {
            let policy = policy(base, &format!("look_alikes = '{kind}'"));
            let counts = (0..1500).filter_map(|_| {
                let mut pieces = ADDING_KEYS.map(|piece| [piece; 2]);
                rng.shuffle(&mut pieces);
                let length = rng.usize(1..=pieces.len());
                pieces[rng.usize(..length)] = SPELLINGS[rng.usize(..SPELLINGS.len())];
                let name = |side: usize| pieces.map(|piece| piece[side])[..length].join(" ");
                check_two_spellings(&policy, &name(0), &name(1))
            });
            let at_the_limit = counts.filter(|&count| count == 32).count();
            assert!(at_the_limit > 20, "{base} {kind}: {at_the_limit}");
        }
    }
    let [a, b] = ["Σς ꓟ آمنة Mª ⴖ", "Σς ꓟ آمنه Mª ⴖ"];
    assert!(check_two_spellings(&Policy::display_name(), a, b).is_some());
}

#[test]
fn an_ascii_name_gains_nothing() {
    let mut rng = Rng::with_seed(128);
    for _ in 0..50_000 {
        let mut character = || match rng.u8(..3) {
            0 => rng.alphanumeric(),
            _ => rng
                .choice("._-lovmrnIM01".chars().collect::<Vec<_>>())
                .unwrap(),
        };
        check_ascii(&(0..5).map(|_| character()).collect::<String>());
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
    let files = [
        include_str!("../data/policies.jsonl"),
        include_str!("../data/sign-ups.jsonl"),
    ];
    for line in files.into_iter().flat_map(str::lines) {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let policy: Policy = row["policy"].as_str().unwrap().parse().unwrap();
        let input = row["input"].as_str().unwrap();
        if let Some(expected) = row.get("key") {
            assert_eq!(
                policy.key(input).ok().as_deref(),
                expected.as_str(),
                "{line}"
            );
        }
        let verdict = verdict(&policy, input);
        assert_eq!(verdict.as_deref().ok(), row["text"].as_str(), "{line}");
        assert_eq!(verdict.err(), row["refused"].as_str(), "{line}");
        if let Some(expected) = row.get("suggestion") {
            assert_eq!(
                policy.suggest(input).as_deref(),
                expected.as_str(),
                "{line}"
            );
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
