//! Runs the checks on all the names, and keeps what they found in little memory.

use precis_spoof::LookAlikeKeys;
use rayon::prelude::*;

use super::checks::Checks;
use super::finding::{Detail, Finding, Kind, Summary};
use super::groups::{self, Entry, Group};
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
        // Seeded at random, so that nobody can choose names whose hashes are equal.
        let hasher = foldhash::quality::RandomState::default();
        let mut kinds = vec![0; names.count()];
        let tasks = kinds
            .par_chunks_mut(ROWS_A_TASK)
            .enumerate()
            .map(|(task, kinds)| {
                let (mut entries, mut keys) =
                    (Vec::with_capacity(kinds.len()), LookAlikeKeys::empty());
                progress.advance(kinds.len());
                for (row, kinds) in (task * ROWS_A_TASK..).zip(kinds) {
                    let name = names.name(row);
                    let accepted = checks.accept(name).ok();
                    *kinds = checks.kinds(name, accepted.as_ref());
                    if let Some(accepted) = accepted {
                        accepted.look_alike_keys(&mut keys);
                        entries.extend(
                            keys.iter()
                                .enumerate()
                                .map(|(place, key)| Entry::new(&hasher, key, row, place)),
                        );
                    }
                }
                entries
            });
        let index = tasks.collect::<Vec<_>>().concat();
        let [collisions, look_alikes] = groups::find(index, names, checks, progress);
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
        let accepted = self.checks.accept(names.name(group[0].row())).ok()?;
        let mut keys = LookAlikeKeys::empty();
        let key = if kind == Kind::Collision {
            accepted.comparison_key()
        } else {
            accepted.look_alike_keys(&mut keys);
            keys.iter().nth(group[0].place())?
        };
        Some(Finding::Group {
            finding: kind,
            key: key.into(),
            lines: group.iter().map(|entry| names.line(entry.row())).collect(),
            names: group.iter().map(|entry| names.name(entry.row())).collect(),
        })
    }

    pub fn summary(&self) -> Summary {
        Summary {
            names: self.names.count(),
            counts: Kind::ALL.map(|kind| self.count(kind)),
        }
    }
}
