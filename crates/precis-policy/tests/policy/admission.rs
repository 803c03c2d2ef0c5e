//! Which new names pass.

use crate::{policy, verdict};

#[test]
fn each_rule_under_each_base() {
    let long_domain = format!("@{0}.{0}.{0}.example", "ü".repeat(55));
    let (longest, too_long) = ("a".repeat(60) + &long_domain, "a".repeat(61) + &long_domain);
    for (base, lines, input, refusal) in [
        ("username", "", "o'neil_1.a-b", None),
        ("username", "punctuation = ''", "a_b", Some("excluded")),
        ("username", "mixing = 'allow'", "p\u{430}ul", None),
        (
            "username",
            "spaces = true",
            "ivan иван",
            Some("mixed_script"),
        ),
        ("username", "spaces = true", "a \u{301}b", Some("marks")),
        ("username", "unicode = '6.3'", "Ꭰ", Some("unassigned")),
        ("username", "unicode = '6.3'\ncase = 'preserve'", "Ꭰ", None),
        ("username", "max_length = 2", "e\u{301}e\u{301}", None),
        (
            "username",
            "reserved = ['no reply']",
            "No-Reply",
            Some("reserved"),
        ),
        (
            "username",
            "reserved = ['admin']\nlook_alikes = 'off'",
            "ADMlN",
            Some("reserved"),
        ),
        ("email", "", "a(b@example.org", Some("excluded")),
        ("email", "", ".a@example.org", Some("syntax")),
        ("email", "", "a.@example.org", Some("syntax")),
        ("email", "", "a@127.0.0.1", Some("syntax")),
        ("email", "", "a1@مثال٣.example", None),
        ("email", "", "a.б@example.org", Some("mixed_script")),
        ("email", "punctuation = '.'", "a.b@c-d.example", None),
        ("email", "", &("é".repeat(33) + "@a.b"), Some("too_long")),
        ("email", "", &longest, None),
        ("email", "", &too_long, Some("too_long")),
        ("display-name", "", "Иван㊗\u{FE0F}", None),
        (
            "display-name",
            "scripts = ['Latin']\npunctuation = ''",
            "Kim #\u{FE0F}\u{20E3}🉐",
            None,
        ),
        (
            "display-name",
            "mixing = 'refuse'",
            "Ivan Иван",
            Some("mixed_script"),
        ),
        ("display-name", "", "Oleg(Олег)", None),
        ("display-name", "", "Oleg🙂Олег—Όλεγκ", None),
        ("display-name", "", "Oleg1Олег", Some("mixed_script")),
        ("display-name", "", "θəlsəl Lee", None),
        ("display-name", "scripts = ['Latin']", "θəlsəl Lee", None),
        ("display-name", "", "θοlsəl", Some("mixed_script")),
        ("display-name", "", "Aθηνα", Some("mixed_script")),
        ("display-name", "", "λена", Some("mixed_script")),
        ("username", "", "θəlsəl", Some("mixed_script")),
        ("username", "scripts = ['Cyrillic']", "Нар̌", None),
        ("username", "", "ก\u{30C}", Some("mixed_script")),
        ("email", "", "ирина+shop@example.com", None),
        ("email", "", "ирина+shоp@example.com", Some("mixed_script")),
        ("display-name", "", "Kim 1 ٣", Some("mixed_numbers")),
        ("Nickname", "", &"a\u{301}\u{301}".repeat(100), None),
        ("Nickname", "", "\u{2800}", Some("blank")),
        ("UsernameCaseMapped", "", "..", None),
    ] {
        let policy = policy(base, lines);
        assert_eq!(
            verdict(&policy, input).err(),
            refusal,
            "{input:?} under {base} {lines}"
        );
        assert!(policy.key(input).is_ok(), "{input:?}");
    }
}

