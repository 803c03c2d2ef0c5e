//! Finds names, ids and scopes that were altered on their way out of a table.
//!
//! One rule weighs every kind of alteration, and `docs/exports.md` states it. [`Alteration::judge`]
//! applies it.

use anyhow::{Result, bail};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use precis_core::internal::show::Escaped;

use crate::encoded_twice::{self, Garbled};
use crate::{Block, Charset, Columns, Doubt, Rows};

/// One way in which exports alter text.
#[derive(Clone, Copy)]
enum Alteration {
    /// UTF-8 was read in a code page, and encoded again.
    EncodedTwice,
    /// The file is in UTF-8, and `--encoding` names this encoding.
    WrongEncoding(&'static Encoding),
    /// Each character that this encoding lacks became `?`.
    Substituted(&'static Encoding),
    /// Bytes that could not be decoded became U+FFFD.
    Replaced,
    /// Text beyond ASCII was written in hex.
    InHex,
    /// An apostrophe was put before every text.
    Apostrophe,
}

/// What a value shows of an alteration.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    /// A person may have written the value so, as in `Who?`.
    Weak,
    Strong,
}

/// One column of the file.
#[derive(Clone, Copy)]
struct Column<'a> {
    rows: &'a Rows,
    noun: &'static str,
    cell: fn(Columns<&str>) -> Option<&str>,
}

impl<'a> Column<'a> {
    /// Each value that is not empty, after the number of its row.
    fn values(self) -> impl Iterator<Item = (usize, &'a str)> {
        let rows = self.rows.blocks().flat_map(Block::rows);
        rows.filter_map(move |(row, cells)| Some((row, (self.cell)(cells)?)))
            .filter(|(_, value)| !value.is_empty())
    }

    /// The whole column, in a few long strings that can be searched quickly.
    fn texts(self) -> impl Iterator<Item = &'a str> {
        self.rows
            .blocks()
            .filter_map(move |block| (self.cell)(block.texts()))
    }

    /// The alterations that are worth looking for.
    fn suspects(self, charset: Charset) -> Vec<Alteration> {
        let legacy = match charset {
            Charset::Other(encoding) if encoding.output_encoding() != UTF_8 => Some(encoding),
            _ => None,
        };
        let has = |pattern| self.texts().any(|text| text.contains(pattern));
        let mut suspects = Vec::new();
        if !self.texts().all(str::is_ascii) {
            // A file that really is in a legacy encoding is hardly ever valid UTF-8 throughout.
            let is_utf8 = |&encoding: &&'static Encoding| {
                let mut values = self.values();
                values.all(|(_, value)| str::from_utf8(&encoding.encode(value).0).is_ok())
            };
            let wrong = legacy.filter(is_utf8).map(Alteration::WrongEncoding);
            suspects.push(wrong.unwrap_or(Alteration::EncodedTwice));
        }
        // Without `--encoding`, the export is taken to have passed through the commonest code page.
        suspects
            .extend(has("?").then_some(Alteration::Substituted(legacy.unwrap_or(WINDOWS_1252))));
        suspects.extend(has("\u{FFFD}").then_some(Alteration::Replaced));
        suspects.extend(has("X'").then_some(Alteration::InHex));
        // Many real names begin with an apostrophe, so it is a sign only if no value lacks one.
        let is_on_all = has("'") && self.values().all(|(_, value)| value.starts_with('\''));
        suspects.extend(is_on_all.then_some(Alteration::Apostrophe));
        suspects
    }
}

/// A doubt for each alteration that a column shows. It is an error if the text was surely read in
/// the wrong encoding, because an audit of such text would mean nothing.
pub fn search(rows: &Rows, charset: Charset) -> Result<Vec<Doubt>> {
    let column = |noun, cell| Column { rows, noun, cell };
    let columns = [
        column("names", |cells| Some(cells.name)),
        column("ids", |cells| cells.id),
        column("scopes", |cells| cells.scope),
    ];
    let mut doubts = Vec::new();
    for column in columns {
        for alteration in column.suspects(charset) {
            match (alteration.judge(column), alteration) {
                (
                    Some(doubt @ Doubt::Altered(_)),
                    Alteration::EncodedTwice | Alteration::WrongEncoding(_),
                ) => bail!("{doubt}"),
                (doubt, _) => doubts.extend(doubt),
            }
        }
    }
    Ok(doubts)
}

impl Alteration {
    /// The export is to blame if at least two values show a strong sign, and if they outnumber the
    /// values that it would have altered and did not. Any other sign gives only a warning.
    fn judge(self, column: Column<'_>) -> Option<Doubt> {
        let signs = column
            .values()
            .filter_map(|(row, value)| Some((self.sign(value)?, row, value)));
        let (mut example, mut showing, mut strong, mut has_two) = (None, 0, 0, false);
        for (sign, row, value) in signs {
            let is_first_strong = sign == Sign::Strong && strong == 0;
            example = example.filter(|_| !is_first_strong).or(Some((row, value)));
            showing += 1;
            strong += usize::from(sign == Sign::Strong);
            has_two |= sign == Sign::Strong
                && !is_first_strong
                && (self.loses_text() || example.is_some_and(|(_, first)| first != value));
        }
        let (row, value) = example?;
        let is_spared = |value| self.would_alter(value) && self.sign(value).is_none();
        let spared = column.values().filter(|(_, value)| is_spared(value));
        let is_to_blame = has_two && spared.take(strong).count() < strong;

        let (place, description) = (column.rows.place(row), self.describe(value));
        let (value, noun, advice) = (quoted(value), column.noun, self.advice());
        let finding =
            format!("{place}: {value} {description}. That is so of {showing} of the {noun}");
        Some(match is_to_blame {
            true => Doubt::Altered(format!(
                "{finding}. {advice}. To take the {noun} as they are, pass --keep-garbled"
            )),
            false => Doubt::OddValue(format!(
                "{finding}. If the table holds it otherwise, the export is to blame. {advice}"
            )),
        })
    }

