//! Recognizes the formats that we do not read. Each error names the format, and says how to make a
//! readable export.

use anyhow::{Result, bail};

use crate::sample::Sample;

pub const MAGIC_BYTES: u64 = 16;

const QUERY: &str = "SELECT id, username FROM users";

fn exports() -> String {
    format!(
        "Export the table with psql -X --csv -c '{QUERY}', or sqlite3 -csv -header FILE '{QUERY}', \
         or mysql --default-character-set=utf8mb4 --batch -e '{QUERY}'. Read the last with --format database-text --null NULL"
    )
}

pub fn refuse_binary(magic: &[u8]) -> Result<()> {
    let is = |prefix: &[u8]| magic.starts_with(prefix);
    if is(b"SQLite format 3\0") {
        bail!(
            "this is an SQLite database. Export the table with sqlite3 -csv -header FILE '{QUERY}'"
        );
    } else if is(b"PK\x03\x04") || is(b"\xD0\xCF\x11\xE0") {
        bail!(
            "this is a workbook or a ZIP archive. Save the sheet as CSV UTF-8, or unpack the archive"
        );
    } else if is(b"PGDMP\x01") {
        bail!(
            "this is a PostgreSQL dump. Restore it with pg_restore. {}",
            exports()
        );
    } else if is(b"PAR1\x15") {
        bail!("this is a Parquet file. Export the table as CSV");
    }
    let compressors: [(&[u8], &str); 3] = [
        (b"\x28\xB5\x2F\xFD", "zstd"),
        (b"\xFD7zXZ\0", "xz"),
        (b"\x1F\x8B", "gzip"),
    ];
    let bzip2 = (is(b"BZh") && magic.get(4..10) == Some(b"1AY&SY")).then_some("bzip2");
    match compressors
        .iter()
        .find(|known| is(known.0))
        .map(|known| known.1)
        .or(bzip2)
    {
        Some(tool) => bail!("this is compressed with {tool}. Unpack it with {tool} -d"),
        None => Ok(()),
    }
}

/// Refuses JSON that has a comment or a Markdown fence above it.
pub fn refuse_wrapped_json(sample: &Sample) -> Result<()> {
    const STARTS: [&str; 7] = ["#", "//", "/*", "--", "<!--", "```", "~~~"];
    let is_comment = |text: &str| STARTS.iter().any(|start| text.starts_with(start));
    let mut lines = sample
        .lines()
        .map(|(number, text, _)| (number, text.trim()));
    let Some((first, opening)) = lines
        .find(|(_, text)| !text.is_empty())
        .filter(|(_, text)| is_comment(text))
    else {
        return Ok(());
    };
    for (start, end) in [("/*", "*/"), ("<!--", "-->")] {
        if opening.starts_with(start) && !opening.contains(end) {
            lines.find(|(_, text)| text.contains(end));
        }
    }
    let below = lines.find(|(_, text)| !text.is_empty() && !is_comment(text));
    // A line of JSON may be too long to be whole in the sample.
    let line = below.map_or(sample.lines().count() as u64 + 1, |(number, _)| number);
    if sample.has_json_from(line) {
        bail!(
            "line {line} begins JSON, but line {first} is a comment or a Markdown fence, which JSON does not allow. \
             Remove every line that is not JSON"
        );
    }
    Ok(())
}

pub fn refuse_text(sample: &Sample) -> Result<()> {
    let begins = |text: &str, prefixes: &[&str]| {
        let matches = |prefix: &&str| {
            text.get(..prefix.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
        };
        prefixes.iter().any(matches)
    };
    const STATEMENTS: &[&str] = &[
        "CREATE TABLE ",
        "INSERT INTO ",
        "DROP TABLE ",
        "BEGIN TRANSACTION;",
        "BEGIN;",
        "PRAGMA foreign_keys",
        "SET statement_timeout",
        "/*!",
        "/*M!",
        "COPY public.",
    ];
    let is_comment =
        |text: &&str| *text == "--" || begins(text, &["-- ", "# ", "\\restrict "]) || *text == "#";
    let first = sample
        .texts()
        .find(|text| !is_comment(text))
        .unwrap_or_default();
    let is_announced = sample
        .texts()
        .take_while(is_comment)
        .any(|text| text.starts_with("-- ") && text.to_lowercase().contains(" dump"));
    if begins(first, STATEMENTS) || is_announced {
        bail!(
            "this is an SQL dump. Load the dump into a database. {}",
            exports()
        );
    } else if begins(first, &["dn: ", "dn:: ", "version: 1"]) {
        bail!(
            "this is LDIF. Make a list of one attribute with ldapsearch -LLL -o ldif-wrap=no uid | sed -n 's/^uid: //p', \
             and decode from Base64 the values after uid::, which are the names that are not ASCII"
        );
    } else if begins(first, &["<?xml ", "<!DOCTYPE ", "<html", "<table", "<tr>"]) {
        bail!("this is XML or HTML. Export the table as CSV");
    }
    Ok(())
}

/// Refuses a table whose cells are padded to line up. `header` is the line of the header, if one was
/// found. A line of dashes further up then only underlines a title.
pub fn refuse_aligned(sample: &Sample, header: Option<u64>) -> Result<()> {
    let is_rule = |text: &str| {
        let dashes = text.chars().filter(|c| matches!(c, '-' | '─')).count();
        dashes >= 3
            && text
                .chars()
                .all(|c| matches!(c, '-' | '+' | '|' | ':' | ' ' | '─'..='╋'))
    };
    let is_expanded =
        |text: &str| text.starts_with("-[ RECORD 1 ]") || text.trim_matches('*') == " 1. row ";
    let lines: Vec<&str> = sample.lines().take(4).map(|(_, text, _)| text).collect();
    // Look for a frame only down to the header. Below it are names, which can hold anything.
    let is_framed = (1..)
        .zip(&lines)
        .filter(|&(number, _)| header.is_none_or(|header| number <= header))
        .any(|(_, text)| is_expanded(text) || text.starts_with(['+', '┌']) && is_rule(text));
    // A name can be `---` too, but a rule is as long as the headings above it.
    let underlines = |(number, pair): (u64, &[&str])| {
        let is_as_long = pair[1].chars().count() >= pair[0].trim_end().chars().count();
        header.is_none_or(|header| number == header)
            && is_rule(pair[1])
            && (is_as_long || pair[1].contains('|'))
    };
    let has_rule = is_framed || (1..).zip(lines.windows(2)).any(underlines);
    let all = |has: fn(&str) -> bool| sample.texts().count() > 1 && sample.texts().all(has);
    // As `psql -t` prints it, and `sqlite3 -line` and `-column -noheader`.
    let is_padded = all(|text| text.starts_with(' ') && text.contains(" |"))
        || header.is_none()
            && (all(|text| text.contains(" = ")) || all(|text| text.trim().contains("  ")));
    if has_rule || is_padded {
        bail!(
            "this is an aligned table, whose padding cannot be told from spaces in a name. {}",
            exports()
        );
    }
    Ok(())
}
