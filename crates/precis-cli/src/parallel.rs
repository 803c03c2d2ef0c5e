//! Keeps all cores busy while one thread reads or writes millions of rows.

use std::collections::HashMap;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;

use rayon::prelude::*;

const ROWS_A_BATCH: usize = 1 << 16;
const ROWS_A_PIECE: usize = 1 << 10;

/// Runs `main`, while the other cores `work` on the items that it offers. Those that are
/// still waiting when it returns are dropped.
pub fn meanwhile<R, Item: Send, T: Send>(
    main: impl FnOnce(&dyn Fn(Item)) -> R,
    work: impl Fn(Item) -> (usize, T) + Sync,
) -> (R, HashMap<usize, T>) {
    let (is_over, mut done) = (AtomicBool::new(false), HashMap::new());
    let result = rayon::in_place_scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        let items = receiver
            .into_iter()
            .take_while(|_| !is_over.load(Ordering::Relaxed));
        scope.spawn(|_| done = items.par_bridge().map(&work).collect());
        let result = main(&|item| drop(sender.send(item)));
        is_over.store(true, Ordering::Relaxed);
        result
    });
    (result, done)
}

/// Has `write` render each row, and sends the bytes to `out`.
pub fn write_each(
    out: &mut impl Write,
    rows: impl Iterator<Item = usize>,
    write: impl Fn(&mut Vec<u8>, usize) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let render = |[piece]: &mut [Vec<u8>; 1], row| write(piece, row);
    render_each(rows, render, |[piece]| out.write_all(&piece))
}

/// Has `render` add each row to a piece of each of `N` outputs. `send` gets the pieces in order,
/// while the next ones are being made.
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
