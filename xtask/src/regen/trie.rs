//! Packs a value for each code point into the tries that `trie.rs` of `precis-core` reads.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use anyhow::{Result, anyhow};

/// Removes duplicates. Returns the distinct `items` in order of first appearance, and for each item
/// its index in that list.
pub fn intern<T: Clone + Eq + Hash, I: TryFrom<usize>>(
    what: &str,
    items: impl IntoIterator<Item = T>,
) -> Result<(Vec<T>, Vec<I>)> {
    let mut places = HashMap::new();
    let mut distinct = Vec::new();
    let mut index = Vec::new();
    for item in items {
        let place = *places.entry(item).or_insert_with_key(|item| {
            distinct.push(item.clone());
            distinct.len() - 1
        });
        let overflow = |_| anyhow!("too many {what} for a {}", std::any::type_name::<I>());
        index.push(I::try_from(place).map_err(overflow)?);
    }
    Ok((distinct, index))
}

/// The source of a `static` called `name`: a `Trie` with a value for every code point.
pub fn trie<T: Debug + Eq + Hash>(name: &str, values: &[T]) -> Result<String> {
    let (leaves, middle) = intern::<_, u16>("leaves", values.chunks(16))?;
    let (blocks, top) = intern::<_, u8>("blocks", middle.chunks(32))?;
    Ok(format!(
        "pub(crate) static {name}: Trie<{}, {}, {}> = Trie {{\ntop: [\n{}],\nblocks: [\n{}],\nleaves: [\n{}],\n}};\n",
        std::any::type_name::<T>(),
        blocks.len(),
        leaves.len(),
        flat(&top),
        nested(&blocks),
        nested(&leaves),
    ))
}

/// The source of a `static` called `name`: a `BmpTrie` with a value for each code point up to
/// U+FFFF.
pub fn bmp_trie(name: &str, values: &[u8]) -> Result<String> {
    let (mut leaves, top) = intern::<_, u8>("BMP leaves", values.chunks(64))?;
    leaves.resize(256, &[0; 64]);
    Ok(format!(
        "pub(crate) static {name}: BmpTrie = BmpTrie {{\ntop: [\n{}],\nleaves: [\n{}],\n}};\n",
        flat(&top),
        nested(&leaves),
    ))
}

fn flat<T: Debug>(values: &[T]) -> String {
    nested(&values.chunks(32).collect::<Vec<_>>()).replace(['[', ']'], "")
}

fn nested<T: Debug>(rows: &[&[T]]) -> String {
    let line = |row| format!("{row:?},\n").replace(' ', "");
    rows.iter().map(line).collect()
}
