//! Runs the checks on all the names, and keeps what they found in little memory.

use std::borrow::Cow;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;
use precis_export::{Block, Columns, Place, Rows};

use super::checks::Checks;
use super::finding::{Detail, Finding, Kind, Members, Row, Summary};
use crate::groups::{self, Entry, Group, Hasher};
use crate::progress::Progress;

/// The most rows to list as already having a suggested name. Without a limit, the output could grow
/// as the square of the input.
const MOST_HOLDERS: usize = 10;

/// A scope, and a key in it.
type ScopedKey<'a> = (Option<&'a str>, String);

pub struct Results<'a> {
    rows: &'a Rows,
    pub checks: &'a Checks,
    /// For each row, a [`Kind::bit`] for each finding that does not depend on other rows.
    kinds: Vec<u16>,
    hasher: Hasher,
    /// The hashed login key of each row that has one, sorted for searching.
    index: Vec<Entry>,
    collisions: Vec<Group>,
    look_alikes: Vec<Group>,
    holders: Mutex<HashMap<ScopedKey<'a>, Vec<Place>>>,
}

/// What the checks found in one block of rows.
pub struct Checked {
    kinds: Vec<u16>,
    keys: Vec<Entry>,
    look_alike_keys: Vec<Entry>,
}

impl Checked {
    pub fn new(block: &Block, checks: &Checks, hasher: &Hasher) -> Self {
        let count = block.rows().len();
        let (mut kinds, mut keys) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut look_alike_keys = Vec::with_capacity(2 * count);
        for (row, Columns { name, scope, .. }) in block.rows() {
            checks.judge(name, |verdict| {
                kinds.push(checks.kinds(name, verdict.as_ref().ok()));
                if let Ok(accepted) = verdict {
                    keys.push(hasher.entry(scope, &accepted.key, row));
                    let entry = |key: &Cow<'_, str>| hasher.entry(scope, key, row);
                    look_alike_keys.extend(accepted.look_alike_keys.iter().map(entry));
                }
            });
        }
        // The keys are copied, to free the spare capacity that the vector gained as it grew.
        Checked {
            kinds,
            keys,
            look_alike_keys: look_alike_keys.to_vec(),
        }
    }
}

impl<'a> Results<'a> {
    pub fn new(
        rows: &'a Rows,
        checks: &'a Checks,
        hasher: Hasher,
        blocks: Vec<Checked>,
        progress: &Progress,
    ) -> Self {
        let columns = blocks
            .into_iter()
            .map(|block| (block.kinds, block.keys, block.look_alike_keys));
        let (kinds, keys, look_alike_keys): (Vec<_>, Vec<_>, Vec<_>) = columns.collect();
        progress.begin("Comparing", 2);
        let find = |pieces: Vec<Vec<Entry>>, kind| {
            let mut entries = pieces.concat();
            drop(pieces);
            progress.advance(1);
            let cells = |row| (rows.scope(row), rows.name(row));
            (
                groups::find(&mut entries, &hasher, cells, |name| checks.keys(name, kind)),
                entries,
            )
        };
        let (mut look_alikes, _) = find(look_alike_keys, Kind::LookAlike);
        let (collisions, index) = find(keys, Kind::Collision);
        let holders = groups::holders(&collisions, rows.count());
        look_alikes.retain(|group| {
            group
                .rows()
                .any(|row| holders[row] != holders[group.first()])
        });
        groups::drop_subsets(&mut look_alikes);
        // List the groups with a non-ASCII name first. They are likelier to be impersonations, and
        // would be lost among the many harmless pairs that differ as `1` and `l` do.
        look_alikes.sort_by_cached_key(|group| group.rows().all(|row| rows.name(row).is_ascii()));
        Results {
            rows,
            checks,
            kinds: kinds.concat(),
            hasher,
            index,
            collisions,
            look_alikes,
            holders: Mutex::default(),
        }
    }

    fn groups(&self, kind: Kind) -> Option<&[Group]> {
        match kind {
            Kind::Collision => Some(&self.collisions),
            Kind::LookAlike => Some(&self.look_alikes),
            _ => None,
        }
    }

    /// The index of each finding of `kind`, to pass to [`finding`](Self::finding). It is an index
    /// of a group for collisions and look-alikes, and of a row for the other kinds.
    pub fn places(&self, kind: Kind) -> impl Iterator<Item = usize> {
        let groups = self.groups(kind);
        let all = 0..groups.map_or(self.kinds.len(), <[Group]>::len);
        all.filter(move |&place| groups.is_some() || self.kinds[place] & kind.bit() != 0)
    }

    pub fn count(&self, kind: Kind) -> usize {
        self.places(kind).count()
    }

    pub fn findings(&self, kind: Kind) -> impl Iterator<Item = Finding<'a>> {
        self.places(kind)
            .filter_map(move |place| self.finding(kind, place))
    }

    pub fn finding(&self, kind: Kind, place: usize) -> Option<Finding<'a>> {
        let Some(groups) = self.groups(kind) else {
            let row = self.row(place);
            let detail = match self.rows.fault(place) {
                Some(fault) => Detail::Rejected {
                    error: fault.into(),
                    suggestion: None,
                    taken_by: Vec::new(),
                },
                None => self.checks.judge(row.name, |verdict| {
                    let holders = |key: &str| self.places_with(self.rows.scope(place), key);
                    self.checks.detail(row.name, verdict, kind, holders)
                })?,
            };
            return Some(Finding::Single {
                finding: kind,
                row,
                detail,
            });
        };
        let group = &groups[place];
        let keys = self.checks.keys(self.rows.name(group.first()), kind);
        Some(Finding::Group {
            finding: kind,
            key: keys.into_iter().nth(group.place)?,
            rows: Members(group.rows().map(|row| self.row(row)).collect()),
        })
    }

    pub fn shares_lines(&self) -> bool {
        self.rows.shares_lines()
    }

    fn row(&self, row: usize) -> Row<'a> {
        Row {
            place: self.rows.place(row),
            id: self.rows.id(row),
            name: self.rows.name(row),
        }
    }

    /// The first few rows that have `key`. Answers are cached, because many refused names can have
    /// the same suggestion, and many rows can have its key.
    fn places_with(&self, scope: Option<&'a str>, key: &str) -> Vec<Place> {
        let mut candidates =
            groups::candidates(&self.index, self.hasher.entry(scope, key, 0)).peekable();
        if candidates.peek().is_none() {
            return Vec::new();
        }
        let has_key = |&row: &usize| {
            self.rows.scope(row) == scope
                && self.checks.keys(self.rows.name(row), Kind::Collision) == [key]
        };
        let mut known = self.holders.lock().unwrap_or_else(PoisonError::into_inner);
        let places = known.entry((scope, key.into())).or_insert_with(|| {
            let mut places: Vec<Place> = candidates
                .filter(has_key)
                .map(|row| self.rows.place(row))
                .collect();
            places.sort_unstable();
            places[..places.len().min(MOST_HOLDERS)].into()
        });
        places.clone()
    }

    /// The counts of each kind of finding. `not_admitted` is counted only in an audit under a
    /// policy.
    pub fn summary(&self) -> Summary {
        let kinds = Kind::ALL
            .into_iter()
            .filter(|&kind| kind != Kind::NotAdmitted || self.checks.looks_for(kind));
        Summary {
            names: self.rows.count(),
            counts: kinds.map(|kind| (kind, self.count(kind))).collect(),
        }
    }
}
