//! What a refusal says, whom it blames, and what it suggests.

use precis_policy::Policy;

use crate::policy;

#[test]
fn the_blame_falls_on_the_inputs_own_character() {
    for (base, input, character, offset) in [
        ("username", "  Ｅe\u{301}♚", '♚', Some(8)),
        ("username", " e\u{301}＜", '＜', Some(4)),
        ("username", "\u{587}\u{587}♚", '♚', Some(4)),
        ("UsernameCaseMapped", "İİＰ\u{430}", '\u{430}', Some(7)),
        ("email", " ｅ＠Ü.ＥX\u{410}mple.com", '\u{410}', Some(14)),
        ("email", "ｅ＠Ü。a_b", '_', Some(12)),
        ("email", "a@xn--exmple-4nf.com", '\u{430}', None),
        (
            "display-name",
            " Ⅳ  👩\u{200D}💻 e\u{301}\u{200B}",
            '\u{200B}',
            Some(21),
        ),
        (
            "display-name",
            " Ⅳ  👩\u{200D}💻 P\u{435}t",
            '\u{435}',
            Some(19),
        ),
        (
            "display-name",
            "❤\u{FE0F} \u{2F804}ㅋ a\u{200D}",
            '\u{200D}',
            Some(16),
        ),
    ] {
        let error = policy(base, "").check(input).unwrap_err();
        assert_eq!(
            (error.character(), error.offset()),
            (Some(character), offset),
            "{input:?}"
        );
    }
}

