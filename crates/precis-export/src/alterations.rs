//! Finds names that were altered on their way out of a table. No login would give their keys.

use anyhow::{Result, bail};
use encoding_rs::{UTF_8, WINDOWS_1252};
use precis_core::internal::show::Escaped;

use crate::{Charset, Doubt, Rows, encoded_twice};

const WAY_ON: &str = "To take the names as they are, pass --keep-garbled";

/// One way in which exports alter text.
struct Alteration {
    /// Whether a name shows it, and how surely.
    sign: fn(&str) -> Option<Sign>,
    /// What a message says of a name that shows it.
    describe: fn(&str) -> String,
    /// Whether the export would have altered this name. If a name is so and shows no sign, it
    /// speaks against the alteration.
    would_alter: fn(&str) -> bool,
    /// What a message calls the names that show the sign or would have been altered.
    among: &'static str,
    /// The export is to blame if more than this percentage of those names show the sign.
    percent: usize,
    /// The likely cause, and how to export again.
    advice: &'static str,
    /// Whether the sign is so sure that `audit` stops too, and that a few names get a warning.
    is_unmistakable: bool,
}

#[derive(PartialEq)]
enum Sign {
    /// A person may have chosen it, as in `Who?`. One such name proves nothing.
    Weak,
    Strong,
}

const ALTERATIONS: [Alteration; 4] = [
    Alteration {
        sign: |name| encoded_twice::meant_by(name).map(|_| Sign::Strong),
        describe: |name| {
            let meant = encoded_twice::meant_by(name).unwrap_or_default();
            as_encoded_twice(&meant, WINDOWS_1252.name())
        },
        would_alter: |name| !name.is_ascii(),
        among: "names beyond ASCII",
        percent: 50,
        advice: "Check the character set of the client that made the export, or mend the table",
        is_unmistakable: true,
    },
    Alteration {
        sign: |name| name.starts_with('\'').then_some(Sign::Strong),
        describe: |_| "begins with an apostrophe".into(),
        would_alter: |name| !name.is_empty(),
        among: "names",
        percent: 90,
        advice: "Some exports put one before or around every text, as Auth0's CSV does. Export as JSON instead",
        is_unmistakable: false,
    },
    Alteration {
        sign: substitutes,
        describe: |_| "has ? or U+FFFD where a letter may have been".into(),
        // A Western code page keeps Western letters, and still loses all others.
        would_alter: |name| !name.is_ascii() && WINDOWS_1252.encode(name).2,
        among: "names that may need Unicode",
        percent: 50,
        advice: "An export writes that for what its encoding lacks, as Windows PowerShell's Export-Csv does. \
                 Export again in UTF-8, there with -Encoding UTF8",
        is_unmistakable: false,
    },
    Alteration {
        sign: |name| meant_by_hex(name).map(|_| Sign::Strong),
        describe: |name| {
            format!(
                "looks like {} in hex",
                quoted(&meant_by_hex(name).unwrap_or_default())
            )
        },
        would_alter: |name| !name.is_ascii(),
        among: "names beyond ASCII",
        percent: 50,
        advice: "csvde writes such names so. Export again with csvde -u",
        is_unmistakable: false,
    },
];

/// A doubt for each alteration that the names show, or an error if the file is surely misread.
pub fn search(rows: &Rows, charset: Charset) -> Result<Vec<Doubt>> {
    if let Charset::Other(encoding) = charset
        && encoding.output_encoding() != UTF_8
        && let Some((row, meant)) = encoded_twice::read_in_the_wrong_encoding(rows, encoding)
    {
        let (place, name) = (rows.place(row), quoted(rows.name(row)));
        let description = as_encoded_twice(&meant, encoding.name());
        bail!(
            "{place}: {name} {description}. If the file is in UTF-8, leave out --encoding. {WAY_ON}"
        );
    }
    let doubts = ALTERATIONS.iter().map(|alteration| alteration.doubt(rows));
    doubts.filter_map(Result::transpose).collect()
}

impl Alteration {
    fn doubt(&self, rows: &Rows) -> Result<Option<Doubt>> {
        let names = || (0..rows.count()).map(|row| rows.name(row));
        let Some(first) = names().position(|name| (self.sign)(name).is_some()) else {
            return Ok(None);
        };
        let (mut showing, mut all, mut is_strong) = (0, 0, false);
        for name in names() {
            let sign = (self.sign)(name);
            showing += usize::from(sign.is_some());
            all += usize::from(sign.is_some() || (self.would_alter)(name));
            is_strong |= sign == Some(Sign::Strong);
        }
        let is_to_blame = (is_strong || showing > 1) && 100 * showing > self.percent * all;

        let (place, name) = (rows.place(first), rows.name(first));
        let message = format!(
            "{place}: {} {}. That is so of {showing} of the {all} {}. {}. {WAY_ON}",
            quoted(name),
            (self.describe)(name),
            self.among,
            self.advice
        );
        if is_to_blame && self.is_unmistakable {
            bail!(message);
        }
        Ok(
            (is_to_blame || self.is_unmistakable).then_some(Doubt::Altered {
                message,
                stops_a_migration: is_to_blame,
            }),
        )
    }
}

fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        Escaped(&text.chars().take(40).collect::<String>())
    )
}

fn as_encoded_twice(meant: &str, encoding: &str) -> String {
    let meant = quoted(meant);
    format!("looks like {meant} encoded twice, its UTF-8 having been read as {encoding}")
}

/// Question marks that end a word are a weak sign. Any others, and U+FFFD, are a strong one.
fn substitutes(name: &str) -> Option<Sign> {
    if name.contains(char::REPLACEMENT_CHARACTER) {
        return Some(Sign::Strong);
    }
    name.find('?')?;
    let is_substituted = |word: &str| {
        let stem = word.trim_end_matches(['?', '!']);
        stem.contains('?') || stem.is_empty() && word.starts_with("??")
    };
    Some(match name.split(' ').any(is_substituted) {
        true => Sign::Strong,
        false => Sign::Weak,
    })
}

/// The text beyond ASCII whose UTF-8 is written as `X'5a6fc3ab'`.
fn meant_by_hex(name: &str) -> Option<String> {
    let (pairs, []) = name
        .strip_prefix("X'")?
        .strip_suffix('\'')?
        .as_bytes()
        .as_chunks()
    else {
        return None;
    };
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let byte = |&[high, low]: &[u8; 2]| u8::try_from(digit(high)? * 16 + digit(low)?).ok();
    let meant = String::from_utf8(pairs.iter().map(byte).collect::<Option<_>>()?).ok()?;
    (!meant.is_ascii()).then_some(meant)
}
