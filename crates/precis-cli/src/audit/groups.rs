//! Collisions and look-alikes.
//!
//! No key is kept, only a short hash of each look-alike key. Sorting the hashes
//! brings the candidates together, and their real keys are then worked out
//! again. Names that collide share their lowercased look-alike key, so the one
//! index finds both kinds.

use std::cmp::Reverse;
use std::hash::BuildHasher;
use std::ops::Range;

use precis_spoof::LookAlikeKeys;
use rayon::prelude::*;

use super::checks::Checks;
use super::finding::Kind;
use super::names::Names;
use super::progress::Progress;

/// One look-alike key of one row: 32 bits of its hash, 31 of the row, and its
/// place among the row's keys.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry(u64);

impl Entry {
    pub fn new(hasher: &impl BuildHasher, key: &str, row: usize, place: usize) -> Self {
        Entry(hasher.hash_one(key) << 32 | (row as u64) << 1 | place as u64)
    }

    fn hash(self) -> u64 {
        self.0 >> 32
    }

    pub fn row(self) -> usize {
        (self.0 as u32 >> 1) as usize
    }

    pub fn place(self) -> usize {
        (self.0 & 1) as usize
    }
}

/// Rows that share a key, ascending.
pub type Group = Box<[Entry]>;

/// The collisions and the look-alikes, each in the order of their first rows.
pub fn find(
    mut index: Vec<Entry>,
    names: &Names,
    checks: &Checks,
    progress: &Progress,
) -> [Vec<Group>; 2] {
    progress.begin("Comparing", 3);
    index.par_sort_unstable();
    progress.advance(1);
    let runs = index
        .par_chunk_by_mut(|a, b| a.hash() == b.hash())
        .filter(|run| run.len() > 1);
    let (mut collisions, mut look_alikes): (Vec<Group>, Vec<Group>) = runs
        .flat_map_iter(|run| split(run, names, checks))
        .partition_map(|(kind, group)| match kind {
            Kind::Collision => rayon::iter::Either::Left(group),
            _ => rayon::iter::Either::Right(group),
        });
    drop(index);
    progress.advance(1);
    drop_subsets(&mut look_alikes, names.count());
    for groups in [&mut collisions, &mut look_alikes] {
        groups.par_sort_unstable_by(|a, b| rows(a).cmp(rows(b)));
    }
    [collisions, look_alikes]
}

fn rows(group: &[Entry]) -> impl Iterator<Item = usize> {
    group.iter().map(|entry| entry.row())
}

/// The entries of one name, and where its two kinds of key are in a shared string.
struct Member<'a> {
    entries: &'a [Entry],
    look_alike: Range<usize>,
    comparison: Range<usize>,
}

/// The real groups among entries whose hashes are equal.
fn split(run: &mut [Entry], names: &Names, checks: &Checks) -> Vec<(Kind, Group)> {
    // The copies of a name are keyed once, however many there are.
    let identity = |entry: &Entry| (entry.place(), names.name(entry.row()));
    run.sort_unstable_by_key(identity);
    let (mut text, mut keys) = (String::new(), LookAlikeKeys::empty());
    let mut keep = |key: &str| {
        text.push_str(key);
        text.len() - key.len()..text.len()
    };
    let members = run
        .chunk_by(|a, b| identity(a) == identity(b))
        .filter_map(|entries| {
            let (place, name) = identity(&entries[0]);
            let accepted = checks.accept(name).ok()?;
            accepted.look_alike_keys(&mut keys);
            let look_alike = keep(keys.iter().nth(place)?);
            Some(Member {
                entries,
                look_alike,
                comparison: keep(accepted.comparison_key()),
            })
        });
    let mut members: Vec<Member<'_>> = members.collect();
    let look_alike = |member: &Member<'_>| &text[member.look_alike.clone()];
    let comparison = |member: &Member<'_>| &text[member.comparison.clone()];
    members.sort_unstable_by_key(|member| (look_alike(member), comparison(member)));

    let gather = |members: &[Member<'_>]| {
        let mut group: Group = members
            .iter()
            .flat_map(|member| member.entries)
            .copied()
            .collect();
        group.sort_unstable_by_key(|entry| entry.row());
        group
    };
    let mut groups = Vec::new();
    for alike in members.chunk_by(|a, b| look_alike(a) == look_alike(b)) {
        for same in alike.chunk_by(|a, b| comparison(a) == comparison(b)) {
            // Under a displayed key, only some of a collision's rows meet.
            let is_lowercased_key = same[0].entries[0].place() == 0;
            if is_lowercased_key && (same.len() > 1 || same[0].entries.len() > 1) {
                groups.push((Kind::Collision, gather(same)));
            }
        }
        if comparison(&alike[0]) != comparison(&alike[alike.len() - 1]) {
            groups.push((Kind::LookAlike, gather(alike)));
        }
    }
    groups
}

/// Names with two keys can meet under both. A group that another holds whole says nothing new.
fn drop_subsets(groups: &mut Vec<Group>, row_count: usize) {
    if groups.iter().flatten().all(|entry| entry.place() == 0) {
        return;
    }
    // The places settle ties, so that the choice does not depend on the hashes.
    let places = |group: &Group| group.iter().map(|entry| entry.place()).collect::<Vec<_>>();
    groups.par_sort_by(|a, b| {
        Reverse(a.len())
            .cmp(&Reverse(b.len()))
            .then_with(|| rows(a).cmp(rows(b)))
            .then_with(|| places(a).cmp(&places(b)))
    });
    // A row has at most two keys, so at most one larger group holds it.
    let mut first_group = vec![u32::MAX; row_count];
    let mut kept: Vec<Group> = Vec::new();
    for group in groups.drain(..) {
        let holds = |larger: &Group, row| {
            larger
                .binary_search_by_key(&row, |entry| entry.row())
                .is_ok()
        };
        let larger = kept.get(first_group[group[0].row()] as usize);
        if !larger.is_some_and(|larger| rows(&group).all(|row| holds(larger, row))) {
            rows(&group).for_each(|row| first_group[row] = first_group[row].min(kept.len() as u32));
            kept.push(group);
        }
    }
    *groups = kept;
}
