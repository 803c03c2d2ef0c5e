//! Text that an export has altered stops a migration, and an honest table that resembles it does not.

use crate::Shell;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    Silent,
    Warns,
    /// `migrate` stops, and `audit` warns.
    Stops,
    StopsBoth,
}
use Verdict::*;

/// Runs both commands on `file`. Any message must name a line and hold `cause`.
fn verdict(file: &[u8], options: &str, cause: &str) -> Verdict {
    let run = |command: &str| {
        let script =
            format!("precis {command} - --column name --id id --policy username {options}");
        Shell::new().feed(&script, file)
    };
    let (audit, migration) = (run("audit"), run("migrate"));
    let verdict = match (
        audit.status,
        migration.status,
        audit.err.contains("warning"),
    ) {
        (2, 2, _) => StopsBoth,
        (..2, 2, true) => Stops,
        (..2, ..2, true) => Warns,
        (..2, ..2, false) => Silent,
        _ => panic!("{audit}{migration}"),
    };
    assert_eq!(migration.out.is_empty(), migration.status == 2);
    assert_eq!(
        audit.out.contains("may have been misread"),
        verdict == Stops
    );
    for run in [audit, migration] {
        let says_why = run.err.contains(cause) && run.err.contains(": line ");
        assert_eq!(says_why, verdict != Silent, "{run}");
    }
    let kept = run("migrate --keep-garbled");
    assert!(kept.status < 2 && !kept.err.contains("warning"), "{kept}");
    verdict
}

/// A table of 1,000 ordinary ASCII names and the `names` between pipes. `ACCENTED` among those
/// stands for 200 sound accented names.
fn table(names: &str) -> String {
    let accented = Vec::from_iter((0..200).map(|number| format!("René{number}"))).join("|");
    let names = names.replace("ACCENTED", &accented);
    let ordinary = (0..1000).map(|number| format!("user{number}"));
    let rows = ordinary
        .chain(names.split('|').map(String::from))
        .enumerate();
    let rows: String = rows
        .map(|(id, name)| format!("{id},\"{name}\"\n"))
        .collect();
    format!("id,name\n{rows}")
}

#[test]
fn one_rule_weighs_each_sign() {
    const LOST: &str = "where a letter may have been";
    const TWICE: &str = "encoded twice";
    for (names, cause, expected) in [
        ("???", LOST, Warns),
        ("???|??", LOST, Stops),
        ("???|??|Олег|山田", LOST, Warns),
        ("Zoë|José|youtube.com/watch?v=abc|x.com/a?b=c", LOST, Warns),
        (
            "https://x.org/?ann|https://x.org/u?bob|u.php?id=1|u.php?id=2",
            LOST,
            Warns,
        ),
        ("Zoë|José|j?rg|????", LOST, Stops),
        ("ACCENTED|Who?|Why??", LOST, Warns),
        ("Who?|Why?|j?rg", LOST, Warns),
        ("Why?😀|Who?😀|(why?)|Who?, me", LOST, Warns),
        ("Ren?.Martin|(??)", LOST, Stops),
        ("u.php?user_id=1|x.com?utm_source=x", LOST, Warns),
        ("x.com/?ref|y.com/?ref|x.com/a?1|x.com/a?2", LOST, Warns),
        ("x.com/Users/J?rg|x.com/Users/M?ller", LOST, Stops),
        ("ACCENTED|j\u{FFFD}rg", LOST, Warns),
        ("ACCENTED|j\u{FFFD}rg|Zo\u{FFFD}", LOST, Warns),
        ("j\u{FFFD}rg|Zo\u{FFFD}", LOST, Stops),
        ("JÃ¼rgen", "\"Jürgen\" encoded twice", Warns),
        ("JÃ¼rgen|RenÃ©", "\"Jürgen\" encoded twice", StopsBoth),
        ("JÃƒÂ¼rgen|RenÃƒÂ©", "\"Jürgen\" encoded twice", StopsBoth),
        ("JÃ¼rgen|RenÃ©|Zoë|José", TWICE, Warns),
        ("JOSÉ\u{A0}LUIS|RENÉ\u{A0}PAUL", TWICE, Warns),
        (
            "JOSÉ\u{A0}Luis|ANDRÉ\u{A0}Silva|UMEÅ\u{A0}AB|PITEÅ\u{A0}AB",
            TWICE,
            Warns,
        ),
        ("Ali\u{A0}Ülke|Ece\u{A0}Ünal", TWICE, Warns),
        ("NiccolÃ\u{A0}|MiloÅ\u{A0}", TWICE, StopsBoth),
        ("πüòπüÅπéë|πéåπüì", "\"さくら\" encoded twice", StopsBoth),
        ("ÒüòÒüÅÒéë|ÒéåÒüì", "\"さくら\" encoded twice", StopsBoth),
        ("ÎôÎáÎö|ÎôÎòÎô", "code page 850", StopsBoth),
        ("JOSÉ’S|Úžas", TWICE, Silent),
        ("M├╝ller|Ren├⌐", "code page 437", StopsBoth),
        (
            "Ren├®|M├╝ller",
            "\"René\" encoded twice, its UTF-8 having been read as code page 850",
            StopsBoth,
        ),
        ("OΓÇÖBrien|DΓÇÖArcy", "\"O’Brien\" encoded twice", StopsBoth),
        ("OÔÇÖBrien|AnneÔÇÉMarie", "code page 850", StopsBoth),
        ("ReneМЃ|battКјuf", "windows-1251", StopsBoth),
        ("M√ºller|Ren√©", "macintosh", StopsBoth),
        ("JГјrgen|РћР»РµРі", "windows-1251", StopsBoth),
        ("JĂĽrgen|Ĺ\u{81}ukasz", "windows-1250", StopsBoth),
        ("Íñigo|l’âme|Ні|ВІВІ|PĂŞI|ÃÇp|Олег|├─┤|√2", TWICE, Silent),
        ("X'5a6fc3ab'", "\"Zoë\" in hex", Warns),
        ("X'5a6fc3ab'|X'4a6f73c3a9'", "\"Zoë\" in hex", Stops),
        ("X'mas'|X'00'", "in hex", Silent),
    ] {
        assert_eq!(
            verdict(table(names).as_bytes(), "", cause),
            expected,
            "{names}"
        );
    }
}

