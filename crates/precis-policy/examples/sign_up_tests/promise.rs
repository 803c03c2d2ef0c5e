//! A text that reaches an account goes on reaching it, whatever other accounts do. Two processes
//! with different versions of the keys share one database, as they do during a deployment.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::*;

/// Each line has names that share a key of some kind.
const NAMES: &str = include_str!("../../tests/data/awkward-names.txt");

/// Two accounts, the lower id first.
type Pair = (i64, i64);

struct Game {
    rng: Rng,
    texts: Vec<&'static str>,
    /// The old process, and then the new one.
    processes: [Service; 2],
    reported: BTreeSet<Pair>,
    changes: usize,
}

impl Game {
    fn new(seed: u64) -> Result<Self> {
        let mut rng = Rng::with_seed(seed);
        let families: Vec<&str> = NAMES.lines().collect();
        let texts = (0..2).flat_map(|_| families[rng.usize(..families.len())].split(' '));
        let texts = texts.collect();
        let open = || Connection::open(format!("file:game{seed}?mode=memory&cache=shared"));
        let mut versions = ["strict", "loose"];
        rng.shuffle(&mut versions);
        let processes = [
            process(open()?, versions[0])?,
            process(open()?, versions[1])?,
        ];
        processes[0]
            .database
            .execute_batch(include_str!("../schema.sql"))?;
        Ok(Game {
            rng,
            texts,
            processes,
            reported: BTreeSet::new(),
            changes: 0,
        })
    }

    fn renew(&mut self, process: usize) -> Result<()> {
        self.processes[process].renew_keys(|account, others| {
            let pairs = others
                .iter()
                .map(|&other| (account.min(other), account.max(other)));
            self.reported.extend(pairs);
        })
    }

    /// The account that each text reaches, through either process.
    fn reached(&mut self) -> Vec<Option<i64>> {
        let through = |process: &mut Service| {
            Vec::from_iter(
                self.texts
                    .iter()
                    .map(|text| Accounts::log_in(process, text)),
            )
        };
        self.processes.iter_mut().flat_map(through).collect()
    }

    /// Random sign-ups, renames and deletions, each through one of the `serving` processes.
    fn serve(&mut self, serving: &[usize]) -> Result<()> {
        for _ in 0..8 {
            let before = self.reached();
            let text = self.texts[self.rng.usize(..self.texts.len())];
            let process = &mut self.processes[serving[self.rng.usize(..serving.len())]];
            let someone = self
                .rng
                .choice(column::<i64>(process, "SELECT id FROM accounts")?);
            let actor = match (self.rng.u8(..10), someone) {
                (0, Some(account)) => Some(process.delete(account).map(|()| account)?),
                (1..=5, _) => process.set_name(someone, text).ok(),
                _ => process.set_name(None, text).ok(),
            };
            self.changes += usize::from(actor.is_some());
            for (before, after) in before.into_iter().zip(self.reached()) {
                let is_kept = before.is_none() || before == actor || before == after;
                ensure!(is_kept, "{text:?} took a spelling from {before:?}");
            }
        }
        Ok(())
    }

    /// Every account has the new process's keys, and any two that look alike were reported.
    fn check_the_tables(&self) -> Result<()> {
        let service = &self.processes[1];
        let ids: Vec<i64> = column(service, "SELECT id FROM accounts ORDER BY id")?;
        let texts: Vec<String> = column(service, "SELECT name FROM accounts ORDER BY id")?;
        let mut holders = BTreeMap::<String, Vec<i64>>::new();
        for (id, text) in ids.into_iter().zip(texts) {
            let name = service.usernames.identify(&text)?;
            let rows = held(&service.database, name.all_keys())?;
            let has = |(kind, key)| rows.contains(&(kind, key, id));
            ensure!(name.all_keys().all(has), "{text:?} lacks a key");
            for key in name.look_alike_keys() {
                let others = holders.entry(key.clone()).or_default();
                let is_known = others
                    .iter()
                    .all(|&other| self.reported.contains(&(other, id)));
                ensure!(is_known, "{text:?} looks like another name, unreported");
                others.push(id);
            }
        }
        Ok(())
    }
}

/// Plays one deployment, and returns how many steps changed an account. `between` is SQL to run
/// before the second renewal.
fn deploy(seed: u64, between: &str) -> Result<usize> {
    let mut game = Game::new(seed)?;
    for _ in 0..3 {
        add_old(
            &game.processes[0],
            game.texts[game.rng.usize(..game.texts.len())],
        )?;
    }
    game.renew(0)?;
    game.serve(&[0])?;
    game.renew(1)?;
    game.serve(&[0])?;
    game.serve(&[0, 1])?;
    let version = game.processes[1].usernames.look_alike_version();
    game.processes[1]
        .database
        .execute_batch(&between.replace("NEW", &version))?;
    game.renew(1)?;
    game.check_the_tables()?;
    game.serve(&[1])?;
    game.check_the_tables()?;
    Ok(game.changes)
}

#[test]
fn a_deployment_takes_no_spelling_away_and_leaves_no_imitation_unreported() -> Result<()> {
    let play = |seed| deploy(seed, "").with_context(|| format!("seed {seed}"));
    let changes: usize = (0..200).map(play).sum::<Result<_>>()?;
    assert!(changes > 1000, "only {changes} steps changed an account");
    Ok(())
}

/// With one version for the whole table, the second renewal finds nothing to do.
#[test]
fn the_game_is_lost_with_one_version_for_the_whole_table() {
    let play = |seed| deploy(seed, "UPDATE accounts SET key_version = 'NEW'").err();
    let errors: Vec<String> = (1000..1040)
        .filter_map(play)
        .map(|error| error.to_string())
        .collect();
    assert!(
        errors.iter().any(|error| error.contains("lacks a key")),
        "{errors:?}"
    );
}
