//! Reads a table, and then examines its rows on all cores.

use std::io::Read;

use anyhow::Result;
use precis_export::{Block, Doubt, Options, Rows};
use rayon::prelude::*;

use crate::progress::Progress;

/// Reads a whole export, and then calls `examine` on each block of its rows, in parallel. The
/// results are in the order of the blocks.
pub fn read<T: Send>(
    file: &str,
    reader: impl Read,
    options: &Options,
    progress: &Progress,
    examine: impl Fn(&Block) -> T + Sync,
) -> Result<(Rows, Vec<Doubt>, Vec<T>)> {
    let (rows, doubts) = precis_export::read(file, reader, options, &|count| progress.read(count))?;
    progress.begin("Checking", rows.count());
    let blocks: Vec<&Block> = rows.blocks().collect();
    let results = blocks.into_par_iter().with_max_len(1).map(|block| {
        progress.advance(block.rows().len());
        examine(block)
    });
    let results = results.collect();
    Ok((rows, doubts, results))
}
