//! A text that reaches an account goes on reaching it, whatever other accounts do.

use std::collections::HashSet;

use super::*;

/// Each line has names that share a key of some kind.
const NAMES: &str = include_str!("../../tests/data/awkward-names.txt");

/// Adds an account as an import or an earlier release left it: with a login key, and no other.
fn add_old(service: &Service, text: &str) -> Result<()> {
    let name = service.usernames.identify(text)?;
    service.database.execute(
        "INSERT OR IGNORE INTO accounts VALUES (NULL, ?1, ?2, '', ?2, ?2, '')",
        [name.text(), name.key()],
    )?;
    Ok(())
}

fn renew(service: &mut Service) -> Result<()> {
    service.database.execute("DELETE FROM key_version", [])?;
    service.renew_keys()
}

fn column<T: rusqlite::types::FromSql>(service: &Service, query: &str) -> Result<Vec<T>> {
    let mut query = service.database.prepare(query)?;
    Ok(query
        .query_map([], |row| row.get(0))?
        .collect::<Result<_, _>>()?)
}

/// The look-alike keys that two accounts' names share, each with both accounts.
fn shared_keys(service: &Service) -> Result<HashSet<(String, i64, i64)>> {
    let ids: Vec<i64> = column(service, "SELECT id FROM accounts ORDER BY id")?;
    let mut held = Vec::new();
    for (id, text) in ids.into_iter().zip(column::<String>(
        service,
        "SELECT name FROM accounts ORDER BY id",
    )?) {
        let name = service.usernames.identify(&text)?;
        held.extend(name.look_alike_keys().iter().map(|key| (key.clone(), id)));
    }
    let mut shared = HashSet::new();
    for (key, first) in &held {
        let others = held
            .iter()
            .filter(|other| other.0 == *key && other.1 != *first);
        shared.extend(others.map(|other| (key.clone(), *first, other.1)));
    }
    Ok(shared)
}

fn play(seed: u64) -> Result<usize> {
    let mut random = fastrand::Rng::with_seed(seed);
    let families: Vec<&str> = NAMES.lines().collect();
    let texts: Vec<&str> = (0..2)
        .flat_map(|_| families[random.usize(..families.len())].split(' '))
        .collect();
    let mut service = Service {
        usernames: USERNAMES.parse()?,
        emails: Policy::email(),
        database: Connection::open_in_memory()?,
        decoy_hash: String::new(),
    };
    service
        .database
        .execute_batch(include_str!("../schema.sql"))?;
    for _ in 0..4 {
        add_old(&service, texts[random.usize(..texts.len())])?;
    }
    renew(&mut service)?;
    // Only two old accounts may ever share a look-alike key, and only one that they began with.
    let shared_at_first = shared_keys(&service)?;
    let reached = |service: &Service| -> Result<Vec<Option<i64>>> {
        let id = |text: &&str| Ok(service.find(text)?.map(|account| account.id));
        texts.iter().map(id).collect()
    };

    let mut changes = 0;
    for step in 0..30 {
        let before = reached(&service)?;
        let text = texts[random.usize(..texts.len())];
        let someone = random.choice(column::<i64>(&service, "SELECT id FROM accounts")?);
        let actor = match (random.u8(..12), someone) {
            (0, _) => renew(&mut service).map(|()| None)?,
            (1, Some(account)) => service.delete(account).map(|()| Some(account))?,
            (2..=8, Some(account)) => service.rename(account, text).ok().map(|_| account),
            _ => {
                let email = service.emails.check(&format!("{step}@example.org"))?;
                let name = service.usernames.check(text).ok();
                name.and_then(|name| service.create(&name, &email, "").ok())
            }
        };
        changes += usize::from(actor.is_some());
        for ((typed, before), after) in texts.iter().zip(before).zip(reached(&service)?) {
            let is_kept = before.is_none() || before == actor || before == after;
            assert!(is_kept, "seed {seed}: {text:?} took {typed:?} away");
        }
        let is_no_imitation = shared_keys(&service)?.is_subset(&shared_at_first);
        assert!(
            is_no_imitation,
            "seed {seed}: {text:?} looks like another name"
        );
    }
    Ok(changes)
}

#[test]
fn no_sign_up_rename_deletion_or_renewal_takes_a_spelling_away() -> Result<()> {
    let changes: usize = (0..200).map(play).sum::<Result<_>>()?;
    assert!(changes > 1000, "only {changes} steps changed an account");
    Ok(())
}
