//! Strict and loose keys.

use precis_policy::Policy;
use precis_reference::samples;

use crate::policy;

fn alike(policy: &Policy, a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|name| policy.identify(name).unwrap());
    a.look_alike_keys()
        .iter()
        .any(|key| b.look_alike_keys().contains(key))
}

#[test]
fn the_vectors() {
    for line in include_str!("../../../precis-spoof/tests/data/look-alikes.jsonl").lines() {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let base = if row["profile"] == "Nickname" {
            "display-name"
        } else {
            "username"
        };
        let [a, b] = ["a", "b"].map(|name| row[name].as_str().unwrap());
        for kind in ["strict", "loose"] {
            let policy = policy(base, &format!("look_alikes = '{kind}'"));
            assert_eq!(alike(&policy, a, b), row[kind], "{kind}: {line}");
        }
    }
}

#[test]
fn loose_keys_ignore_ornaments_and_keep_letters() {
    let loose = policy("display-name", "look_alikes = 'loose'");
    for (a, b) in [
        ("Σοφία", "σοφια"),
        ("Фёдор", "федор"),
        ("ADMIN", "a|d|m|i|n"),
        ("paul", "pau|"),
        ("help", "[he|p]"),
        ("noreply", "no\u{2212}reply"),
        ("admin", "admin\u{1C3}"),
        ("admin", "adʻmin"),
        ("admin", "a\u{317}d\u{1DC4}mɨn"),
        ("Mona—Dale", "mona dale"),
        ("ΔΙΑΧΕΙΡΙΣ_ΤΗΣ", "διαχειριστής"),
        ("Zoë−田中", "zoe田中"),
        ("علي.حسن", "علي حسن"),
    ] {
        assert!(alike(&loose, a, b), "{a} {b}");
    }
    for (a, b) in [
        ("שירה", "שרה"),
        ("علي١٠", "علي١"),
        ("..", "!!"),
        ("कमल", "कमला"),
        ("か", "が"),
        ("さくら", "さら"),
        ("Aノ", "A"),
        ("דויד", "דוד"),
        ("ויו", "וו"),
        ("दुःख", "दुख"),
        ("ਸ\u{A3C}\u{A41}ਭ", "ਸ\u{A3C}ਭ"),
        ("ဝ\u{1036}က", "ဝက"),
    ] {
        assert!(!alike(&loose, a, b), "{a} {b}");
    }
}

#[test]
fn loose_keys_drop_no_letter_of_another_script() {
    use precis_reference::unicode::{is_mark, nfkc};
    let loose = policy("Nickname", "look_alikes = 'loose'");
    let letters = ('\u{530}'..'\u{1C80}')
        .chain('\u{3041}'..'\u{3400}')
        .chain('\u{A000}'..'\u{A640}');
    for c in letters
        .filter(|&c| c.is_alphabetic() && !is_mark(c) && nfkc(&c.to_string()) == c.to_string())
    {
        let name = format!("さ{c}ら");
        assert!(
            loose.key(&name).is_err() || !alike(&loose, &name, "さら"),
            "{c:?}"
        );
    }
}

#[test]
fn a_final_sigma_is_loosely_a_sigma_whatever_the_case() {
    for case in ["lowercase", "preserve"] {
        let loose = policy(
            "username",
            &format!("look_alikes = 'loose'\ncase = '{case}'"),
        );
        assert!(
            alike(&loose, "ΜΙΣ_ΤΟΣ", "μιστος") && alike(&loose, "μις_τος", "μιστος"),
            "{case}"
        );
    }
}

