//! Writes CSV that every supported database loads without changing a value.

use std::io::{self, Write};

/// Writes one row of CSV. An empty cell gets no quotes, so that a database loads it as NULL.
pub fn write_record(out: &mut Vec<u8>, cells: &[impl AsRef<str>]) -> io::Result<()> {
    for cell in cells.iter().map(AsRef::as_ref) {
        // Without quotes, MySQL would load the name `NULL` as a NULL.
        if cell == "NULL"
            || cell
                .bytes()
                .any(|byte| matches!(byte, b'"' | b',' | ..=b' '))
        {
            write!(out, "\"{}\"", cell.replace('"', "\"\""))?;
        } else {
            out.extend_from_slice(cell.as_bytes());
        }
        out.push(b',');
    }
    out.pop();
    out.write_all(b"\n")
}
