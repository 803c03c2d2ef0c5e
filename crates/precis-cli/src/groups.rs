//! Finds the rows that share a key.
//!
//! To save memory, only a short hash of each key is kept. Sorting the hashes brings together the
//! rows that may share a key, and the keys of only those rows are then computed again and compared.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::RandomState;
use rayon::prelude::*;

/// A row's scope, and the text from which its keys are computed.
pub type Cells<'a> = (Option<&'a str>, &'a str);

/// One key of one row, packed for sorting: 33 bits of the key's hash, and then the row's index in
/// 31 bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry(u64);

const ROW_BITS: u32 = 31;

impl Entry {
    fn hash(self) -> u64 {
        self.0 >> ROW_BITS
    }

    pub fn row(self) -> usize {
        (self.0 & ((1 << ROW_BITS) - 1)) as usize
    }
}

/// The hash function for keys. Its seed is random, so that nobody can choose many names with equal
/// hashes to slow an audit.
#[derive(Default)]
pub struct Hasher(RandomState);

impl Hasher {
    #[inline]
    pub fn entry(&self, scope: Option<&str>, key: &str, row: usize) -> Entry {
        Entry(self.0.hash_one((scope, key)) << ROW_BITS | row as u64)
    }
}

/// Rows that share a key.
pub struct Group {
    /// The indexes of the rows, in ascending order.
    rows: Box<[u32]>,
    /// The index of the shared key among the first row's keys.
    pub place: usize,
}

impl Group {
    pub fn rows(&self) -> impl ExactSizeIterator<Item = usize> {
        self.rows.iter().map(|&row| row as usize)
    }

    pub fn first(&self) -> usize {
        self.rows[0] as usize
    }

    fn holds(&self, other: &Group) -> bool {
        other
            .rows
            .iter()
            .all(|row| self.rows.binary_search(row).is_ok())
    }
}

/// Finds each group of two or more rows that share a key, in the order of their first rows. It
/// sorts `entries`, and calls `keys` to compute a text's keys again.
pub fn find<'a>(
    entries: &mut [Entry],
    hasher: &Hasher,
    cells: impl Fn(usize) -> Cells<'a> + Sync,
    keys: impl Fn(&str) -> Vec<String> + Sync,
) -> Vec<Group> {
    entries.par_sort_unstable();
    let mut groups: Vec<Group> = entries
        .par_chunk_by_mut(|a, b| a.hash() == b.hash())
        .filter(|run| run.len() > 1)
        .flat_map_iter(|run| split(run, hasher, &cells, &keys))
        .collect();
    groups.par_sort_unstable_by(|a, b| (&a.rows, a.place).cmp(&(&b.rows, b.place)));
    groups
}

/// The rows whose keys have the same hash as `wanted`. `entries` must have been sorted by [`find`].
pub fn candidates(entries: &[Entry], wanted: Entry) -> impl Iterator<Item = usize> {
    let start = entries.partition_point(|entry| entry.hash() < wanted.hash());
    entries[start..]
        .iter()
        .take_while(move |entry| entry.hash() == wanted.hash())
        .map(|entry| entry.row())
}

/// Splits a run of entries with equal hashes into the groups whose keys are really equal.
fn split<'a>(
    run: &mut [Entry],
    hasher: &Hasher,
    cells: impl Fn(usize) -> Cells<'a>,
    keys: impl Fn(&str) -> Vec<String>,
) -> Vec<Group> {
    let hash = run[0].hash();
    // Sort equal names together, so that the keys of a repeated name are computed only once.
    let cells = |entry: &Entry| cells(entry.row());
    run.sort_unstable_by_key(|entry| (cells(entry), entry.row()));
    let mut members = Vec::new();
    for copies in run.chunk_by(|a, b| cells(a) == cells(b)) {
        let (scope, text) = cells(&copies[0]);
        for (place, key) in keys(text).into_iter().enumerate() {
            if hasher.entry(scope, &key, 0).hash() == hash {
                members.push(((scope, key), copies, place));
            }
        }
    }
    members.sort_unstable();
    let groups = members.chunk_by(|a, b| a.0 == b.0).map(|sharing| {
        let entries = sharing.iter().flat_map(|(_, copies, _)| *copies);
        let mut rows: Vec<u32> = entries.map(|entry| entry.row() as u32).collect();
        rows.sort_unstable();
        rows.dedup();
        Group {
            rows: rows.into(),
            place: sharing[0].2,
        }
    });
    groups.filter(|group| group.rows.len() > 1).collect()
}

/// Drops each group whose rows are all in another group, since names can share several keys.
pub fn drop_subsets(groups: &mut Vec<Group>) {
    groups.par_sort_by_key(|group| Reverse(group.rows.len()));
    // A group that contains another must contain its first row, so index the groups by those rows.
    let mut holders: HashMap<usize, Vec<usize>> = groups
        .iter()
        .map(|group| (group.first(), Vec::new()))
        .collect();
    let mut kept: Vec<Group> = Vec::new();
    for group in groups.drain(..) {
        if holders[&group.first()]
            .iter()
            .all(|&larger| !kept[larger].holds(&group))
        {
            for row in group.rows() {
                holders
                    .entry(row)
                    .and_modify(|holders| holders.push(kept.len()));
            }
            kept.push(group);
        }
    }
    kept.par_sort_unstable_by(|a, b| a.rows.cmp(&b.rows));
    *groups = kept;
}

/// For each of the `count` rows, the row that keeps its name: the first row of its collision, or
/// the row itself if it collides with none.
pub fn holders(collisions: &[Group], count: usize) -> Vec<u32> {
    let mut holders: Vec<u32> = (0..count as u32).collect();
    for group in collisions {
        group.rows().for_each(|row| holders[row] = group.rows[0]);
    }
    holders
}
