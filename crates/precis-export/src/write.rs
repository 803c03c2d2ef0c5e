//! Writes CSV that each database loads as it was meant.

use std::io::{self, Write};

/// An empty cell has no quotes, so that a database loads it as NULL.
pub fn write_record(out: &mut Vec<u8>, cells: &[impl AsRef<str>]) -> io::Result<()> {
    for cell in cells.iter().map(AsRef::as_ref) {
        // MySQL loads the bare word as a NULL.
        if cell == "NULL" || needs_quotes(cell.as_bytes()) {
            write!(out, "\"{}\"", cell.replace('"', "\"\""))?;
        } else {
            out.extend_from_slice(cell.as_bytes());
        }
        out.push(b',');
    }
    out.pop();
    out.write_all(b"\n")
}

fn needs_quotes(cell: &[u8]) -> bool {
    let is_special = |byte: &u8| matches!(byte, b'"' | b',' | ..=b' ');
    // Eight bytes at a time, this finds any byte up to the comma. Most cells have none.
    let is_suspect = |word: &[u8; 8]| {
        let word = u64::from_ne_bytes(*word);
        word.wrapping_sub(0x2D2D_2D2D_2D2D_2D2D) & !word & 0x8080_8080_8080_8080 != 0
    };
    let (words, last) = (cell.as_chunks().0, cell.last_chunk());
    (last.is_none_or(is_suspect) || words.iter().any(is_suspect)) && cell.iter().any(is_special)
}

#[test]
fn a_special_byte_is_found_at_any_place() {
    for (length, byte) in (1..20).flat_map(|length| (0..=255).map(move |byte| (length, byte))) {
        for place in 0..length {
            let mut cell = vec![b'a'; length];
            cell[place] = byte;
            assert_eq!(needs_quotes(&cell), b"\",".contains(&byte) || byte <= b' ');
        }
    }
}