#[test]
fn what_is_alike_strictly_is_alike_loosely() {
    let [strict, loose] =
        ["strict", "loose"].map(|kind| policy("Nickname", &format!("look_alikes = '{kind}'")));
    let mut first_with_key = std::collections::HashMap::new();
    let mut rng = fastrand::Rng::with_seed(39);
    let singles = ('\0'..'\u{3400}').map(String::from);
    for text in singles.chain((0..20_000).map(|_| samples::string(&mut rng))) {
        let Ok(name) = strict.identify(&text) else {
            continue;
        };
        for key in name.look_alike_keys() {
            let first: &String = first_with_key.entry(key.clone()).or_insert(text.clone());
            assert!(alike(&loose, first, &text), "{first:?} {text:?}");
        }
    }
}

#[test]
fn the_version_follows_the_settings_that_change_a_names_own_keys() {
    let version = |lines| policy("username", lines).look_alike_version();
    assert_eq!(version(""), version("min_length = 3\nreserved = ['a']"));
    for lines in [
        "look_alikes = 'loose'",
        "look_alikes = 'off'",
        "case = 'fold'",
    ] {
        assert_ne!(version(""), version(lines));
    }
    assert!(version("").contains(&precis_spoof::KEY_VERSION.to_string()));
}

/// The version leaves this out. Keys from an earlier setting only keep one more name reserved.
#[test]
fn the_protecting_keys_of_a_name_with_no_login_key_follow_its_suggestion() {
    let protects = |lines, new: &str| {
        let policy = policy("username", lines);
        let analysis = policy.analyze("ana paz");
        analysis.protecting_keys().any(|key| key == new)
    };
    assert!(protects("", "ana_paz") && !protects("punctuation = '.'", "ana_paz"));
    assert!(protects("punctuation = '.'", "ana.paz"));
}

#[test]
fn a_text_over_the_input_limit_has_no_keys() {
    let policy = Policy::username();
    let counts = |text: &str| {
        let protecting = policy.analyze(text).protecting_keys().count();
        [policy.look_alike_keys_of(text).len(), protecting]
    };
    let longest = "a".repeat(1 << 20);
    assert_eq!(counts(&longest), [1, 1]);
    for more in ["a", "\0", "\u{FDFA}"] {
        assert_eq!(counts(&(longest.clone() + more)), [0, 0]);
    }
}

/// Release 1.0.0 wrote the file, for names of every kind of character that it treated apart.
#[test]
fn every_strict_key_of_the_second_release_is_still_among_a_names_keys() {
    let lines = include_str!("../data/second-release-look-alikes.jsonl").lines();
    assert!(lines.clone().count() > 1500);
    for line in lines {
        let (base, case, input, stored): (String, String, String, Vec<String>) =
            serde_json::from_str(line).unwrap();
        let name = policy(&base, &format!("case = '{case}'"))
            .identify(&input)
            .unwrap();
        assert!(
            stored
                .iter()
                .all(|key| name.look_alike_keys().contains(key)),
            "{line}"
        );
    }
}

/// `docs/security.md` states these. PostgreSQL's index takes 2,704 bytes, and MySQL's 3,072.
#[test]
fn the_longest_keys_fit_an_index() {
    let mut longest = [0; 3];
    let policies = [
        Policy::username(),
        Policy::display_name(),
        policy("display-name", "look_alikes = 'loose'"),
    ];
    let is_ordinary =
        |c: char| matches!(c, '\u{3500}'..'\u{9F00}' | '\u{20100}'..'\u{2F800}' | '\u{30000}'..);
    for c in ('\0'..=char::MAX).filter(|&c| precis_core::age(c).is_some() && !is_ordinary(c)) {
        for policy in &policies {
            let Ok(name) = policy.identify(&c.to_string()) else {
                continue;
            };
            let characters = name.text().chars().count();
            let look_alike = name
                .look_alike_keys()
                .iter()
                .map(|key| key.trim_start_matches('R').len())
                .max();
            let lengths = [
                name.key().len(),
                name.spelling_key().len(),
                look_alike.unwrap_or(0),
            ];
            if characters == 1 {
                longest = [0, 1, 2].map(|kind| longest[kind].max(64 * lengths[kind]));
            }
        }
    }
    assert_eq!(longest, [384, 384, 1344]);
}
