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