#[test]
fn reserved_names_and_words() {
    let list = "['admin', 'no reply', 'web3', 'login', '411']";
    let [names, words] = ["reserved", "reserved_words"]
        .map(|key| policy("display-name", &format!("{key} = {list}")));
    let is_reserved = |policy, input| match verdict(policy, input) {
        Ok(_) => false,
        Err(kind) => kind == "reserved" || panic!("{input} is {kind}"),
    };
    for input in [
        "Admin ✅",
        "✓adm|n",
        "Admin 1\u{FE0F}\u{20E3}",
        "Admin™\u{FE0F}",
        "Admin 🇺🇸",
        "🅰\u{FE0F}🅳Ⓜ\u{FE0F}ℹ\u{FE0F}🅽 🇺🇸",
        "🇦🇩🇲🇮🇳",
        "🅐🅓🅜🅘🅝",
        "4dm1n",
        "w3b3",
        "N0-r3ply",
        "adm\u{335}in",
        "Admin❶",
    ] {
        assert!(
            is_reserved(&names, input) && is_reserved(&words, input),
            "{input}"
        );
    }
    for input in [
        "The Admin",
        "admin2024",
        "2admin",
        "xAdminX",
        "a.d.m.i.n.x",
        "my|ogin",
        "my |ogin",
        "NoReplyBot",
        "x🅰🅳🅼🅸🅽",
        "x ad🙂min",
        "王.admin",
    ] {
        assert!(
            !is_reserved(&names, input) && is_reserved(&words, input),
            "{input}"
        );
    }
    for input in [
        "badminton",
        "Padmini",
        "Admins",
        "ad x min",
        "Ali",
        "webe",
        "✅",
    ] {
        assert!(
            !is_reserved(&names, input) && !is_reserved(&words, input),
            "{input}"
        );
    }
}

#[test]
fn the_optional_rules_and_their_suggestions() {
    let flag = |code: &str| {
        let tags = code
            .bytes()
            .chain([0x7F])
            .map(|byte| char::from_u32(0xE0000 + u32::from(byte)).unwrap());
        format!("Ana 🏴{}", String::from_iter(tags))
    };
    let (between, recommended) = ("punctuation_at = 'between'", "characters = 'recommended'");
    for (base, lines, input, refusal, suggestion) in [
        (
            "username",
            between,
            "..mona_-dale.'",
            Some("syntax"),
            Some("mona_dale"),
        ),
        (
            "display-name",
            between,
            "#\u{FE0F}\u{20E3} Ana, B. Ruiz",
            None,
            None,
        ),
        (
            "display-name",
            "digits_only = false",
            "10 ℹ\u{FE0F}",
            Some("syntax"),
            None,
        ),
        (
            "display-name",
            recommended,
            "Zoë ❤\u{FE0F} #\u{FE0F}\u{20E3}",
            None,
            None,
        ),
        (
            "display-name",
            recommended,
            "Ana\u{20E3}",
            Some("excluded"),
            None,
        ),
        (
            "email",
            recommended,
            "Ƿyn@example.org",
            Some("excluded"),
            None,
        ),
        ("email", "", "mona@gmail.", Some("syntax"), None),
        (
            "display-name",
            "punctuation = ''",
            "Ana*\u{FE0F}1",
            Some("excluded"),
            Some("Ana1"),
        ),
        ("display-name", "", &flag("gbwls"), None, None),
        (
            "display-name",
            "",
            &flag("usca"),
            Some("disallowed"),
            Some("Ana 🏴"),
        ),
        ("username", "", "a\u{13441}", Some("blank"), Some("a")),
        ("Nickname", "", "a\u{FFFC}", None, None),
    ] {
        let policy = policy(base, lines);
        assert_eq!(
            (
                verdict(&policy, input).err(),
                policy.suggest(input).as_deref()
            ),
            (refusal, suggestion),
            "{input:?}"
        );
    }
}

#[test]
fn ascii_judges_the_text_and_of_an_address_only_the_local_part() {
    let ascii = |base| policy(base, "characters = 'ascii'");
    assert_eq!(ascii("username").check("ＫIM").unwrap().text(), "KIM");
    assert!(ascii("email").check("ana@faß.de").is_ok());
    for (base, input, offset, suggestion) in [
        ("username", "Zoë", 2, Some("Zoe")),
        ("username", "Łukasz.Straße", 0, Some("Lukasz.Strasse")),
        ("username", "p\u{430}ula", 1, Some("paula")),
        ("username", "Олег", 0, None),
        ("display-name", "Mona 🌹", 5, Some("Mona")),
        ("email", "zoë@example.org", 2, None),
    ] {
        let error = ascii(base).check(input).unwrap_err();
        assert_eq!(
            (error.kind().as_str(), error.code()),
            ("excluded", "not_ascii")
        );
        assert_eq!(
            (error.offset(), error.suggestion()),
            (Some(offset), suggestion)
        );
        assert!(ascii(base).key(input).is_ok());
    }
}

#[test]
fn a_letter_of_the_newest_unicode_is_a_letter() {
    assert!(policy("username", "").check("\u{A7DD}").is_ok());
}
