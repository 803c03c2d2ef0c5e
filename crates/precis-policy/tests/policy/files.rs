//! Policy files, as people save them and get them wrong.

use precis_policy::{Policy, SettingError, limits};

use crate::verdict;

fn load(bytes: &[u8]) -> std::io::Result<Policy> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Policy::load(&file)
}

#[test]
fn every_saved_form_is_read() {
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{FEFF}"] {
            let text = format!("{mark}# Ours\nbase = 'username'\nreserved = [\n  '管理者',\n]")
                .replace('\n', line_end);
            let forms: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars()
                    .map(u32::from)
                    .flat_map(u32::to_le_bytes)
                    .collect(),
                text.chars()
                    .map(u32::from)
                    .flat_map(u32::to_be_bytes)
                    .collect(),
            ];
            for form in forms {
                assert_eq!(verdict(&load(&form).unwrap(), "管理者"), Err("reserved"));
            }
        }
    }
}

#[test]
fn a_file_in_a_code_page_is_refused_with_its_line() {
    let error = load(b"base = 'username'\r\nreserved = ['zo\xEB']").unwrap_err();
    let error: SettingError = error.downcast().unwrap();
    assert_eq!(
        error.to_string(),
        "line 2: this is not valid UTF-8; save the file as UTF-8"
    );
}

#[test]
fn mistakes_and_limits() {
    let many = format!("reserved = [{}]", "'a',".repeat(limits::LIST_ENTRIES + 1));
    let long = format!(
        "reserved = ['{}']",
        "a".repeat(limits::RESERVED_NAME_BYTES + 1)
    );
    let deep = format!("reserved = {}", "[".repeat(100_000));
    let large = "#".repeat(limits::FILE_BYTES);
    let whole = [
        "",
        "min_length = 3",
        "base = 'email'\nmin_length = 300",
        "base = 'OpaqueString'",
        "base = “username”",
        "base = 'email'\n\nreserved = []",
        "base = 'display-name'\nspaces = true",
        "base = 'email'\nreserved_words = []",
        "base = 'email'\npunctuation_at = 'between'",
        "base = 'email'\ndigits_only = false",
        "base = 'username'\ndotless_domains = true",
        "base = 'username'\ncharacters = 'some'",
        "base = 'username'\nreserved_words = ['']",
        "base = 'email'\npunctuation = '('",
    ];
    let lines = [
        "colour = 'red'",
        "[username]",
        "base = 'email'",
        "case = 'upper\u{202E}'",
        "spaces = 'yes'",
        "min_length = -1",
        "min_length = 65",
        "max_length = 0",
        "punctuation = 'a'",
        "scripts = 'Latin'",
        "scripts = []",
        "scripts = [\n'Latin',\n'Jpan']",
        "unicode = 16.0",
        "unicode = '6.4'",
        "reserved = [1]",
        "reserved = [' ']",
        "mixing = 'no'",
        "look_alikes = true",
        &many,
        &long,
        &deep,
        &large,
    ];
    let files = whole
        .map(String::from)
        .into_iter()
        .chain(lines.map(|line| format!("base = 'username'\n{line}")));
    let transcript = files.map(|file| {
        let message = file.parse::<Policy>().unwrap_err().to_string();
        let start = |text: &str, length| text.chars().take(length).collect::<String>();
        format!("{:?}\n    {}\n", start(&file, 50), start(&message, 150))
    });
    insta::assert_snapshot!(transcript.collect::<String>());
}

#[test]
fn the_manuals_file_opens() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/policies.md");
    let page = std::fs::read_to_string(page).unwrap();
    let (_, rest) = page.split_once("```toml\n").unwrap();
    let policy: Policy = rest.split("```").next().unwrap().parse().unwrap();
    assert!(policy.check("Ζωή").is_ok());
    for refused in [&"j".repeat(31), "иван", "àdmin"] {
        assert!(policy.check(refused).is_err(), "{refused}");
    }
}
