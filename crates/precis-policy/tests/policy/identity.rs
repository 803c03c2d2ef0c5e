//! Texts and keys. Keys are stored, so none of these may ever change.

use precis_policy::Policy;

use crate::{policy, verdict};

fn text_and_key(policy: &Policy, input: &str) -> [String; 2] {
    let name = policy.identify(input).unwrap();
    [name.text(), name.key()].map(String::from)
}

#[test]
fn addresses() {
    let email = Policy::email();
    let name = email.check(" Zoë+x@Faß.DE. ").unwrap();
    assert_eq!((name.text(), name.key()), ("Zoë+x@faß.de", "zoë+x@faß.de"));
    assert_eq!(name.address(), Some("Zoë+x@xn--fa-hia.de"));
    assert!(name.look_alike_keys().is_empty());
    assert_eq!(Policy::username().check("a").unwrap().address(), None);
    let old_domain = email.check("ana@AB--CD.müller.example").unwrap();
    assert_eq!(
        old_domain.address(),
        Some("ana@ab--cd.xn--mller-kva.example")
    );
    assert!(precis_idna::to_ascii("ab--cd.example").is_err());
    for (input, kind) in [
        ("a@äb--cd.example", "hyphen"),
        ("", "empty"),
        ("@example.org", "empty"),
        ("a@", "empty"),
        ("a@b..c", "empty"),
        ("a@[127.0.0.1]", "syntax"),
        ("a＠b@c", "syntax"),
        ("a b@c", "disallowed"),
        ("a@b_c", "disallowed"),
        ("a@-b", "hyphen"),
        ("a@xn--a-.b", "punycode"),
    ] {
        assert_eq!(
            email.key(input).unwrap_err().kind().as_str(),
            kind,
            "{input}"
        );
    }
}

#[test]
fn emoji_stay_as_typed_and_leave_their_invisible_parts_out_of_the_key() {
    let display_name = Policy::display_name();
    for (input, text, key) in [
        ("  Ⅳ  🈚 ", "IV 🈚", "iv 無"),
        ("⌚ ℹ\u{FE0F}ℹ ⌚", "⌚ ℹ\u{FE0F}i ⌚", "⌚ ii ⌚"),
        ("👍\u{FE0F}", "👍\u{FE0F}", "👍"),
        ("🏳\u{200D}🌈", "🏳\u{200D}🌈", "🏳🌈"),
        (
            "👩🏽\u{200D}❤\u{FE0F}\u{200D}👨🏿",
            "👩🏽\u{200D}❤\u{FE0F}\u{200D}👨🏿",
            "👩🏽❤👨🏿",
        ),
        (
            "क्\u{200D}ष ❤\u{FE0F}",
            "क्\u{200D}ष ❤\u{FE0F}",
            "क्\u{200D}ष ❤",
        ),
    ] {
        assert_eq!(text_and_key(&display_name, input), [text, key]);
    }
    let flag = |tags: usize| format!("🏴{}\u{E007F}", "\u{E0061}".repeat(tags));
    assert_eq!(display_name.key(&flag(7)).unwrap(), "🏴");
    for (input, kind) in [
        (&*flag(8), "disallowed"),
        (&flag(0), "disallowed"),
        ("🏴\u{E0061}", "disallowed"),
        ("❤\u{FE0E}", "disallowed"),
        ("❤\u{FE0F}\u{FE0F}", "disallowed"),
        ("１\u{FE0F}", "disallowed"),
        ("👩\u{200D}", "context"),
        ("👩\u{200D}\u{200D}💻", "context"),
        ("1\u{FE0F}\u{200D}👩", "context"),
        ("🇫🇷\u{200D}🇩🇪", "context"),
        // Unicode reserves this one for a pictograph to come.
        ("👩\u{200D}\u{1FFFD}", "unassigned"),
        ("👩\u{200D}↔\u{FF9E}\u{338}", "unstable"),
    ] {
        assert_eq!(verdict(&display_name, input), Err(kind), "{input:?}");
    }
}

#[test]
fn case_and_spaces_under_each_base() {
    for (base, lines, input, text, key) in [
        ("username", "", "L·L", "L·L", "l·l"),
        (
            "username",
            "spaces = true",
            "Mona\u{3000} Dale ",
            "Mona Dale",
            "mona dale",
        ),
        (
            "email",
            "case = 'preserve'",
            "Ana@B.C",
            "Ana@b.c",
            "Ana@b.c",
        ),
        (
            "display-name",
            "case = 'fold'",
            "Strauß ❤\u{FE0F}",
            "Strauß ❤\u{FE0F}",
            "strauss ❤",
        ),
        (
            "UsernameCaseMapped",
            "case = 'fold'",
            "Strauß",
            "strauss",
            "strauss",
        ),
        ("UsernameCaseMapped", "spaces = true", "A  B", "a b", "a b"),
        ("UsernameCasePreserved", "", "Ｂob", "Bob", "Bob"),
        ("Nickname", "case = 'turkish'", "IŞIK", "IŞIK", "ışık"),
    ] {
        assert_eq!(
            text_and_key(&policy(base, lines), input),
            [text, key],
            "{base} {lines}"
        );
    }
}
