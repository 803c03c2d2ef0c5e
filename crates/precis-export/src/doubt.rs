//! Signs that a file may have been misread.

use std::fmt;

/// A sign of a misreading, with the first line that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    NoNames,
    RivalHeader {
        header: u64,
        rival: u64,
    },
    RowsAboveHeader {
        header: u64,
        line: u64,
    },
    RepeatedHeader(u64),
    StrayLineEnd(u64),
    TableBelowOneHeading(u64),
    RivalDelimiter {
        taken: char,
        rival: char,
    },
    SkippedRow(u64),
    WideRow(u64),
    ShortRow(u64),
    LongLine(u64),
    SpanningQuote(u64),
    NeedlessQuotes(u64),
    QuotedList(u64),
    DatabaseText(u64),
    WrapperOrRow,
    /// The values of the object on this line may be the accounts, in place of the rows that were read.
    RivalObject(u64),
    LoneValue,
    HeadingInList(u64),
    CommentedRow(u64),
    /// The export is to blame for altered text. It holds the message.
    Altered(String),
    /// A value may have been altered, but the table itself may well hold it. It holds the message.
    OddValue(String),
}

impl Doubt {
    /// Whether the file has probably been misread, so that a migration must stop.
    pub fn is_serious(&self) -> bool {
        !matches!(self, Self::OddValue(_))
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const QUOTES: &str =
            "if quotes are plain text in this file, pass --no-quotes, and if not, --format csv";
        match *self {
            Self::NoNames => f.write_str("the file has no names"),
            Self::RivalHeader { header, rival } => write!(
                f,
                "line {header} is taken as the header, although line {rival} has the column's name too; choose with --header-line"
            ),
            Self::RowsAboveHeader { header, line } => write!(
                f,
                "line {header} is taken as the header, so line {line} is skipped although it looks like a row; \
                 confirm with --header-line {header}, or pass --no-header"
            ),
            Self::RepeatedHeader(line) => write!(f, "line {line} repeats the header, as where two exports are joined; remove it"),
            Self::StrayLineEnd(line) => write!(
                f,
                "line {line} is empty or has another line end than the rest, so a name may hold a line break; \
                 export as CSV, or pass --format csv if the file is CSV already"
            ),
            Self::TableBelowOneHeading(line) => write!(
                f,
                "line {line} is taken as the header of one column, although the lines below it look like a wider table; \
                 choose with --header-line"
            ),
            Self::RivalDelimiter { taken, rival } => {
                write!(f, "the delimiter is taken to be {taken:?}, although {rival:?} fits too; choose with --delimiter")
            }
            Self::SkippedRow(line) => write!(
                f,
                "line {line} is the first empty row to be skipped; in a table of one column it may be an account \
                 with no name, so export an id column too"
            ),
            Self::WideRow(line) => {
                write!(f, "line {line} is the first with more cells than the table has columns, so its name may be misread")
            }
            Self::ShortRow(line) => write!(
                f,
                "line {line} is the first with fewer cells than the table has columns, so a line break may have \
                 split a row; export as CSV, which quotes them"
            ),
            Self::LongLine(line) => write!(f, "line {line} is too long to be read, so its id is not known"),
            Self::SpanningQuote(line) => write!(f, "a quote on line {line} joins the lines after it into one row; {QUOTES}"),
            Self::NeedlessQuotes(line) => write!(f, "the quotes around the name on line {line} are dropped; {QUOTES}"),
            Self::QuotedList(line) => write!(
                f,
                "line {line} is in CSV quotes, which a list takes as part of the name; to drop them, pass --no-header --column 1"
            ),
            Self::DatabaseText(line) => write!(
                f,
                "line {line} looks like a database's text, with backslash escapes or a NULL; if it is, pass \
                 --format database-text with --column, and --null NULL for MySQL; if it is not, --format csv"
            ),
            Self::HeadingInList(line) => write!(
                f,
                "line {line} is taken as a name, although it looks like a heading; name it with --column, or pass --list"
            ),
            Self::CommentedRow(line) => write!(
                f,
                "line {line} begins with #, so it may be a comment or a disabled account; remove such lines, \
                 or take them as accounts with --format csv, or with --list in a list"
            ),
            Self::Altered(ref message) | Self::OddValue(ref message) => f.write_str(message),
            Self::WrapperOrRow => f.write_str(
                "the array inside the object is taken as the rows, although the object has the field too; export the array alone",
            ),
            Self::RivalObject(line) => write!(
                f,
                "line {line}: the values of an object here have the field too, and may be the accounts in place of the rows that were read; export the accounts alone"
            ),
            Self::LoneValue => f.write_str(
                "the object's one value with the field is taken as a row, but it may be no account; export the accounts as an array",
            ),
        }
    }
}
