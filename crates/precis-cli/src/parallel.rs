//! Writes something for each of millions of rows, in order and on all cores.

use std::io::{self, Write};

use rayon::prelude::*;

const ROWS_A_BATCH: usize = 1 << 16;
const ROWS_A_PIECE: usize = 1 << 11;

pub fn write_each(
    out: &mut impl Write,
    rows: impl Iterator<Item = usize>,
    write: impl Fn(&mut Vec<u8>, usize) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let mut rows = rows.peekable();
    while rows.peek().is_some() {
        let batch: Vec<usize> = rows.by_ref().take(ROWS_A_BATCH).collect();
        let pieces = batch.par_chunks(ROWS_A_PIECE).map(|rows| {
            let mut piece = Vec::new();
            rows.iter()
                .try_for_each(|&row| write(&mut piece, row))
                .map(|()| piece)
        });
        for piece in pieces.collect::<Vec<_>>() {
            out.write_all(&piece?)?;
        }
    }
    Ok(())
}
