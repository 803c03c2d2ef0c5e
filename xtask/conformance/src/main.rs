//! `cargo xtask conformance DIR`: runs each set of outside data and prints its count.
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

use std::process::ExitCode;

use anyhow::Result;

use data::Data;
use tally::Tally;

/// Takes the data and the set's file.
type Check = fn(&Data, &str, &mut Tally) -> Result<()>;

const SETS: &[(&str, Check)] = &[
    ("vectors/precis-18.0.0.csv", tables::current),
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
    ("vectors/pitfalls.jsonl", profiles::vectors),
    ("vectors/profiles.jsonl", profiles::vectors),
    ("public/precis_i18n/golden.json", profiles::golden),
    ("corpus", profiles::corpus),
    ("vectors/stringprep.jsonl", profiles::stringprep),
    ("vectors/look-alikes.jsonl", look_alikes::vectors),
    ("vectors/rendered.jsonl", look_alikes::rendered),
    ("unicode/DoNotEmit.txt", look_alikes::do_not_emit),
    ("languages/words.tsv", look_alikes::words),
    ("unicode/UnicodeData.txt", look_alikes::latin_variants),
    ("vectors/policies.jsonl", policies::vectors),
    ("vectors/sign-ups.jsonl", policies::vectors),
    ("vectors/spellings.jsonl", spellings::vectors),
    ("unicode/DoNotEmit.txt", spellings::do_not_emit),
    ("languages/words.tsv", spellings::words),
    ("unicode/UnicodeData.txt", policies::raised_letters),
    ("unicode/emoji-test.txt", policies::emoji),
    ("corpus", policies::corpus),
    ("unicode/IdnaTestV2.txt", domains::uts46),
    ("vectors/idna.jsonl", domains::vectors),
    ("vectors/jid.jsonl", domains::addresses),
    ("vectors/draft-rules.jsonl", domains::draft_rules),
];

fn main() -> ExitCode {
    let Some(dir) = std::env::args_os().nth(1) else {
        eprintln!("usage: conformance DIR");
        return ExitCode::FAILURE;
    };
    let data = Data(dir.into());
    let mut status = ExitCode::SUCCESS;
    for (file, check) in SETS {
        let mut tally = Tally::default();
        match check(&data, file, &mut tally).and_then(|()| tally.verdict()) {
            Ok(count) => println!("ok     {count:>9}  {file}"),
            Err(error) => {
                println!("FAILED {:>9}  {file}: {error:#}", "");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
