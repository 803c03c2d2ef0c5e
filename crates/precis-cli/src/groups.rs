//! Finds the rows that share a key.
//!
//! No key is kept, only a short hash of it. Sorting the hashes brings the
//! candidates together, and their real keys are then worked out again.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::RandomState;
use rayon::prelude::*;

/// A row's scope, and the text that its keys are made of.
pub type Cells<'a> = (Option<&'a str>, &'a str);

/// One key of one row: 33 bits of its hash, then 31 of the row.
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

/// Seeded at random, so that nobody can choose names whose hashes are equal.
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
    /// Ascending.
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

/// The groups of two rows or more, in the order of their first rows. It sorts
/// `entries`, and `keys` gives a text's keys again.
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

/// The rows that may have the key of `wanted`, among entries that [`find`] has sorted.
pub fn candidates(entries: &[Entry], wanted: Entry) -> impl Iterator<Item = usize> {
    let start = entries.partition_point(|entry| entry.hash() < wanted.hash());
    entries[start..]
        .iter()
        .take_while(move |entry| entry.hash() == wanted.hash())
        .map(|entry| entry.row())
}

/// The real groups among entries whose hashes are equal.
fn split<'a>(
    run: &mut [Entry],
    hasher: &Hasher,
    cells: impl Fn(usize) -> Cells<'a>,
    keys: impl Fn(&str) -> Vec<String>,
) -> Vec<Group> {
    let hash = run[0].hash();
    // The copies of a name are keyed once, however many there are.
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
    // Only the groups that hold a group's first row can hold it all.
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

/// For each of `count` rows, the first row of its collision, or else itself.
pub fn holders(collisions: &[Group], count: usize) -> Vec<u32> {
    let mut holders: Vec<u32> = (0..count as u32).collect();
    for group in collisions {
        group.rows().for_each(|row| holders[row] = group.rows[0]);
    }
    holders
}
