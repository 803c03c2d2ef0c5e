//! The rule file format, and the files that ship.

use precis_idna::Idna;
use precis_reference::samples;
use precis_reference::unicode::nfc;
use precis_rules::{ErrorKind, IDNA2008, RuleFile, limits};

fn parsed(text: &str) -> RuleFile {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn agree(rules: &RuleFile, label: &str) -> bool {
    let verdict = Idna::new().label_to_ascii(label).is_ok();
    assert_eq!(
        rules.check(label).is_ok(),
        verdict,
        "{label:?}: {:?}",
        rules.check(label)
    );
    verdict
}

#[test]
fn our_file_agrees_with_the_hand_coded_rules_on_every_character() {
    let rules = parsed(IDNA2008);
    for c in '\0'..=char::MAX {
        agree(&rules, c.encode_utf8(&mut [0; 4]));
    }
}

#[test]
fn our_file_agrees_with_the_hand_coded_rules_on_random_labels() {
    let (rules, mut rng) = (parsed(IDNA2008), fastrand::Rng::with_seed(5893));
    let accepted = (0..100_000)
        .filter(|_| agree(&rules, &nfc(&samples::string(&mut rng))))
        .count();
    assert!(accepted > 10_000, "the samples are lopsided: {accepted}");
    assert!(!agree(&rules, "ab--c") && agree(&rules, "a--b"));
}

#[test]
fn the_example_policy() {
    let rules = parsed(include_str!("../rules/example-registry.txt"));
    for label in ["col·legi", "barça", "nice", "1714a"] {
        assert_eq!(rules.check(label), Ok(()));
    }
    for (label, title) in [
        ("niño", "Only Catalan"),
        ("ça", "At least"),
        ("1714", "Not digits"),
        ("www", "Reserved"),
        ("a·b", "The middle"),
    ] {
        assert!(
            rules
                .check(label)
                .unwrap_err()
                .title()
                .unwrap()
                .starts_with(title),
            "{label}"
        );
    }
}

#[test]
fn sets() {
    let cases = [
        ("[a-c x]", "abcx", "d -"),
        ("[^a]", "b\u{D7FF}\u{E000}", "a"),
        (
            "[^[\\x{0}-\\uD7FF][\\uE000-\\U0010FFFF] - [a]]",
            "a",
            "\u{D7FF}\u{E000}",
        ),
        ("[[a-z] - [aeiou] e]", "be", "a"),
        ("[a-z -- [b] && [a-c]]", "ac", "bd"),
        ("[[:L:] & [:Greek:]]", "α", "a͵"),
        ("[-a;$\\]-]", "-a;$]", "b"),
        ("[]", "", "a"),
        ("[:General Category = lowercase-letter:]", "aß", "A"),
        ("\\P{IsLatin}", "я1", "a"),
        ("[[:^NChar:] & [:unassigned:]]", "\u{378}", "\u{FFFF}a"),
        ("[:nfkc_casefolded:]", "aé", "Aß\u{AD}"),
        ("[[:ccc=9:][:scx=Kana:][:WSpace=Yes:]]", "\u{94D}ー ", "a"),
        ("[\\d\\s]", "7٣ ", "a"),
        ("\\W", "-", "a_"),
        ("[:Sentence_Terminal:]", ".!", ",a"),
        ("[[:IDSB:][:xdigit:]]", "⿰f", "g"),
        ("[:Cs:]", "", "\u{D7FF}\u{E000}"),
    ];
    for (set, members, others) in cases {
        let rules = parsed(&format!("$Set = {set}\n$Set ; fail"));
        for c in members.chars().chain(others.chars()) {
            assert_eq!(
                rules.check(&c.to_string()).is_err(),
                members.contains(c),
                "{c:?} in {set}"
            );
        }
    }
}

#[test]
fn rules_and_their_results() {
    let cases = [
        ("a ; b ; fail", "bab", Some((1, 2))),
        ("^ a ; b ; fail", "aab", None),
        ("b $ ; fail", "béb", Some((1, 3))),
        ("(ab | c){2} d+? ; fail", "abdcabd", Some((1, 3))),
        ("\\; ; fail", "a;", Some((1, 1))),
        ("a ; next\na ; fail\nb ; next2\na ; fail", "a", None),
        (
            "a ; next2\na ; fail\nb ; next2\na ; fail",
            "a",
            Some((4, 0)),
        ),
        ("a ; next\na ; fail\nb ; next\na ; fail", "a", Some((4, 0))),
        ("a ; next\n. ; fail", "ab", Some((2, 1))),
        ("\u{FEFF}# a ; fail\r\n\rb ; FAIL # why", "ab", Some((3, 1))),
    ];
    for (text, label, expected) in cases {
        let error = parsed(text).check(label).err();
        assert_eq!(
            error.map(|error| (error.line().unwrap(), error.offset().unwrap())),
            expected,
            "{text}"
        );
    }
}

#[test]
fn matching_does_not_backtrack() {
    let rules = parsed("(a*)* ; ((a|aa)+)+ b ; fail");
    assert_eq!(rules.check(&"a".repeat(limits::LABEL_CHARS)), Ok(()));
    assert_eq!(
        rules
            .check(&"a".repeat(limits::LABEL_CHARS + 1))
            .unwrap_err()
            .kind(),
        ErrorKind::TooLong
    );
    assert_eq!(rules.check("").unwrap_err().kind(), ErrorKind::Empty);
}

#[test]
fn mistakes_and_limits() {
    let small = [
        "é [a $B] ; fail",
        "[a ; fail",
        "[:nope:] ; fail",
        "[:L ; fail",
        "[z-a] ; fail",
        "[a-c-e] ; fail",
        "[{ab}] ; fail",
        "a ; pass",
        "a",
        "a ; b ; c ; fail",
        "(a ; fail",
        "a) ; fail",
        "a] ; fail",
        "a** ; fail",
        "a{3,2} ; fail",
        "(?=a) ; fail",
        "\\uD800 ; fail",
        "\\b ; fail",
        "$A = a",
        "$A = [a] [b]",
        "VERBOSE: maybe",
        "(a{1000}){1000} ; fail",
        "[:L:]{400} ; fail",
    ];
    let large = [
        "#".repeat(limits::FILE_BYTES + 1),
        "[".repeat(100_000),
        "(".repeat(100_000),
        "$A = [:L:]\n".to_string() + &"$A = [$A $A $A $A]\n".repeat(10_000),
        "a ; fail\n".repeat(100_000),
    ];
    let texts = small.into_iter().chain(large.iter().map(String::as_str));
    let lines = texts.map(|text| {
        let shown: String = text.chars().take(24).collect();
        let message = text.parse::<RuleFile>().unwrap_err().to_string();
        // Where a large file runs out depends on how many ranges Unicode has.
        let message = if text.starts_with("$A = [:L:]") {
            message.split_once(": ").unwrap().1
        } else {
            &message
        };
        format!("{shown:?}\n  {message}\n")
    });
    insta::assert_snapshot!(lines.collect::<String>());
}

#[test]
fn the_listing_resolves_every_set() {
    let rules = parsed(
        "verbose: true\n$V = [[a-e] - [b]]\nTitle: T\n^ ; ($V | \\u00B7){2} [:JoinC:] ; next2",
    );
    assert!(rules.is_verbose());
    let expected = "line 2: $V = [a c-e]\nTitle: T\nline 4: ^ ; ([a c-e] | \\u00B7){2} [\\u200C-\\u200D] ; next2\n";
    assert_eq!(rules.listing().to_string(), expected);
}

#[test]
fn a_value_that_no_character_has_is_a_mistake() {
    for query in [
        "scx=Jpan",
        "sc=Kore",
        "Hrkt",
        "^sc=Hans",
        "ccc=5",
        "GCB=E_Base",
    ] {
        let error = format!("\n[:{query}:] ; fail")
            .parse::<RuleFile>()
            .unwrap_err();
        assert_eq!((error.line(), error.column()), (2, 1), "{query}");
    }
}

#[test]
fn the_listing_of_a_rule_is_a_rule_with_the_same_verdicts() {
    for (rule, label) in [
        ("\u{200D} ; fail", "a\u{200D}"),
        ("\\\u{200B} ; fail", "a\u{200B}"),
        ("\\  ; fail", "a "),
        ("$ a | b ; fail", "ab"),
        ("b { 1,\t2 } ? ; fail", "ab"),
    ] {
        let listing = parsed(rule).listing().to_string();
        let again = parsed(listing.strip_prefix("line 1: ").unwrap());
        assert_eq!(
            again.check(label).unwrap_err().offset(),
            Some(1),
            "{listing}"
        );
    }
}
