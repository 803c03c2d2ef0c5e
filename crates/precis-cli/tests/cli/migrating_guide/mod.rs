//! Follows `docs/migrating.md` with its own commands, on real databases.
//! `.ci/databases` provides them and runs these tests.

mod service;

use std::fs;

use crate::{Shell, root};
use service::{Engine, NEWCOMER, Service, is_duplicate};

/// Id, tenant and name. An exact look-up tells all the names of a tenant apart.
const ACCOUNTS: [(i32, &str, &str); 35] = [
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
    (17, "a", "martin"),
    (18, "a", "rnartin"),
    // The second holds the look-alike key of `ismail`, which is a spelling of the first.
    (-30, "a", "İsmail"),
    (-31, "a", "isrnail"),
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

fn follow_the_guide(engine: Engine) {
    let service = Service {
        engine,
        shell: Shell::new().with("policy.toml", "base = 'username'\n"),
        guide: fs::read_to_string(root().join("docs/migrating.md")).unwrap(),
    };
    let (sql, exact) = (|sql: &str| service.sql(sql, &[]).unwrap(), service.exact());
    sql(service.block("table"));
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
        "INSERT INTO users VALUES (30, 'a', 'ALICE', NULL, 'alice', 'alice')",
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
        let key = [("key", &*service.key("", name))];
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
    let is_free = service.claim(COLLATED, NEWCOMER, "c", "Jose").is_some();
    assert_eq!(is_free, engine != Engine::Mysql);
    for (old, tenant, typed, id) in before {
        assert_eq!(
            service.log_in(old, tenant, &typed),
            [id.to_string()],
            "{typed:?} by {old}"
        );
    }
    assert_eq!(service.look_up(exact, "a", "ＥRIN "), ["23"]);
    for (typed, ids) in [
        ("Νίκος", &["15"][..]),
        ("maria", &["5"]),
        ("\u{200F}erin", &["23"]),
        ("ıpek", &["14", "16"]),
    ] {
        let mut found = service.log_in(exact, "a", typed);
        found.sort();
        assert_eq!(found, ids, "{typed}");
    }
    assert!(!service.is_open_to_newcomers("a", "Νίκος"));
    // These two could not be told apart before, and neither is picked now.
    assert_eq!(service.look_up(IGNORING_CASE, "a", "Carol").len(), 2);
    assert_eq!(service.look_up(IGNORING_CASE, "b", "İpek"), ["19"]);

    assert!(!service.is_open_to_newcomers("a", "maria"));
    assert!(
        service.is_open_to_newcomers("b", "maria") && service.is_open_to_newcomers("a", "dave")
    );
    service.delete("2");
    assert!(
        !service.is_open_to_newcomers("a", "ZOË") && !service.is_open_to_newcomers("a", "A1ice")
    );
    if engine == Engine::Postgresql {
        assert!(
            service
                .claim(IGNORING_CASE, NEWCOMER, "a", "νικοσ ")
                .is_none()
        );
    }

    // An old account may respell its name beside an old look-alike, and take no other's.
    assert!(service.rename("17", "Martin") && !service.rename("17", "A1ice"));
    assert!(!service.rename("18", "martin"));
    assert!(!service.rename("-31", "ismail") && service.rename("-30", "ismail"));
    // This spelling has the key of account 9, and still leads to account 10.
    assert!(service.claim(exact, "9", "b", "bob ").is_none());
    assert!(service.claim(exact, "9", "b", "bob").is_some());
    // Any account can go back to a former name, which nobody else can take meanwhile.
    for name in ["grace", "Grace", "gracie"] {
        assert!(service.rename("23", name), "{name}");
    }
    assert!(!service.rename("17", "grace") && !service.rename("17", "Erin"));
    assert!(service.rename("23", "grace") && service.rename("23", "Erin"));
    service.delete("23");
    assert!(service.rename("17", "grace") && service.rename("17", "Erin"));

    // As if the keys were of another version.
    sql("UPDATE users SET spelling_key = NULL; DELETE FROM old_names WHERE id = 15");
    assert!(service.is_open_to_newcomers("a", "Νίκος"));
    service.run(service.block("export"), 0);
    service.run(service.block("migrate"), 1);
    let mut tables = service.block("prepare").lines();
    sql(tables
        .find(|line| line.starts_with("CREATE TABLE new_keys"))
        .unwrap());
    sql(service.block("renewal-table"));
    let import = service.block("import").replace("old_names", "renewed");
    service.run(&import.replace("renewed.csv", "old_names.csv"), 0);
    sql(service.block("renew"));
    assert_eq!(service.log_in(exact, "a", "Νίκος"), ["15"]);
    assert!(!service.is_open_to_newcomers("a", "Νίκος"));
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
