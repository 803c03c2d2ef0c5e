//! Formats rows on all cores, while one thread writes them out in order.

use std::io::{self, Write};

use rayon::prelude::*;

const ROWS_A_BATCH: usize = 1 << 16;
const ROWS_A_PIECE: usize = 1 << 10;

/// Calls `write` to format each row, and writes the bytes to `out` in the order of the rows.
pub fn write_each(
    out: &mut impl Write,
    rows: impl Iterator<Item = usize>,
    write: impl Fn(&mut Vec<u8>, usize) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let render = |[piece]: &mut [Vec<u8>; 1], row| write(piece, row);
    render_each(rows, render, |[piece]| out.write_all(&piece))
}

/// Formats the rows for `N` outputs at once. `render` appends a row to a buffer for each output.
/// `send` receives the full buffers in order, while later rows are still being formatted.
pub fn render_each<const N: usize>(
    mut rows: impl Iterator<Item = usize>,
    render: impl Fn(&mut [Vec<u8>; N], usize) -> io::Result<()> + Sync,
    mut send: impl FnMut([Vec<u8>; N]) -> io::Result<()>,
) -> io::Result<()> {
    let render_piece = |rows: &[usize]| {
        let mut piece = std::array::from_fn(|_| Vec::with_capacity(64 * rows.len()));
        rows.iter()
            .try_for_each(|&row| render(&mut piece, row))
            .map(|()| piece)
    };
    let mut ready: Vec<io::Result<_>> = Vec::new();
    loop {
        let batch: Vec<usize> = rows.by_ref().take(ROWS_A_BATCH).collect();
        let finished = std::mem::take(&mut ready);
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| ready = batch.par_chunks(ROWS_A_PIECE).map(render_piece).collect());
            finished.into_iter().try_for_each(|piece| send(piece?))
        })?;
        if ready.is_empty() {
            return Ok(());
        }
    }
}
