//! Names that were encoded twice, and those that only look so.

use encoding_rs::WINDOWS_1252;

use crate::{read, refusal};

const NAMES: [&str; 15] = [
    "Jürgen",
    "Ɗanjuma",
    "RENÉ",
    "Łukasz",
    "Ștefan",
    "Nguyễn",
    "Məmməd",
    "O’Neil",
    "zoe\u{308}",
    "Иван",
    "Νίκος",
    "علي",
    "𠮷田",
    "민수",
    "kim🌸",
];

fn garble(text: &str) -> String {
    WINDOWS_1252.decode(text.as_bytes()).0.into()
}

#[test]
fn the_name_that_was_meant_is_given() {
    for name in NAMES {
        let latin_1: String = name.bytes().map(char::from).collect();
        let meant = format!(
            "looks like \"{}\"",
            precis_core::internal::show::Escaped(name)
        );
        for garbled in [garble(name), garble(&garble(name)), latin_1] {
            let message = refusal("", &format!("{garbled}\n{garbled}2\n"));
            assert!(message.contains(&meant), "{message}");
            assert_eq!(read("--keep-garbled", &garbled).unwrap().1, []);
        }
    }
}

#[test]
fn utf_8_under_another_encoding_is_refused() {
    for encoding in [
        "windows-1252",
        "windows-1250",
        "windows-1251",
        "gbk",
        "shift_jis",
        "euc-kr",
    ] {
        let message = refusal(&format!("--encoding {encoding}"), "Jürgen\nann\nMüller\n");
        assert!(
            message.contains("\"Jürgen\" encoded twice")
                && message.contains("leave out --encoding")
        );
    }
}

#[test]
fn sound_names_are_not_doubted() {
    let by_chance = [
        "Úžice",
        "JOSÉ’S",
        "IRMÃ’S_BAR",
        "KYLÄ’s",
        "NESTLÉ™",
        "Víšek",
        "Íž",
        "Weiß’",
        "São",
        "Åsa",
        "КІЕЎ",
        "ÃôH",
    ];
    for name in NAMES.iter().chain(&by_chance) {
        assert_eq!(read("", name).unwrap().1, [], "{name}");
    }
}

#[test]
fn sound_names_in_a_legacy_encoding_are_not_doubted() {
    for (label, file) in [
        ("windows-1250", "zvlášť\n"),
        ("windows-1252", "Úžice\n"),
        ("windows-1251", "Ді\nІван\n"),
        ("gbk", "联通\n王伟\n"),
    ] {
        let (bytes, ..) = encoding_rs::Encoding::for_label(label.as_bytes())
            .unwrap()
            .encode(file);
        let options = crate::options(&format!("--encoding {label}"));
        let (_, doubts) = precis_export::read("file", &*bytes, &options, &|_| ()).unwrap();
        assert_eq!(doubts, [], "{file}");
    }
}
