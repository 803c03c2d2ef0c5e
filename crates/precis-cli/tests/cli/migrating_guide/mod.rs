//! Follows `docs/migrating.md` with its own commands, on real databases.
//! `.ci/databases` provides them and runs these tests.

mod service;

use std::fs;

use oracles::accounts::{Accounts, play_the_cases};
use precis_policy::Policy;

use crate::{Shell, root};
use service::{Engine, Service, is_duplicate};

/// Id, tenant and name. An exact look-up tells all the names of a tenant apart.
const ACCOUNTS: [(i32, &str, &str); 31] = [
    (1, "a", "Alice"),
    (2, "a", "Zoë"),
    (3, "a", "zoe\u{308}"),
    (4, "b", "alice"),
    (5, "a", "mar\u{200B}ia"),
    (6, "a", "two\nlines"),
    (7, "a", "cr\r\nlf"),
    (8, "b", "say \"hi\", o'neil\\n"),
    (9, "b", "Ｂob"),
    (10, "b", "bob "),
    (11, "b", "Bob"),
    (12, "a", "Carol"),
    (13, "a", "carol"),
    // PostgreSQL's `lower` gives these two spellings that have other keys.
    (14, "a", "İpek"),
    (15, "a", "ΝΙΚΟΣ"),
    // That spelling of the first has this one's key.
    (16, "a", "ｉpek"),
    // `lower` merges these, and their keys do not.
    (19, "b", "İpek"),
    (0, "b", "ipek"),
    // Without `--format`, this makes the export look like a database's text.
    (-2, "b", "\\N"),
    // MySQL's clients, collations or imports would harm each of these.
    (-3, "c", "𠮷田"),
    (-4, "c", "𠀋田"),
    (-5, "c", "René"),
    (-6, "c", "Rene"),
    (-7, "c", "CORP\\tom"),
    (-8, "c", "NULL"),
    (-9, "c", "さとう"),
    (-10, "c", "さどう"),
    (-11, "c", "José"),
    (-12, "c", "ma×"),
    (-13, "c", "kim🌸"),
    (-14, "c", "ann\r"),
];

/// Exact, except in MySQL and MariaDB.
const COLLATED: &str = "username = :typed";
const IGNORING_CASE: &str = "lower(username) = lower(:typed)";

/// A service with the guide's table `users`, and nothing else.
fn start(engine: Engine) -> Service {
    let service = Service {
        engine,
        shell: Shell::new().with("policy.toml", "base = 'username'\n"),
        guide: fs::read_to_string(root().join("docs/migrating.md")).unwrap(),
        policy: Policy::username(),
    };
    let tables = ["look_alike_keys", "old_names", "new_keys", "users"];
    let drops = tables
        .map(|table| format!("DROP TABLE IF EXISTS {table};"))
        .concat();
    service.sql(&(drops + service.block("table")), &[]).unwrap();
    service
}

fn follow_the_guide(engine: Engine) {
    migrate_awkward_names(start(engine));
    play_the_cases(|old| {
        let service = start(engine);
        for (id, name) in (1..).zip(old) {
            service.insert((id, "a", name));
        }
        service.run(service.block("prepare"), 0);
        if !old.is_empty() {
            service.export_and_load();
        }
        for label in ["index", "tenants"] {
            service.sql(service.block(label), &[]).unwrap();
        }
        service
    });
}

