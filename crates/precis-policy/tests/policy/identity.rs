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
fn a_display_name_keeps_what_people_write() {
    let display_name = Policy::display_name();
    for (text, key) in [
        ("阿依古丽·买买提", "阿依古丽·买买提"),
        ("COL·LELL", "col·lell"),
        ("Pat O´Dell", "pat o \u{301}dell"),
        ("Mª Isabel, 1º M.ª", "ma isabel, 1o m.a"),
        ("K\u{313}ʷasən", "k\u{313}wasən"),
        ("Արևիկ", "արեւիկ"),
        ("น้ำ ໜຳໝ", "น้ํา ຫນໍາຫມ"),
        ("དང༌ ⴰⴽⵯ", "དང་ ⴰⴽⵡ"),
        ("\u{FA19}田\u{2F804}\u{FE00}", "神田你"),
        ("辻\u{E0100} ❤\u{FE0F}", "辻 ❤"),
        ("민수ㅋㅋㅠㅠ", "민수ㅋ큐ㅠ"),
        ("র\u{200D}্যাচেল", "র্যাচেল"),
        ("ප\u{200D}්\u{200D}ර", "ප්\u{200D}ර"),
        ("احمد\u{200C}زاده علی\u{200C}رضا", "احمدزاده علی\u{200C}رضا"),
        ("محمَــد", "محمَد"),
        ("ᠰᠠᠷ\u{180B}\u{180E}ᠠ", "ᠰᠠᠷᠠ"),
    ] {
        assert_eq!(
            verdict(&display_name, &format!(" {text}  Ⅳ")),
            Ok(format!("{text} IV"))
        );
        assert_eq!(text_and_key(&display_name, text), [text, key]);
    }
    for (input, outcome) in [
        ("ᴮᴵᴳ xᴮᴵ 2ⁿ Hₐ", Ok("BIG xBI 2n Ha")),
        // These had keys before their characters were kept.
        ("ㄱ\u{1161}", Ok("가")),
        ("\u{FA19}・", Ok("神・")),
        ("\u{110F}", Err("disallowed")),
        ("a\u{640}", Err("disallowed")),
        ("a\u{180B}", Err("disallowed")),
        ("辻\u{E0100}\u{E0100}", Err("disallowed")),
        ("a\u{200C}b", Err("context")),
        ("د\u{200C}\u{200D}ز", Err("context")),
    ] {
        assert_eq!(
            verdict(&display_name, input),
            outcome.map(String::from),
            "{input:?}"
        );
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

#[test]
fn a_domain_may_hold_the_ligatures_that_a_local_part_may() {
    let policy = Policy::email();
    for word in ["น้ำดี", "ນ້ຳ", "ໜ້າ", "ໝາ", "բարև"] {
        let name = policy.check(&format!("mona@{word}.example")).unwrap();
        let decomposed = precis_reference::unicode::nfkc(word);
        assert_eq!(name.key(), format!("mona@{decomposed}.example"));
        assert_eq!(policy.key(name.address().unwrap()).unwrap(), name.key());
    }
    // Offsets count in the input, both for a fault of the domain and for one of admission.
    for (input, culprit) in [("a@น้ำ♚.example", '♚'), ("a@น้ำ.pаul.example", 'а')]
    {
        let error = policy.check(input).unwrap_err();
        assert_eq!(
            (error.character(), error.offset()),
            (Some(culprit), input.find(culprit))
        );
    }
}
