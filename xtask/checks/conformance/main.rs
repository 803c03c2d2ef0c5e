//! `cargo xtask conformance DIR [--all]`: runs each set of outside data and prints its count.
//! `docs/conformance.md` lists the files.

mod data;
mod domains;
mod look_alikes;
mod policies;
mod profiles;
mod spellings;
mod tables;
mod tally;
mod unicode;

use std::collections::BTreeSet;
use std::process::ExitCode;

use anyhow::Result;

use data::Data;
use tally::Tally;

/// Takes the data and the set's file.
type Check = fn(&Data, &str, &mut Tally) -> Result<()>;

/// Published by Unicode, IANA and precis_i18n. Every run needs these.
const PUBLIC_SETS: &[(&str, Check)] = &[
    ("public/iana-precis-tables-6.3.0.csv", tables::iana),
    (
        "public/precis_i18n/derived-props-6.3.txt",
        tables::precis_i18n,
    ),
    (
        "public/precis_i18n/derived-props-10.0.txt",
        tables::precis_i18n,
    ),
    (
        "public/precis_i18n/derived-props-11.0.txt",
        tables::precis_i18n,
    ),
    (
        "public/precis_i18n/derived-props-14.0.txt",
        tables::precis_i18n,
    ),
    (
        "public/precis_i18n/derived-props-15.0.txt",
        tables::precis_i18n,
    ),
    (
        "public/precis_i18n/derived-props-16.0.txt",
        tables::precis_i18n,
    ),
    ("unicode/Idna2008.txt", tables::idna),
    ("unicode/DerivedAge.txt", unicode::ages),
    ("unicode/UnicodeData.txt", unicode::width_mappings),
    ("unicode/NormalizationTest.txt", unicode::normalization),
    ("public/precis_i18n/golden.json", profiles::golden),
    ("unicode/DoNotEmit.txt", look_alikes::do_not_emit),
    ("unicode/UnicodeData.txt", look_alikes::latin_variants),
    ("unicode/DoNotEmit.txt", spellings::do_not_emit),
    ("unicode/UnicodeData.txt", policies::raised_letters),
    ("unicode/emoji-test.txt", policies::emoji),
    ("unicode/IdnaTestV2.txt", domains::uts46),
];

/// Not published. A run leaves out those that are missing, unless it has `--all`.
const OWN_SETS: &[(&str, Check)] = &[
    ("vectors/precis-18.0.0.csv", tables::current),
    ("vectors/pitfalls.jsonl", profiles::vectors),
    ("vectors/profiles.jsonl", profiles::vectors),
    ("corpus", profiles::corpus),
    ("vectors/stringprep.jsonl", profiles::stringprep),
    ("vectors/look-alikes.jsonl", look_alikes::vectors),
    ("vectors/rendered.jsonl", look_alikes::rendered),
    ("languages/words.tsv", look_alikes::words),
    ("vectors/policies.jsonl", policies::vectors),
    ("vectors/sign-ups.jsonl", policies::vectors),
    ("vectors/spellings.jsonl", spellings::vectors),
    ("vectors/retyped.jsonl", spellings::retyped),
    ("languages/words.tsv", spellings::words),
    ("corpus", policies::corpus),
    ("vectors/idna.jsonl", domains::vectors),
    ("vectors/jid.jsonl", domains::addresses),
    ("vectors/draft-rules.jsonl", domains::draft_rules),
];

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (data, needs_all) = match &arguments[..] {
        [dir] => (Data(dir.into()), false),
        [dir, flag] if flag == "--all" => (Data(dir.into()), true),
        _ => {
            eprintln!("usage: conformance DIR [--all]");
            return ExitCode::FAILURE;
        }
    };
    let is_run = |(file, _): &&(&str, _)| needs_all || data.0.join(file).exists();
    let (own_sets, left_out): (Vec<_>, Vec<_>) = OWN_SETS.iter().partition(is_run);

    let mut status = ExitCode::SUCCESS;
    for (file, check) in PUBLIC_SETS.iter().chain(own_sets) {
        let mut tally = Tally::default();
        match check(&data, file, &mut tally).and_then(|()| tally.verdict()) {
            Ok(count) => println!("ok     {count:>9}  {file}"),
            Err(error) => {
                println!("FAILED {:>9}  {file}: {error:#}", "");
                status = ExitCode::FAILURE;
            }
        }
    }
    for file in BTreeSet::from_iter(left_out.iter().map(|(file, _)| file)) {
        println!("{:<16}  {file}: not published, and not in DIR", "LEFT OUT");
    }
    status
}