fn migrate_awkward_names(mut service: Service) {
    let engine = service.engine;
    let (sql, exact) = (|sql: &str| service.sql(sql, &[]).unwrap(), service.exact());
    ACCOUNTS
        .into_iter()
        .for_each(|account| service.insert(account));
    sql(
        "INSERT INTO users (id, tenant, username) VALUES (20, 'a', NULL), (21, 'a', NULL), (22, 'a', ''), (23, 'a', 'dave')",
    );
    service.insert((25, "b", "Noël"));
    // Older than the live account with its key.
    sql("INSERT INTO users VALUES (-20, 'c', 'PAT ', '2020-01-01'), (-19, 'c', 'pat', NULL)");

    // What each old look-up found, for each way in which its holder might type a name.
    let mut before = std::collections::BTreeSet::new();
    for (old, (id, tenant, name)) in [exact, COLLATED, IGNORING_CASE]
        .into_iter()
        .flat_map(|old| ACCOUNTS.map(|account| (old, account)))
    {
        let lowered = service.sql("SELECT lower(:name)", &[("name", name)]);
        let lowered = lowered.unwrap().join("\n");
        for typed in [
            name.to_owned(),
            name.to_ascii_uppercase(),
            lowered,
            name.replace('é', "e"),
        ] {
            let query = format!("SELECT id FROM users WHERE tenant = :tenant AND {old}");
            if service
                .sql(&query, &[("tenant", tenant), ("typed", &typed)])
                .unwrap()
                == [id.to_string()]
            {
                before.insert((old, tenant, typed, id));
            }
        }
    }
    assert!(before.len() > 2 * ACCOUNTS.len());

    service.run(service.block("prepare"), 0);
    service.run(service.block("export"), 0);
    assert!(
        service
            .run(service.block("audit"), 1)
            .contains("COLLISIONS (4)")
    );
    service.run(service.block("migrate"), 1);
    // The service goes on meanwhile.
    sql("UPDATE users SET username = 'Erin' WHERE id = 23");
    sql("UPDATE users SET username = 'Noel' WHERE id = 25");
    service.insert((24, "b", "Frank"));
    if engine == Engine::Mysql {
        service.run(service.block("allow"), 0);
    }
    service.run(service.block("import"), 0);
    sql(service.block("load"));
    assert_eq!(
        sql("SELECT id FROM users WHERE id > 22 AND name_key IS NOT NULL"),
        [""; 0]
    );
    assert_eq!(sql(service.block("changed")), ["23", "24", "25"]);
    service.export_and_load();
    assert_eq!(sql(service.block("changed")), [""; 0]);
    sql(service.block("index"));
    sql(service.block("tenants"));

    let duplicate = service.sql(
        "INSERT INTO users VALUES (30, 'a', 'ALICE', NULL, 'alice', 'alice', NULL)",
        &[],
    );
    assert!(is_duplicate(&duplicate.unwrap_err()));
    sql("INSERT INTO look_alike_keys VALUES ('a', 'bob', 1), ('b', 'bob', 4)");
    let look_alike = service.sql("INSERT INTO look_alike_keys VALUES ('a', 'bob', 12)", &[]);
    assert!(is_duplicate(&look_alike.unwrap_err()));
    let orphan = service.sql("INSERT INTO look_alike_keys VALUES ('a', 'x', 98)", &[]);
    // SQLite checks references only on request.
    assert_eq!(orphan.is_ok(), engine == Engine::Sqlite);
    for (id, name) in [
        ("-3", "𠮷田"),
        ("-7", "CORP\\tom"),
        ("-8", "NULL"),
        ("-19", "pat"),
        ("25", "Noel"),
    ] {
        let key = [("key", &*service.policy.key(name).unwrap())];
        assert_eq!(
            service
                .sql("SELECT id FROM users WHERE name_key = :key", &key)
                .unwrap(),
            [id]
        );
    }
    for name in [
        "𠮷田",
        "René",
        "Rene",
        "NULL",
        "NU11",
        "さとう",
        "J0sé",
        "max",
        "ann",
        "pat",
    ] {
        assert!(!service.is_open_to_newcomers("c", name), "{name}");
    }
    let is_free = service.claim(COLLATED, None, "c", "Jose").is_ok();
    assert_eq!(is_free, engine != Engine::Mysql);
    for (old, tenant, typed, id) in before {
        assert_eq!(
            service.find(old, tenant, &typed),
            Some(id.into()),
            "{typed:?} by {old}"
        );
    }
    for (typed, id) in [
        ("ＥRIN ", Some(23)),
        ("Νίκος", Some(15)),
        ("maria", Some(5)),
        ("ıpek", None),
    ] {
        assert_eq!(service.find(exact, "a", typed), id, "{typed}");
    }
    // These two could not be told apart before, and neither is picked now.
    assert_eq!(service.find(IGNORING_CASE, "a", "Carol"), None);
    assert_eq!(service.find(IGNORING_CASE, "b", "İpek"), Some(19));
    // This spelling has the key of account 9, and still leads to account 10.
    assert!(service.claim(exact, Some(9), "b", "bob ").is_err());
    assert!(service.claim(exact, Some(9), "b", "bob").is_ok());

    assert!(!service.is_open_to_newcomers("a", "maria"));
    assert!(
        service.is_open_to_newcomers("b", "maria") && service.is_open_to_newcomers("a", "dave")
    );
    // The account that lost the collision still protects the name.
    service.delete(2);
    assert!(!service.is_open_to_newcomers("a", "ZOË"));
}

#[test]
#[ignore = "needs the sqlite3 command: run .ci/databases"]
fn on_sqlite() {
    follow_the_guide(Engine::Sqlite);
}

#[test]
#[ignore = "needs an empty PostgreSQL database in PGHOST and PGDATABASE: run .ci/databases"]
fn on_postgresql() {
    follow_the_guide(Engine::Postgresql);
}

#[test]
#[ignore = "needs a mysql command that reaches an empty database called app: run .ci/databases"]
fn on_mysql_or_mariadb() {
    follow_the_guide(Engine::Mysql);
}
