//! Follows `docs/migrating.md` with its own commands, on real databases.
//! `.ci/databases` provides them and runs these tests.

use std::fs;

use crate::{Shell, root};

/// Id, tenant and name. An exact look-up tells all the names of a tenant apart.
const ACCOUNTS: [(i32, &str, &str); 21] = [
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
    // `lower` merges these, and their keys do not.
    (19, "b", "İpek"),
    (0, "b", "ipek"),
    // Without `--format`, this makes the export look like a database's text.
    (-2, "b", "\\N"),
];

#[derive(Clone, Copy, PartialEq)]
enum Engine {
    Sqlite,
    Postgresql,
}

struct Service {
    engine: Engine,
    shell: Shell,
    guide: String,
}

fn literal(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

impl Service {
    /// The guide's block with this label, or this engine's version of it.
    fn block(&self, label: &str) -> &str {
        let engine = if self.engine == Engine::Sqlite {
            "sqlite"
        } else {
            "postgresql"
        };
        let fences = [
            format!("```sh {label} {engine}\n"),
            format!("```sh {label}\n"),
            format!("```sql {label}\n"),
        ];
        let (_, rest) = fences
            .iter()
            .find_map(|fence| self.guide.split_once(fence))
            .unwrap();
        rest.split("```").next().unwrap()
    }

    fn run(&self, script: &str, status: i32) -> String {
        let run = self.shell.run(&format!("set -e\n{script}"));
        assert!(
            run.status == status && !run.err.contains("warning") && !run.err.contains("rror"),
            "{script}\n{run}"
        );
        run.out
    }

    /// Runs SQL with each `:parameter` filled in, and gives the rows. `Err` is the database's refusal.
    fn sql(&self, sql: &str, parameters: &[(&str, &str)]) -> Result<Vec<String>, String> {
        let fill = |sql: String, (name, value): &(&str, &str)| {
            sql.replace(&format!(":{name}"), &literal(value))
        };
        let sql = parameters.iter().fold(sql.to_owned(), fill);
        let client = match self.engine {
            Engine::Sqlite => "sqlite3 -bail app.db",
            Engine::Postgresql => "psql -qAt -v ON_ERROR_STOP=1 -c",
        };
        let output = self
            .shell
            .command(&format!("{client} \"$SQL\""))
            .env("SQL", sql)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        match output.status.success() {
            true => Ok(text(output.stdout).lines().map(String::from).collect()),
            false => Err(text(output.stderr)),
        }
    }

    fn insert(&self, (id, tenant, name): (i32, &str, &str)) {
        let sql = format!("INSERT INTO users (id, tenant, username) VALUES ({id}, :tenant, :name)");
        self.sql(&sql, &[("tenant", tenant), ("name", name)])
            .unwrap();
    }

    fn export_and_load(&self) {
        self.run(self.block("export"), 0);
        self.run(self.block("migrate"), 1);
        self.run(self.block("import"), 0);
        self.sql(self.block("load"), &[]).unwrap();
    }

    fn check(&self, name: &str) -> serde_json::Value {
        let input = serde_json::to_string(name).unwrap();
        serde_json::from_str(
            &self
                .shell
                .feed(
                    "precis check --policy policy.toml --json-input --json",
                    input.as_bytes(),
                )
                .out,
        )
        .unwrap()
    }

    /// The key of `typed` that the command prints with these `options`. Empty if it has none.
    fn key(&self, options: &str, typed: &str) -> String {
        let script = format!("precis key --policy policy.toml --json-input {options}");
        let input = serde_json::to_string(typed).unwrap();
        self.shell
            .feed(&script, input.as_bytes())
            .out
            .trim_end()
            .into()
    }

    /// The ids that the guide's whole look-up finds. More than one means that none is picked.
    fn log_in(&self, old: &str, tenant: &str, typed: &str) -> Vec<String> {
        let ids = self.look_up(old, tenant, typed);
        if !ids.is_empty() {
            return ids;
        }
        let parameters = [
            ("tenant", tenant),
            ("spelling_key", &self.key("--spelling", typed)),
        ];
        self.sql(self.block("spelling-look-up"), &parameters)
            .unwrap()
    }

    /// The ids that the first two steps find, where `old` is the service's old condition.
    fn look_up(&self, old: &str, tenant: &str, typed: &str) -> Vec<String> {
        let by_old_name = self.block("old-look-up").replace("username = :typed", old);
        let rows = self
            .sql(&by_old_name, &[("tenant", tenant), ("typed", typed)])
            .unwrap();
        let (ids, keys): (Vec<_>, Vec<_>) =
            rows.iter().map(|row| row.split_once('|').unwrap()).unzip();
        if ids.len() == 1 || keys.contains(&"") {
            return ids.into_iter().map(String::from).collect();
        }
        self.sql(
            self.block("key-look-up"),
            &[("tenant", tenant), ("key", &self.key("", typed))],
        )
        .unwrap()
    }

    /// The look-alike keys that `account` must insert to take `typed`, if the guide's checks let it.
    fn claim(&self, old: &str, account: &str, tenant: &str, typed: &str) -> Option<Vec<String>> {
        let name = self.check(typed);
        let spellings = [typed, name["output"].as_str().unwrap()];
        let found = spellings
            .map(|spelling| self.look_up(old, tenant, spelling))
            .concat();
        let held = self
            .sql(self.block("holds"), &[("account", account)])
            .unwrap();
        let mut keys: Vec<String> =
            serde_json::from_value(name["look_alike_keys"].clone()).unwrap();
        keys.retain(|key| !held.contains(key));
        let is_free = |key: &String| {
            let parameters = [("tenant", tenant), ("look_alike_key", key)];
            self.sql(self.block("is-held"), &parameters)
                .unwrap()
                .is_empty()
        };
        (found.iter().all(|id| id == account) && keys.iter().all(is_free)).then_some(keys)
    }

    fn is_open_to_newcomers(&self, tenant: &str, name: &str) -> bool {
        self.claim(EXACT, NEWCOMER, tenant, name).is_some()
    }

    /// Whether an account of the tenant `a` could be renamed.
    fn rename(&self, account: &str, name: &str) -> bool {
        let Some(keys) = self.claim(EXACT, account, "a", name) else {
            return false;
        };
        let key = literal(self.check(name)["key"].as_str().unwrap());
        let mut sql = format!(
            "BEGIN; UPDATE users SET username = {}, name_key = {key} WHERE id = {account};",
            literal(name)
        );
        for key in keys {
            sql += &format!(
                "INSERT INTO look_alike_keys VALUES ('a', {}, {account});",
                literal(&key)
            );
        }
        let result = self.sql(&(sql + "COMMIT;"), &[]);
        result
            .inspect_err(|refusal| assert!(refusal.to_lowercase().contains("unique"), "{refusal}"))
            .is_ok()
    }

    fn delete(&self, account: &str) {
        let sql = format!(
            "{}DELETE FROM users WHERE id = :account",
            self.block("release")
        );
        self.sql(&sql, &[("account", account)]).unwrap();
    }
}

/// An id that no account has.
const NEWCOMER: &str = "99";
const EXACT: &str = "username = :typed";
const IGNORING_CASE: &str = "lower(username) = lower(:typed)";

fn follow_the_guide(engine: Engine) {
    let service = Service {
        engine,
        shell: Shell::new().with("policy.toml", "base = 'username'\n"),
        guide: fs::read_to_string(root().join("docs/migrating.md")).unwrap(),
    };
    let sql = |sql: &str| service.sql(sql, &[]).unwrap();
    sql(service.block("table"));
    ACCOUNTS
        .into_iter()
        .for_each(|account| service.insert(account));
    sql(
        "INSERT INTO users VALUES (20, 'a', NULL), (21, 'a', NULL), (22, 'a', ''), (23, 'a', 'dave')",
    );

    // What each old look-up found, for each way in which its holder might type a name.
    let mut before = Vec::new();
    for (old, (id, tenant, name)) in [EXACT, IGNORING_CASE]
        .into_iter()
        .flat_map(|old| ACCOUNTS.map(|account| (old, account)))
    {
        let lowered = service.sql("SELECT lower(:name)", &[("name", name)]);
        let lowered = lowered.unwrap().join("\n");
        for typed in [name.to_owned(), name.to_ascii_uppercase(), lowered] {
            let query = format!("SELECT id FROM users WHERE tenant = :tenant AND {old}");
            if service
                .sql(&query, &[("tenant", tenant), ("typed", &typed)])
                .unwrap()
                == [id.to_string()]
            {
                before.push((old, tenant, typed, id));
            }
        }
    }
    assert!(before.len() > 2 * ACCOUNTS.len());

    service.run(service.block("prepare"), 0);
    service.run(service.block("export"), 0);
    assert!(
        service
            .run(service.block("audit"), 1)
            .contains("COLLISIONS (3)")
    );
    service.run(service.block("migrate"), 1);
    // The service goes on meanwhile.
    sql("UPDATE users SET username = 'Erin' WHERE id = 23");
    service.insert((24, "b", "Frank"));
    service.run(service.block("import"), 0);
    sql(service.block("load"));
    assert_eq!(
        sql("SELECT id FROM users WHERE id > 22 AND name_key IS NOT NULL"),
        [""; 0]
    );
    assert_eq!(sql(service.block("changed")), ["23", "24"]);
    service.export_and_load();
    assert_eq!(sql(service.block("changed")), [""; 0]);
    sql(service.block("index"));
    sql(service.block("tenants"));

    let duplicate = service.sql(
        "INSERT INTO users VALUES (30, 'a', 'ALICE', 'alice', 'alice')",
        &[],
    );
    assert!(duplicate.unwrap_err().to_lowercase().contains("unique"));
    sql("INSERT INTO look_alike_keys VALUES ('a', 'bob', 1), ('b', 'bob', 4)");
    let look_alike = service.sql("INSERT INTO look_alike_keys VALUES ('a', 'bob', 12)", &[]);
    assert!(look_alike.unwrap_err().to_lowercase().contains("unique"));
    for (old, tenant, typed, id) in before {
        assert_eq!(
            service.log_in(old, tenant, &typed),
            [id.to_string()],
            "{typed:?} by {old}"
        );
    }
    assert_eq!(service.look_up(EXACT, "a", "ＥRIN "), ["23"]);
    for (typed, ids) in [
        ("Νίκος", &["15"][..]),
        ("maria", &["5"]),
        ("\u{200F}erin", &["23"]),
        ("ıpek", &["14", "16"]),
    ] {
        let mut found = service.log_in(EXACT, "a", typed);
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
    // This spelling has the key of account 9, and still leads to account 10.
    assert!(service.claim(EXACT, "9", "b", "bob ").is_none());
    assert!(service.claim(EXACT, "9", "b", "bob").is_some());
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
    assert_eq!(service.log_in(EXACT, "a", "Νίκος"), ["15"]);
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
