//! Stored keys must match for good. If this test fails, a change would lock people out.
//!
//! Only strings that had a key in release 1.0.0 are pinned, since any other may gain one.

use precis_core::{UnicodeVersion, age};
use sha2::{Digest, Sha256};

use crate::policy;

const EVERY_CASE: &[&str] = &["lowercase", "fold", "turkish", "preserve"];

/// A base, its cases, and a template whose `_` stands for each character in turn.
const TRIALS: [(&str, &[&str], &str); 9] = [
    ("username", EVERY_CASE, "_"),
    ("username", EVERY_CASE, " A_’"),
    ("email", &["lowercase"], "_@_"),
    ("email", EVERY_CASE, "A_@b_.c"),
    ("display-name", EVERY_CASE, "_"),
    ("display-name", EVERY_CASE, "_\u{FE0F}\u{200D}_"),
    ("display-name", &["lowercase"], "_🏽\u{200D}🚀"),
    ("display-name", &["lowercase"], "👍_\u{200D}🚀"),
    ("display-name", &["lowercase"], "_\u{FE0F}\u{20E3}"),
];

/// Each character of Unicode 18, with a bit for each trial and case in which it had a key.
fn had_a_key() -> Vec<(char, u32)> {
    let lines = include_str!("../data/had-a-key.txt").lines();
    let words = lines
        .filter(|line| !line.starts_with('#'))
        .flat_map(str::split_whitespace);
    let hex = |digits| u32::from_str_radix(digits, 16).unwrap();
    let runs = words.map(|word| word.split_once(':').unwrap());
    let runs: Vec<_> = runs.map(|(first, bits)| (hex(first), hex(bits))).collect();
    let limit = UnicodeVersion::new(18, 0);
    let characters = ('\0'..'\u{F0000}').filter(|&c| age(c).is_some() && age(c) <= limit);
    let bits = |c: char| runs[runs.partition_point(|run| run.0 <= c.into()) - 1].1;
    characters.map(|c| (c, bits(c))).collect()
}

#[test]
fn stored_keys_keep_their_digests() {
    let (characters, mut bit) = (had_a_key(), 1);
    let digests = TRIALS.map(|(base, cases, template)| {
        let mut hasher = Sha256::new();
        for case in cases {
            let policy = policy(base, &format!("case = '{case}'"));
            for (c, _) in characters.iter().filter(|(_, bits)| bits & bit != 0) {
                let input = template.replace('_', &c.to_string());
                let key = policy.key(&input);
                let key = key
                    .unwrap_or_else(|_| panic!("{input:?} has lost its key under {base}, {case}"));
                hasher.update(key.as_bytes());
                hasher.update("\n");
            }
            bit <<= 1;
        }
        format!("{:x}", hasher.finalize())[..16].to_string()
    });
    assert_eq!(
        digests,
        [
            "1518fa8621d9efdf",
            "740a072746bf92eb",
            "5947b3766a9164b0",
            "f077ee5a3ec2f7b4",
            "c1248cc0ed5cfabe",
            "53b697613e2838f3",
            "bc6f0281ab9f7672",
            "1ebc89dcb0654f80",
            "a86b4ebc5ac4674a"
        ]
    );
}