    #[inline]
    fn sign(self, value: &str) -> Option<Sign> {
        let strong_if = |shows: bool| shows.then_some(Sign::Strong);
        match self {
            Self::EncodedTwice | Self::WrongEncoding(_) => {
                let may_be_chance = self.garbled(value)?.may_be_chance;
                Some(if may_be_chance {
                    Sign::Weak
                } else {
                    Sign::Strong
                })
            }
            Self::Substituted(_) => question_marks(value),
            Self::Replaced => strong_if(value.contains(char::REPLACEMENT_CHARACTER)),
            Self::InHex => strong_if(meant_by_hex(value).is_some()),
            Self::Apostrophe => strong_if(value.starts_with('\'')),
        }
    }

    #[inline]
    fn garbled(self, value: &str) -> Option<Garbled> {
        match self {
            _ if value.is_ascii() => None,
            Self::WrongEncoding(encoding) => encoded_twice::in_encoding(value, encoding),
            _ => encoded_twice::in_any_code_page(value),
        }
    }

    /// Whether this alteration can make different values equal. If it cannot, a value that stands
    /// in many rows, as a scope does, is still only one odd value.
    fn loses_text(self) -> bool {
        matches!(self, Self::Substituted(_) | Self::Replaced)
    }

    /// Whether `value` could not have come through this alteration unchanged.
    fn would_alter(self, value: &str) -> bool {
        match self {
            Self::Apostrophe => true,
            _ if value.is_ascii() => false,
            Self::Substituted(encoding) => encoding.encode(value).2,
            _ => true,
        }
    }

    /// What a message says of a value that shows a sign.
    fn describe(self, value: &str) -> String {
        match self {
            Self::EncodedTwice | Self::WrongEncoding(_) => {
                let Garbled { meant, read_as, .. } = self.garbled(value).unwrap_or_default();
                let meant = quoted(&meant);
                format!("looks like {meant} encoded twice, its UTF-8 having been read as {read_as}")
            }
            Self::Substituted(_) => "has ? where a letter may have been".into(),
            Self::Replaced => "has U+FFFD where a letter may have been".into(),
            Self::InHex => {
                format!(
                    "looks like {} in hex",
                    quoted(&meant_by_hex(value).unwrap_or_default())
                )
            }
            Self::Apostrophe => "begins with an apostrophe".into(),
        }
    }

    /// The likely cause, and how to export again.
    fn advice(self) -> &'static str {
        match self {
            Self::EncodedTwice => {
                "Check the character set of the client or the console that made the export, or mend the table"
            }
            Self::WrongEncoding(_) => "If the file is in UTF-8, leave out --encoding",
            Self::Substituted(_) | Self::Replaced => {
                "An export writes that for what its encoding lacks, as Windows PowerShell's Export-Csv does. \
                 Export again in UTF-8, there with -Encoding UTF8"
            }
            Self::InHex => "csvde writes such names so. Export again with csvde -u",
            Self::Apostrophe => {
                "Some exports put one before or around every text, as Auth0's CSV does. Export as JSON instead"
            }
        }
    }
}

fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        Escaped(&text.chars().take(40).collect::<String>())
    )
}

/// A person may end a word with question marks, or paste a web address that has a query. Any other
/// question mark is a strong sign.
fn question_marks(value: &str) -> Option<Sign> {
    value.find('?')?;
    let is_substituted = |word: &str| {
        let stem = word.trim_end_matches(|c: char| !c.is_alphanumeric());
        match stem.split_once('?') {
            Some((path, query)) => !is_web_address(path, query),
            None => stem.is_empty() && word.contains("??"),
        }
    };
    Some(match value.split(' ').any(is_substituted) {
        true => Sign::Strong,
        false => Sign::Weak,
    })
}

/// Whether the two sides of a `?` are like `https://x.org/a?b`, `x.org/?a`, `x.org/a?1`,
/// `x.org/a?b-c=d` or `user.php?user_id=1`. An id such as `x.org/Users/J?rg` is like none of them.
fn is_web_address(path: &str, query: &str) -> bool {
    let is_a_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let parameter = query.split_once('=').map(|(name, _)| name);
    let is_a_number = query.bytes().all(|byte| byte.is_ascii_digit());
    path.contains("://")
        || path.ends_with('/')
        || path.contains('/') && (parameter.is_some() || is_a_number)
        || parameter.is_some_and(is_a_word)
}

/// The text beyond ASCII whose UTF-8 is written as `X'5a6fc3ab'`.
fn meant_by_hex(value: &str) -> Option<String> {
    let (pairs, []) = value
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
