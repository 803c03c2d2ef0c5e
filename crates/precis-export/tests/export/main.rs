//! Bytes in, and rows, doubts or a refusal out. `../exports` has the files of real databases,
//! which the command's tests read.

mod cells;
mod garbled;
mod refusals;

use precis_export::{Doubt, Format, Options};

const BY_NAME: &str = "--column name --id id";

fn options(flags: &str) -> Options {
    let (mut options, mut words) = (Options::default(), flags.split_whitespace());
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap();
        match flag {
            "--column" => options.column = Some(value().into()),
            "--id" => options.id = Some(value().into()),
            "--null" => options.null = Some(value().into()),
            "--delimiter" => options.delimiter = value().chars().next(),
            "--encoding" => options.decoding.encoding = Some(value().parse().unwrap()),
            "--format" => {
                options.format = Some(if value() == "csv" {
                    Format::Csv
                } else {
                    Format::DatabaseText
                })
            }
            "--no-header" => options.no_header = true,
            "--no-quotes" => options.no_quotes = true,
            "--list" => options.list = true,
            "--keep-garbled" => options.keep_garbled = true,
            _ => panic!("unknown option {flag}"),
        }
    }
    options
}

/// Each row as `id=name`, and the doubts.
fn read(flags: &str, file: &str) -> anyhow::Result<(Vec<String>, Vec<Doubt>)> {
    let (rows, doubts) = precis_export::read("file", file.as_bytes(), &options(flags), &|_| ())?;
    let row = |row| format!("{}={}", rows.id(row).unwrap_or_default(), rows.name(row));
    Ok(((0..rows.count()).map(row).collect(), doubts))
}

/// The rows of a file of which nothing is in doubt.
fn rows(flags: &str, file: &str) -> Vec<String> {
    let (rows, doubts) = read(flags, file).unwrap();
    assert_eq!(doubts, [], "{file:?}");
    rows
}

fn refusal(flags: &str, file: &str) -> String {
    format!("{:#}", read(flags, file).expect_err(file))
}
