//! A service that does what `docs/migrating.md` says.

use crate::Shell;

/// An id that no account has.
pub const NEWCOMER: &str = "99";

pub fn is_duplicate(refusal: &str) -> bool {
    refusal.to_lowercase().contains("unique") || refusal.contains("Duplicate entry")
}

#[derive(Clone, Copy, PartialEq)]
pub enum Engine {
    Sqlite,
    Postgresql,
    /// Or MariaDB.
    Mysql,
}

pub struct Service {
    pub engine: Engine,
    pub shell: Shell,
    pub guide: String,
}

impl Service {
    fn literal(&self, text: &str) -> String {
        let hex = || -> String { text.bytes().map(|byte| format!("{byte:02X}")).collect() };
        match self.engine {
            Engine::Mysql => format!("_utf8mb4 X'{}'", hex()),
            _ => format!("'{}'", text.replace('\'', "''")),
        }
    }

    /// An old look-up that tells all names apart.
    pub fn exact(&self) -> &'static str {
        match self.engine {
            Engine::Mysql => "CAST(username AS BINARY) = CAST(:typed AS BINARY)",
            _ => "username = :typed",
        }
    }

    /// The guide's block with this label, or this engine's version of it.
    pub fn block(&self, label: &str) -> &str {
        let engine = match self.engine {
            Engine::Sqlite => "sqlite",
            Engine::Postgresql => "postgresql",
            Engine::Mysql => "mysql",
        };
        let fences = [
            format!("```sh {label} {engine}\n"),
            format!("```sh {label}\n"),
            format!("```sql {label} {engine}\n"),
            format!("```sql {label}\n"),
        ];
        let (_, rest) = fences
            .iter()
            .find_map(|fence| self.guide.split_once(fence))
            .unwrap();
        rest.split("```").next().unwrap()
    }

    pub fn run(&self, script: &str, status: i32) -> String {
        let run = self.shell.run(&format!("set -e\n{script}"));
        assert!(
            run.status == status
                && !run.err.contains("warning")
                && !run.err.contains("rror")
                && !run.out.contains("Warning"),
            "{script}\n{run}"
        );
        run.out
    }

    /// Runs SQL with each `:parameter` filled in, and gives the rows. `Err` is the database's refusal.
    pub fn sql(&self, sql: &str, parameters: &[(&str, &str)]) -> Result<Vec<String>, String> {
        let fill = |sql: String, (name, value): &(&str, &str)| {
            sql.replace(&format!(":{name}"), &self.literal(value))
        };
        let sql = parameters.iter().fold(sql.to_owned(), fill);
        let client = match self.engine {
            Engine::Sqlite => "sqlite3 -bail app.db",
            Engine::Postgresql => "psql -XqAt -v ON_ERROR_STOP=1 -c",
            Engine::Mysql => {
                "mysql --default-character-set=utf8mb4 --batch --raw --skip-column-names app -e"
            }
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

    pub fn insert(&self, (id, tenant, name): (i32, &str, &str)) {
        let sql = format!("INSERT INTO users (id, tenant, username) VALUES ({id}, :tenant, :name)");
        self.sql(&sql, &[("tenant", tenant), ("name", name)])
            .unwrap();
    }

    pub fn export_and_load(&self) {
        self.run(self.block("export"), 0);
        self.run(self.block("migrate"), 1);
        self.run(self.block("import"), 0);
        self.sql(self.block("load"), &[]).unwrap();
    }

    pub fn check(&self, name: &str) -> serde_json::Value {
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
    pub fn key(&self, options: &str, typed: &str) -> String {
        let script = format!("precis key --policy policy.toml --json-input {options}");
        let input = serde_json::to_string(typed).unwrap();
        self.shell
            .feed(&script, input.as_bytes())
            .out
            .trim_end()
            .into()
    }

    /// The ids that the guide's whole look-up finds. More than one means that none is picked.
    pub fn log_in(&self, old: &str, tenant: &str, typed: &str) -> Vec<String> {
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
    pub fn look_up(&self, old: &str, tenant: &str, typed: &str) -> Vec<String> {
        let by_old_name = self.block("old-look-up").replace("username = :typed", old);
        let rows = self
            .sql(&by_old_name, &[("tenant", tenant), ("typed", typed)])
            .unwrap();
        let (ids, keys): (Vec<_>, Vec<_>) = rows
            .iter()
            .map(|row| row.split_once(['|', '\t']).unwrap())
            .unzip();
        if ids.len() == 1 || keys.contains(&"") || keys.contains(&"NULL") {
            return ids.into_iter().map(String::from).collect();
        }
        self.sql(
            self.block("key-look-up"),
            &[("tenant", tenant), ("key", &self.key("", typed))],
        )
        .unwrap()
    }

    /// The look-alike keys that `account` must insert to take `typed`, if the guide's checks let it.
    pub fn claim(
        &self,
        old: &str,
        account: &str,
        tenant: &str,
        typed: &str,
    ) -> Option<Vec<String>> {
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
        let spelling_key = name["spelling_key"].as_str().unwrap();
        let parameters = [("tenant", tenant), ("spelling_key", spelling_key)];
        let sharers = self
            .sql(self.block("spelling-look-up"), &parameters)
            .unwrap();
        let may_be_spelt_so = sharers.is_empty() || sharers.iter().any(|id| id == account);
        (found.iter().all(|id| id == account) && may_be_spelt_so && keys.iter().all(is_free))
            .then_some(keys)
    }

    pub fn is_open_to_newcomers(&self, tenant: &str, name: &str) -> bool {
        self.claim(self.exact(), NEWCOMER, tenant, name).is_some()
    }

    /// Whether an account of the tenant `a` could be renamed.
    pub fn rename(&self, account: &str, name: &str) -> bool {
        let Some(keys) = self.claim(self.exact(), account, "a", name) else {
            return false;
        };
        let checked = self.check(name);
        let [key, spelling_key] =
            ["key", "spelling_key"].map(|field| self.literal(checked[field].as_str().unwrap()));
        let mut sql = format!(
            "BEGIN; UPDATE users SET username = {}, name_key = {key}, spelling_key = {spelling_key} WHERE id = {account};",
            self.literal(name)
        );
        for key in keys {
            sql += &format!(
                "INSERT INTO look_alike_keys VALUES ('a', {}, {account});",
                self.literal(&key)
            );
        }
        let result = self.sql(&(sql + "COMMIT;"), &[]);
        result
            .inspect_err(|refusal| assert!(is_duplicate(refusal), "{refusal}"))
            .is_ok()
    }

    pub fn delete(&self, account: &str) {
        let sql = format!(
            "{}DELETE FROM users WHERE id = :account",
            self.block("release")
        );
        self.sql(&sql, &[("account", account)]).unwrap();
    }
}