#[test]
fn an_apostrophe_is_a_sign_only_before_every_value() {
    for (rows, expected) in [
        ("1,'Mona@example.com\n2,'ivo@example.com\n3,\n", Stops),
        ("1,'mona'\n2,'ivo'\n", Stops),
        ("'1,mona\n'2,ivo\n", Stops),
        ("1,'t Hart\n2,'s Gravesande\n3,o'brien\n", Silent),
    ] {
        let file = format!("id,name\n{rows}");
        assert_eq!(verdict(file.as_bytes(), "", "Auth0"), expected, "{rows}");
    }
}

#[test]
fn letters_are_lost_by_the_encoding_that_is_given() {
    // In windows-1251, the last three names are Cyrillic.
    let file = b"id,name\n1,J?rg\n2,M?ller\n3,\xCE\xEB\xE5\xE3\n4,\xDE\xEB\xFF\n5,\xC8\xF0\xE0\n";
    assert_eq!(verdict(file, "--encoding windows-1251", "J?rg"), Stops);
    let in_utf8 = "id,name\n1,J?rg\n2,M?ller\n3,Олег\n4,Юля\n5,Ира\n";
    assert_eq!(verdict(in_utf8.as_bytes(), "", "J?rg"), Warns);
}

#[test]
fn utf8_under_another_encoding() {
    for (names, encoding, expected) in [
        ("Zoë", "windows-1252", Warns),
        ("Zoë|José", "windows-1252", StopsBoth),
        ("Νίκος|Ελένη", "koi8-r", StopsBoth),
    ] {
        let (file, options) = (table(names), format!("--encoding {encoding}"));
        assert_eq!(
            verdict(file.as_bytes(), &options, "leave out --encoding"),
            expected
        );
    }
}

#[test]
fn ids_and_scopes_are_examined_too() {
    for (rows, cause, expected) in [
        ("CN=J?rg,a,ann\nCN=M?ller,a,bob\n", "2 of the ids", Stops),
        ("CN=Jörg,a,ann\nCN=Müller,a,bob\n", "ids", Silent),
        ("1,??,ann\n2,??,ann\n", "2 of the scopes", Stops),
        ("1,KÃ¶ln,ann\n2,KÃ¶ln,bob\n", "2 of the scopes", Warns),
        (
            "1,'s-Gravenhage,ann\n2,'s-Gravenhage,bob\n",
            "scopes",
            Warns,
        ),
        ("1,東京,ann\n2,大阪,ann\n", "scopes", Silent),
        ("1,KÃ¶ln,ann\n2,ZÃ¼rich,ann\n", "2 of the scopes", StopsBoth),
    ] {
        let file = format!("id,team,name\n{rows}");
        assert_eq!(
            verdict(file.as_bytes(), "--scope team", cause),
            expected,
            "{rows}"
        );
    }
}
