//! Writes values as Rust source.

use std::hash::Hash;

use anyhow::Result;

use super::trie::intern;

pub fn literal(c: char) -> String {
    format!("'{}'", c.escape_unicode())
}

/// A set of named flags of the type `kind`.
pub fn set(kind: &str, flags: &[&str]) -> String {
    let flags: Vec<String> = flags.iter().map(|flag| format!("{kind}::{flag}")).collect();
    format!("{kind}::of(&[{}])", flags.join(", "))
}

pub fn array(name: &str, kind: &str, items: Vec<String>) -> String {
    format!(
        "pub(crate) static {name}: [{kind}; {}] = [\n{}];\n",
        items.len(),
        lines(&items)
    )
}

/// A `Runs` with a byte for each code point, as a `static` called `RUNS`.
pub fn runs(values: &[u8]) -> String {
    let mut items = Vec::new();
    let mut first = 0;
    for run in values.chunk_by(PartialEq::eq) {
        items.push(format!("0x{first:06X}{:02X}", run[0]));
        first += run.len();
    }
    format!(
        "pub(crate) static RUNS: Runs<{}> = Runs([\n{}]);\n",
        items.len(),
        lines(&items)
    )
}

/// The distinct `records` as an array called `RECORDS`, and `RUNS` that index it by code point.
pub fn records_by_runs<T: Clone + Eq + Hash>(
    kind: &str,
    records: impl IntoIterator<Item = T>,
    source: impl Fn(T) -> String,
) -> Result<String> {
    let (records, values) = intern::<_, u8>(kind, records)?;
    let records = records.into_iter().map(source).collect();
    Ok([array("RECORDS", kind, records), runs(&values)].join("\n"))
}

fn lines(items: &[String]) -> String {
    let widest = items.iter().map(String::len).max().unwrap_or(0);
    let lines = items.chunks((100 / (widest + 2)).max(1));
    lines.map(|line| line.join(", ") + ",\n").collect()
}
