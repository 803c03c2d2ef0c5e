//! Decoding and header finding. Any bytes give names or a safe message; a text
//! gives the same in any encoding, with any line end, however it arrives; and the
//! names written into an export come back as they were.

#![no_main]

use std::io::Read;

use precis_cli::audit::export::{self, Column, Layout, Quotes};
use precis_cli::input::Lines;

const fn column(quotes: Quotes) -> Layout<'static> {
    Layout::Column(Column {
        name: "name",
        quotes,
        header_line: None,
    })
}

fn read(source: impl Read, layout: Layout<'_>) -> Option<Vec<(u64, String)>> {
    match Lines::new("export", source, None).and_then(|lines| export::read(lines, layout, &drop)) {
        Ok((names, _)) => Some(
            (0..names.count())
                .map(|row| (names.line(row), names.name(row).into()))
                .collect(),
        ),
        Err(error) => {
            assert!(!format!("{error:#}").contains(char::is_control));
            None
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A leading NUL would make the byte-order mark that of UTF-32.
    let text = precis_fuzz::text(bytes)
        .trim_start_matches('\0')
        .replace('\r', "\n");
    let utf8 = format!("\u{FEFF}{text}");
    let utf16: Vec<u8> = utf8
        .replace('\n', "\r\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let (head, tail) = utf16.split_at(utf16.len() / 2);
    for layout in [
        Layout::ProbablyList,
        column(Quotes::EncloseCells),
        column(Quotes::AreText),
    ] {
        let names = read(bytes, layout).unwrap_or_default();
        assert!(names.is_sorted_by(|a, b| a.0 < b.0));
        assert_eq!(
            read(head.chain(tail), layout),
            read(utf8.as_bytes(), layout)
        );
    }

    let delimiter = [',', ';', '\t'][bytes.len() % 3];
    let rows = text
        .split('\n')
        .map(|name| format!("7{delimiter}\"{}\"\n", name.replace('"', "\"\"")));
    let written = format!("\u{FEFF}id{delimiter}name\n{}", rows.collect::<String>());
    let expected = (2..).zip(text.split('\n').map(String::from)).collect();
    assert_eq!(
        read(written.as_bytes(), column(Quotes::EncloseCells)),
        Some(expected)
    );
});
