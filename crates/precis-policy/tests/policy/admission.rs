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
