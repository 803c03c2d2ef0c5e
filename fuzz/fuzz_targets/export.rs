//! Reading exports. The first byte chooses one check and one format, so that a run is short:
//!
//! - any bytes give rows or a safe message;
//! - a text gives the same in UTF-8 and UTF-16, gzipped or not, however it arrives;
//! - the names written into an export come back as they were.

#![no_main]

use std::io::{Read, Write};

use precis_export::{Format, Options};

const FORMATS: usize = 8;

fn options_for(format: usize) -> Options {
    let table = Options {
        column: Some("name".into()),
        id: Some("id".into()),
        keep_garbled: true,
        ..Options::default()
    };
    match format {
        0 => Options::default(),
        1 => Options { id: None, ..table },
        2 => Options {
            no_quotes: true,
            ..table
        },
        3 => Options {
            column: Some("2".into()),
            id: Some("1".into()),
            no_header: true,
            ..table
        },
        4 => Options {
            format: Some(Format::DatabaseText),
            ..table
        },
        5 => Options {
            column: Some("user.name".into()),
            ..table
        },
        _ => table,
    }
}

/// Each row's line and name, and whether there is a doubt.
fn read(file: impl Read, options: &Options) -> Option<(Vec<(u64, String)>, bool)> {
    match precis_export::read("export", file, options, &|_| ()) {
        Ok((rows, doubts)) => {
            let rows: Vec<_> = (0..rows.count())
                .map(|row| (rows.line(row), rows.name(row).into()))
                .collect();
            assert!(rows.is_sorted_by_key(|row| row.0));
            Some((rows, !doubts.is_empty()))
        }
        Err(error) => {
            assert!(!format!("{error:#}").contains(char::is_control));
            None
        }
    }
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// An export of `names` in the given format, if there is one that can hold any name.
fn export(names: &[&str], format: usize) -> Option<String> {
    let rows = |row: &dyn Fn(&str) -> String, between| {
        names
            .iter()
            .map(|name| row(name))
            .collect::<Vec<_>>()
            .join(between)
    };
    let csv = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
    let json = |name: &str| serde_json::to_string(name).unwrap();
    let escaped = |name: &str| {
        name.replace('\\', r"\\")
            .replace('\t', r"\t")
            .replace('\n', r"\n")
    };
    Some(match format {
        1 => format!(
            "id;name\r\n{}",
            rows(&|name| format!("7;{}\r\n", csv(name)), "")
        ),
        4 => format!(
            "id\tname\n{}",
            rows(&|name| format!("7\t{}\n", escaped(name)), "")
        ),
        5 => rows(
            &|name| format!(r#"{{"id":7,"user":{{"name":{}}}}}"#, json(name)),
            "\n",
        ),
        6 => format!(
            "id, name\n{}",
            rows(&|name| format!("7, {}\n", csv(name)), "")
        ),
        7 => format!(
            r#"{{"tags":["a"],"users":[{}]}}"#,
            rows(
                &|name| format!(r#"{{"id":7,"name":{}}}"#, json(name)),
                ",\n"
            )
        ),
        _ => return None,
    })
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else {
        return;
    };
    let (check, format) = (
        usize::from(choice) / FORMATS % 4,
        usize::from(choice) % FORMATS,
    );
    let (options, text) = (options_for(format), precis_fuzz::text(bytes));
    match check {
        0 => {
            // A leading NUL would make the byte-order mark that of UTF-32.
            let utf8 = format!("\u{FEFF}{}", text.trim_start_matches('\0'));
            let mut utf16: Vec<u8> = utf8.encode_utf16().flat_map(u16::to_le_bytes).collect();
            if choice >= 0xE0 {
                utf16 = gzipped(&utf16);
            }
            let (head, tail) = utf16.split_at(utf16.len() / 2);
            assert_eq!(
                read(head.chain(tail), &options),
                read(utf8.as_bytes(), &options)
            );
        }
        1 => {
            let names: Vec<&str> = text.split('a').collect();
            if let Some(file) = export(&names, format) {
                let (rows, _) = read(format!("\u{FEFF}{file}").as_bytes(), &options).unwrap();
                assert_eq!(rows.into_iter().map(|row| row.1).collect::<Vec<_>>(), names);
            }
        }
        _ => _ = read(bytes, &options),
    }
});
