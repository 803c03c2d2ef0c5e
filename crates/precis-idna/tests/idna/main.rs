//! Labels and domains: by example, and against the reference.

use precis_idna::{ErrorKind, Idna, Mapping, Protocol, to_ascii, to_unicode};
use precis_reference::derivation::is_unassigned;
use precis_reference::samples;

const MAPPED: Idna = Idna::new().mapping(Mapping::Rfc5895);

#[test]
fn every_assigned_character_agrees_with_the_reference() {
    for c in ('\0'..'\u{F0000}').filter(|&c| !is_unassigned(c.into())) {
        oracles::domains::check(&c.to_string());
    }
}

#[test]
fn random_domains_agree_with_the_reference() {
    let mut rng = fastrand::Rng::with_seed(5891);
    let accepted: usize = (0..40_000)
        .map(|_| oracles::domains::check(&samples::domain(&mut rng)))
        .sum();
    assert!(accepted > 15_000, "the samples are lopsided: {accepted}");
}

#[test]
fn random_punycode_agrees_with_the_reference() {
    let mut rng = fastrand::Rng::with_seed(3492);
    for _ in 0..20_000 {
        let digits = (0..rng.usize(..12)).map(|_| {
            rng.choice("abkz0999-A".chars().collect::<Vec<_>>())
                .unwrap()
        });
        oracles::domains::check(&format!("xn--{}", digits.collect::<String>()));
    }
}

#[test]
fn ascii_faults_are_seen_at_every_place() {
    for length in (0..20).chain(60..65) {
        for special in [
            "..", "--", ".-", "-.", "-", ".", "A", "Z", "@", "[", "_", "/", ":", "`", "{", ",", "é",
        ] {
            for before in 0..=length {
                oracles::domains::check(&format!(
                    "{}{special}{}",
                    "a".repeat(before),
                    "9".repeat(length - before)
                ));
            }
        }
    }
}

#[test]
fn the_limits_count_the_ascii_form_without_the_final_dot() {
    let name = |last: &str| format!("{0}.{0}.{0}.{last}", "a".repeat(63));
    assert!(to_ascii(&name(&("a".repeat(61) + "."))).is_ok());
    assert_eq!(
        to_unicode(&name(&"a".repeat(62))).unwrap_err().kind(),
        ErrorKind::TooLong
    );
    assert!(to_unicode(&name(&"ü".repeat(55))).is_ok());
    assert_eq!(
        to_unicode(&name(&"ü".repeat(56))).unwrap_err().label(),
        None
    );
    assert_eq!(to_ascii(&"ü".repeat(57)).unwrap().len(), 63);
    for overlong in [
        "ü".repeat(58),
        "ü".repeat(1 << 20),
        "xn--".to_string() + &"a".repeat(1 << 20),
    ] {
        assert_eq!(
            MAPPED.to_unicode(&overlong).unwrap_err().kind(),
            ErrorKind::TooLong
        );
    }
}

#[test]
fn mapping_spares_what_is_allowed() {
    assert_eq!(
        MAPPED.to_unicode("ΟΔΟΣ．ᏣᎳᎩ｡Faß。").unwrap(),
        "οδοσ.ᏣᎳᎩ.faß."
    );
    assert!(MAPPED.label_to_unicode("a。b").is_err());
    assert_eq!(
        MAPPED.label_to_unicode("ＸＮ--bcher-kva").unwrap(),
        "bücher"
    );
}

#[test]
fn an_unassigned_code_point_does_not_stop_the_rest_being_mapped() {
    for name in ["e\u{301}.\u{378}", "\u{1100}\u{1161}\u{378}e\u{301}"] {
        let error = MAPPED.to_ascii(name).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (ErrorKind::Unassigned, name.find('\u{378}'))
        );
    }
}

#[test]
fn lookup_is_more_lenient_in_two_ways_only() {
    let lookup = Idna::new().protocol(Protocol::Lookup);
    for name in ["-ü", "a-", "a·b", "a・b"] {
        assert!(
            to_ascii(name).is_err() && lookup.to_ascii(name).is_ok(),
            "{name}"
        );
    }
    for name in ["ab--c", "a\u{200D}", "\u{301}a", "e\u{301}", "1.א", "a_b"] {
        assert!(lookup.to_ascii(name).is_err(), "{name}");
    }
}

#[test]
fn errors_name_the_label_the_character_and_the_rule() {
    let long = "a".repeat(64);
    let plain = [
        "",
        "a..b",
        &long,
        "a.Bü",
        "☃",
        "a\u{378}",
        "a·b",
        "ae\u{301}",
        "a.b-",
        "äb--c",
        "\u{301}a",
        "0a.א",
        "a-.א",
        "xn--a-",
        "a.XN--n3h",
        "a\u{202E}",
    ];
    let mapped = ["Ａe\u{301}。\u{387}", "İ\u{378}"];
    let results = plain
        .map(to_ascii)
        .into_iter()
        .chain(mapped.map(|name| MAPPED.to_ascii(name)));
    let lines = results.map(|result| {
        let error = result.unwrap_err();
        let reasons = (
            error.category(),
            error.context_rule(),
            error.bidi_condition(),
        );
        format!("{} {reasons:?}\n  {error}\n", error.kind().as_str())
    });
    insta::assert_snapshot!(
        lines
            .collect::<String>()
            .replace(&precis_core::UnicodeVersion::LATEST.to_string(), "X.Y")
    );
}
