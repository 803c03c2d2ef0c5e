//! XMPP addresses.

use precis_jid::{Error, Jid, Parts};
use precis_reference::samples;
use serde_json::Value;

fn enforced(address: &str) -> Option<String> {
    address.parse::<Jid>().ok().map(String::from)
}

#[test]
fn rfc_7622_examples() {
    let legal = [
        "juliet@example.com",
        "juliet@example.com/foo",
        "juliet@example.com/foo bar",
        "juliet@example.com/foo@bar",
        r"foo\20bar@example.com",
        "fussball@example.com",
        "fußball@example.com",
        "π@example.com",
        "Σ@example.com/foo",
        "σ@example.com/foo",
        "ς@example.com/foo",
        "king@example.com/♚",
        "example.com",
        "example.com/foobar",
        "a.example.com/b@example.net",
        // Example 18. The RFC lists it as illegal, but none of its rules refuses it.
        "juliet@example.com/ foo",
    ];
    for address in legal {
        assert_eq!(enforced(address), Some(address.replace('Σ', "σ")));
    }
    let illegal = [
        "\"juliet\"@example.com",
        "foo bar@example.com",
        "@example.com/",
        "henryⅣ@example.com",
        "♚@example.com",
        "juliet@",
        "/foobar",
    ];
    for address in illegal {
        assert_eq!(enforced(address), None, "{address}");
    }
}

#[test]
fn vectors() {
    let rows: Vec<&str> = include_str!("data/jid.jsonl").lines().collect();
    assert_eq!(rows.len(), 30);
    for row in rows {
        let row: Value = serde_json::from_str(row).unwrap();
        assert_eq!(
            enforced(row["input"].as_str().unwrap()).as_deref(),
            row["output"].as_str(),
            "{row}"
        );
    }
}

#[test]
fn ip_addresses_and_final_dots() {
    let cases = [
        ("u@192.0.2.1", Some("u@192.0.2.1")),
        ("u@[2001:DB8::1]./r", Some("u@[2001:db8::1]/r")),
        ("[::ffff:192.0.2.1]", Some("[::ffff:192.0.2.1]")),
        ("a。", Some("a")),
        ("a.。", None),
        ("a..", None),
        (".", None),
        ("::1", None),
        ("[::1", None),
        ("[::1]:5222", None),
        ("[192.0.2.1]", None),
        ("[fe80::1%25eth0]", None),
    ];
    for (address, expected) in cases {
        assert_eq!(enforced(address).as_deref(), expected, "{address}");
    }
}

#[test]
fn the_length_limit_applies_after_enforcement() {
    assert!(
        enforced(&format!(
            "{}@a/{}",
            "Ａ".repeat(1023),
            "\u{3000}".repeat(1023)
        ))
        .is_some()
    );
    assert!(enforced(&format!("{}@a", "İ".repeat(342))).is_none());
    assert!(enforced(&format!("a/{}", "r".repeat(1024))).is_none());
}

#[test]
fn no_part_can_smuggle_in_a_separator() {
    for excluded in "\"&'/:<>@".chars() {
        let fullwidth = char::from_u32(u32::from(excluded) + 0xFEE0).unwrap();
        for text in [format!("a{excluded}b"), format!("a{fullwidth}b")] {
            let as_local = Parts {
                localpart: Some(&text),
                domainpart: "a",
                resourcepart: None,
            };
            assert!(
                matches!(Jid::from_parts(as_local), Err(Error::Localpart(_))),
                "{text}"
            );
            assert!(
                Jid::from_parts(Parts {
                    localpart: None,
                    domainpart: &text,
                    ..as_local
                })
                .is_err()
            );
        }
    }
}

#[test]
fn every_parsed_address_parses_again_to_itself() {
    let mut rng = fastrand::Rng::with_seed(7622);
    let mut accepted = 0;
    for _ in 0..100_000 {
        let local = if rng.bool() {
            samples::string(&mut rng) + "@"
        } else {
            String::new()
        };
        let resource = if rng.bool() {
            format!("/{}", samples::string(&mut rng))
        } else {
            String::new()
        };
        let address = format!("{local}{}{resource}", samples::domain(&mut rng));
        match address.parse::<Jid>() {
            Ok(jid) => {
                assert_eq!(jid.to_string().parse().as_ref(), Ok(&jid), "{address:?}");
                assert_eq!(Parts::split(jid.as_str()), jid.parts());
                assert_eq!(jid.bare().parse(), Ok(jid.to_bare()));
                assert_eq!(jid.to_bare().resourcepart(), None);
                accepted += 1;
            }
            Err(error) => {
                let at_offset = error
                    .offset()
                    .map(|offset| address[offset..].chars().next());
                assert!(
                    at_offset.is_none_or(|c| c == error.character()),
                    "{address:?}"
                );
            }
        }
    }
    assert!(accepted > 5_000, "the samples are lopsided: {accepted}");
}

#[test]
fn messages() {
    let addresses = [
        "a＠b@c",
        "@a",
        "Ｕ@Ａ.b☃",
        "u@",
        "u@[x]",
        "Ｕ@Ａ/r\u{7}",
        "u@a/",
    ];
    insta::assert_snapshot!(
        addresses
            .map(|address| address.parse::<Jid>().unwrap_err().to_string())
            .join("\n")
    );
}

#[cfg(feature = "serde")]
#[test]
fn deserializing_enforces() {
    let jid: Jid = serde_json::from_str(r#""U@Example.com/R""#).unwrap();
    assert_eq!(serde_json::to_string(&jid).unwrap(), r#""u@example.com/R""#);
    assert!(serde_json::from_str::<Jid>(r#""a b@example.com""#).is_err());
}