#[test]
fn messages_and_suggestions() {
    let latin = "scripts = ['Latin']\npunctuation = '_'\nmin_length = 3\nmax_length = 8\nreserved = ['admin']";
    let cases: [(Policy, &[&str]); 4] = [
        (
            Policy::username(),
            &[
                "",
                "mona  dale",
                "mona\u{A0}",
                "\u{202E}ann\u{200B}\u{200B}\n",
                "𝐚𝐧𝐧",
                "Kim♚♚♚♚",
                "♚",
                "a–b",
                "<b>",
                "..",
                "a·b",
                "P\u{430}ul",
                "ивaн",
                "राम१2",
                "rené\u{301}",
                "\u{301}ann",
                "ليلى!",
                "1שרה",
                "aשרה",
                "\u{13441}",
                "a\u{378}",
                "王\u{E863}",
            ],
        ),
        (
            policy("username", latin),
            &[
                "jo",
                "jonathan_j",
                "иван",
                "j\u{43E}hn",
                "o'neil",
                "a.b",
                "ad\u{200B}min",
                "Adm1n",
            ],
        ),
        (
            Policy::email(),
            &[
                "ana",
                "a@b@c",
                "@b",
                "a@",
                "a\u{200B}@b\u{AD}.c\u{A0}",
                "a b@c",
                "a..b@c",
                "ⅳ@b",
                "a@[::1]",
                "a@b_c",
                "a@b-",
                "a@xn--0",
            ],
        ),
        (
            Policy::display_name(),
            &["Kim\tLee", "❤\u{FE0E} 👩\u{200D}💻", "Ivan P\u{435}trov"],
        ),
    ];
    let mut transcript = String::new();
    for (policy, inputs) in cases {
        for input in inputs {
            let error = policy.check(input).unwrap_err();
            transcript += &format!(
                "{input:?} {} -> {:?}\n    {error}\n",
                error.kind().as_str(),
                error.suggestion()
            );
        }
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn only_a_refused_name_of_a_bounded_length_gets_a_suggestion() {
    let policy = Policy::username();
    assert_eq!(policy.suggest("ann"), None);
    assert_eq!(policy.suggest(&"a".repeat(1024)), Some("a".repeat(64)));
    assert_eq!(policy.suggest(&"a".repeat(1025)), None);
    assert_eq!(policy.key("an\u{200B}n").unwrap_err().suggestion(), None);
    let error = policy.check(&"a".repeat(2 << 20)).unwrap_err();
    assert_eq!(
        (error.kind().as_str(), error.code()),
        ("too_long", "input_too_long")
    );
}

#[test]
fn a_suggestion_is_a_name_that_someone_might_want() {
    for (base, lines, input, suggestion) in [
        ("username", "", "Иван_Smith", None),
        ("username", "scripts = ['Latin']", "Наташа", None),
        ("username", "", "王\u{E863}", None),
        ("username", "", "王 a\u{E863}", None),
        ("username", "", "ג'ורג'", Some("ג׳ורג׳")),
        ("username", "", "Iван_i_Марiя", Some("Іван_і_Марія")),
        ("username", "", "Azәrbaycan", Some("Azərbaycan")),
        ("username", "", "ali٨٤", Some("ali84")),
        ("username", "", "ali۸۴", Some("ali84")),
        ("username", "", "علي١۲", Some("علي١٢")),
        ("username", "", "น้ำ ฝน", Some("น้ำ_ฝน")),
        ("username", "", "COL·LELL X‐Y!", Some("COL·LELL_X-Y")),
        ("username", "", "𝐚𝐛𝐜𝐝𝐞𝐟𝐠 ♚♛♜♝♞♟ ㄱㅏ", Some("abcdefg_가")),
        (
            "display-name",
            "",
            "Mª \u{FA19}\u{200B} Ŀa",
            Some("Mª \u{FA19} L·a"),
        ),
        ("username", "", "ana 😀", Some("ana")),
        ("display-name", "", "Olga-Ольга", None),
        ("display-name", "", "Х\u{5B4}ан", Some("Хан")),
        ("display-name", "max_length = 4", "Kim🇩🇪", Some("Kim")),
        (
            "display-name",
            "max_length = 5",
            "Kim👩\u{200D}💻",
            Some("Kim"),
        ),
        ("username", "max_length = 3", "कमला", Some("कम")),
    ] {
        assert_eq!(
            policy(base, lines).suggest(input).as_deref(),
            suggestion,
            "{input}"
        );
    }
    let error = Policy::display_name().check("Х\u{5B4}ан").unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("which is not used with Cyrillic letters.")
    );
}

#[test]
fn a_suggestion_drops_a_stray_letter_but_never_a_word() {
    for (input, suggestion) in [
        ("ali علی", None),
        ("ali لی", None),
        ("user_علی", None),
        ("aliعلی", None),
        ("דנה dana", None),
        ("aliع", Some("ali")),
        ("j\u{43E}sh", Some("josh")),
        ("Велjанова", Some("Вел\u{458}анова")),
    ] {
        let error = Policy::username().check(input).unwrap_err();
        assert_eq!(error.suggestion(), suggestion, "{input}");
    }
}

#[test]
fn a_character_that_looks_like_ascii_is_given_with_its_code_point() {
    let message = |policy: Policy, input| policy.check(input).unwrap_err().to_string();
    let of_a_hyphen = message(Policy::email(), "mona@one\u{2010}two.example");
    assert!(of_a_hyphen.contains("“\u{2010}” (U+2010)"), "{of_a_hyphen}");
    assert!(message(Policy::username(), "a\u{2024}b").contains("(U+2024)"));
    for input in ["a♚", "a!"] {
        assert!(!message(Policy::username(), input).contains("U+"));
    }
}

#[test]
fn a_fault_of_direction_in_a_domain_speaks_of_the_domain() {
    let refusal = |input| Policy::email().check(input).unwrap_err();
    for input in [
        "a@24.מבחן.example",
        "a@aמבחן.example",
        "a@24.xn--5dbqzzl.example",
    ] {
        let error = refusal(input);
        assert_eq!(
            (error.kind().as_str(), error.code()),
            ("bidi", "domain_bidi")
        );
    }
    assert_eq!(refusal("a@24.מבחן.example").offset(), Some(2));
    assert_eq!(refusal("24מבחן@example.org").code(), "bidi_start");
}

/// Django's forms apply NFKC before a policy sees the name.
#[test]
fn a_split_spacing_mark_gets_the_advice_of_the_whole_one() {
    use precis_reference::unicode::nfkc;
    let username = Policy::username();
    assert_eq!(username.suggest(&nfkc("D´Angelo")).unwrap(), "D'Angelo");
    assert_eq!(username.suggest(&nfkc("か゛く")).unwrap(), "がく");
    let error = username.check(&nfkc("D´Angelo")).unwrap_err();
    assert_eq!((error.character(), error.offset()), (Some('´'), None));

    let is_split = |c: &char| !c.is_whitespace() && nfkc(&c.to_string()).starts_with(' ');
    let mut marks: Vec<char> = ('\0'..=char::MAX).filter(is_split).collect();
    // The Greek tonos is split exactly as `´` is.
    marks.retain(|&mark| mark != '\u{384}');
    assert!(marks.len() > 40);
    for policy in [username, crate::policy("username", "spaces = true")] {
        for typed in marks.iter().map(|mark| format!("ann{mark}lee")) {
            let split = nfkc(&typed);
            assert_eq!(policy.suggest(&split), policy.suggest(&typed), "{typed}");
            assert_ne!(policy.check(&split).unwrap_err().code(), "disallowed_space");
        }
    }
}
