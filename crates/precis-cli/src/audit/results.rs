//! Runs the checks on all the names, and keeps what they found in little memory.

use rayon::prelude::*;

use super::checks::Checks;
use super::finding::{Detail, Finding, Kind, Summary};
use super::groups::{self, Entry, Group, Hasher};
use super::names::Names;
use super::progress::Progress;

const ROWS_A_TASK: usize = 1 << 14;

pub struct Results<'a> {
    names: &'a Names,
    pub checks: &'a Checks,
    /// For each row, the [`Kind::bit`]s of what it has on its own.
    kinds: Vec<u8>,
    collisions: Vec<Group>,
    look_alikes: Vec<Group>,
}

impl<'a> Results<'a> {
    pub fn new(names: &'a Names, checks: &'a Checks, progress: &Progress) -> Self {
        progress.begin("Checking", names.count());
        let hasher = Hasher::default();
        let mut kinds = vec![0; names.count()];
        let tasks = kinds
            .par_chunks_mut(ROWS_A_TASK)
            .enumerate()
            .map(|(task, kinds)| {
                let (mut keys, mut look_alike_keys) = (Vec::new(), Vec::new());
                progress.advance(kinds.len());
                for (row, kinds) in (task * ROWS_A_TASK..).zip(kinds) {
                    let name = names.name(row);
                    let accepted = checks.accept(name).ok();
                    *kinds = checks.kinds(name, accepted.as_ref());
                    if let Some(accepted) = accepted {
                        keys.push(hasher.entry(accepted.comparison_key(), row));
                        let all = accepted.look_alike_keys(name);
                        look_alike_keys.extend(all.iter().map(|key| hasher.entry(key, row)));
                    }
                }
                (keys, look_alike_keys)
            });
        let (keys, look_alike_keys): (Vec<Vec<Entry>>, Vec<Vec<Entry>>) = tasks.unzip();
        progress.begin("Comparing", 2);
        let find = |entries: Vec<Vec<Entry>>, kind| {
            progress.advance(1);
            groups::find(&mut entries.concat(), &hasher, names, |name| {
                checks.keys(name, kind)
            })
        };
        let collisions = find(keys, Kind::Collision);
        let mut look_alikes = find(look_alike_keys, Kind::LookAlike);
        let holders = groups::holders(&collisions, names.count());
        look_alikes.retain(|group| {
            group
                .rows()
                .any(|row| holders[row] != holders[group.first()])
        });
        groups::drop_subsets(&mut look_alikes);
        Results {
            names,
            checks,
            kinds,
            collisions,
            look_alikes,
        }
    }

    fn groups(&self, kind: Kind) -> Option<&[Group]> {
        match kind {
            Kind::Collision => Some(&self.collisions),
            Kind::LookAlike => Some(&self.look_alikes),
            _ => None,
        }
    }

    /// What [`finding`](Self::finding) takes, for each finding of `kind` in the file's order.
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
        let names = self.names;
        let Some(groups) = self.groups(kind) else {
            let name = names.name(place);
            let detail = match names.fault(place) {
                Some(fault) => Detail::Rejected {
                    error: fault.into(),
                },
                None => self.checks.detail(name, kind)?,
            };
            return Some(Finding::Single {
                finding: kind,
                line: names.line(place),
                name,
                detail,
            });
        };
        let group = &groups[place];
        let keys = self.checks.keys(names.name(group.first()), kind);
        Some(Finding::Group {
            finding: kind,
            key: keys.into_iter().nth(group.place)?,
            lines: group.rows().map(|row| names.line(row)).collect(),
            names: group.rows().map(|row| names.name(row)).collect(),
        })
    }

    pub fn summary(&self) -> Summary {
        Summary {
            names: self.names.count(),
            counts: Kind::ALL.map(|kind| self.count(kind)),
        }
    }
}
