//! Writes values as Rust source.

pub fn literal(c: char) -> String {
    format!("'{}'", c.escape_unicode())
}

/// A Rust expression for the union of `flags`, which are constants of the type `kind`.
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

/// The source of a `static RUNS`, which holds `values`, a byte for each code point, as runs of
/// equal bytes.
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

fn lines(items: &[String]) -> String {
    let widest = items.iter().map(String::len).max().unwrap_or(0);
    let lines = items.chunks((100 / (widest + 2)).max(1));
    lines.map(|line| line.join(", ") + ",\n").collect()
}
