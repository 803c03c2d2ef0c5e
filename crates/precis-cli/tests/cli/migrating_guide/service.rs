//! A service that does what `docs/migrating.md` says.

use oracles::accounts::{Accounts, Refusal};
use precis_policy::{KeyKind, Name, Policy};

use crate::Shell;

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
    pub policy: Policy,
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
        // The status is 1 if some row gets no login key.
        self.run(
            &format!("{} || test $? = 1", self.block("migrate").trim_end()),
            0,
        );
        self.run(self.block("import"), 0);
        self.sql(self.block("load"), &[]).unwrap();
    }

    fn ids(&self, label: &str, parameters: &[(&str, &str)]) -> Vec<i64> {
        let rows = self.sql(self.block(label), parameters).unwrap();
        rows.iter().map(|id| id.parse().unwrap()).collect()
    }

    fn held<'k>(
        &self,
        tenant: &str,
        keys: impl Iterator<Item = (KeyKind, &'k str)>,
    ) -> Vec<(KeyKind, &'k str, i64)> {
        let rows = |(kind, key): (KeyKind, &'k str)| {
            let ids = self.ids(kind.as_str(), &[("tenant", tenant), ("key", key)]);
            ids.into_iter().map(move |id| (kind, key, id))
        };
        keys.flat_map(rows).collect()
    }

    /// The accounts that the old look-up finds with the condition `old`, unless the guide goes on to
    /// the keys. Several accounts fail a login.
    fn by_old_look_up(&self, old: &str, tenant: &str, typed: &str) -> Option<Vec<i64>> {
        let query = self.block("old-look-up").replace("username = :typed", old);
        // No command line can carry a NUL.
        let parameters = [("tenant", tenant), ("typed", typed)];
        let rows = (!typed.contains('\0')).then(|| self.sql(&query, &parameters).unwrap())?;
        let (ids, keys): (Vec<_>, Vec<_>) = rows
            .iter()
            .map(|row| row.split_once(['|', '\t']).unwrap())
            .unzip();
        let decides = ids.len() == 1 || keys.contains(&"") || keys.contains(&"NULL");
        decides.then(|| ids.iter().map(|id| id.parse().unwrap()).collect())
    }

    /// Step 6.
    pub fn find(&self, old: &str, tenant: &str, typed: &str) -> Option<i64> {
        if let Some(ids) = self.by_old_look_up(old, tenant, typed) {
            return (ids.len() == 1).then(|| ids[0]);
        }
        let login = self.policy.login(typed);
        login.account(self.held(tenant, login.all_keys()))
    }

    /// Step 7, up to the writes. Gives the name, and the look-alike keys to insert.
    pub fn claim(
        &self,
        old: &str,
        account: Option<i64>,
        tenant: &str,
        typed: &str,
    ) -> Result<(Name, Vec<String>), Refusal> {
        let name = self.policy.check(typed).map_err(|_| Refusal::ByThePolicy)?;
        let mut held = self.held(tenant, name.all_keys());
        for text in [typed, name.text()] {
            let found = self.by_old_look_up(old, tenant, text).unwrap_or_default();
            held.extend(found.into_iter().map(|id| (KeyKind::Login, name.key(), id)));
        }
        let keys = name.claim(account.as_ref(), held);
        let keys = keys.map_err(|conflict| Refusal::Conflict(conflict.kind()))?;
        Ok((name.clone(), keys.into_iter().map(String::from).collect()))
    }

    pub fn is_open_to_newcomers(&self, tenant: &str, name: &str) -> bool {
        match self.claim(self.exact(), None, tenant, name) {
            Err(Refusal::ByThePolicy) => panic!("{name:?} tests nothing"),
            claim => claim.is_ok(),
        }
    }
}

/// The file of cases plays in the tenant `a`.
impl Accounts for Service {
    fn set_name(&mut self, account: Option<i64>, typed: &str) -> Result<i64, Refusal> {
        let (name, keys) = self.claim(self.exact(), account, "a", typed)?;
        let id = account.unwrap_or_else(|| {
            let last = self.sql("SELECT coalesce(max(id), 0) FROM users", &[]);
            let id = last.unwrap()[0].parse::<i32>().unwrap() + 1;
            self.insert((id, "a", name.text()));
            id.into()
        });
        let version = self.policy.look_alike_version();
        let [text, key, spelling_key, version] =
            [name.text(), name.key(), name.spelling_key(), &version].map(|text| self.literal(text));
        let mut sql = format!(
            "UPDATE users SET username = {text}, name_key = {key}, spelling_key = {spelling_key}, \
             key_version = {version} WHERE id = {id};"
        );
        for key in keys.iter().map(|key| self.literal(key)) {
            sql += &format!("INSERT INTO look_alike_keys VALUES ('a', {key}, {id});");
        }
        self.sql(&sql, &[]).unwrap();
        Ok(id)
    }

    fn delete(&mut self, account: i64) {
        let sql = format!(
            "{}DELETE FROM users WHERE id = :account",
            self.block("release")
        );
        self.sql(&sql, &[("account", &account.to_string())])
            .unwrap();
    }

    fn log_in(&mut self, typed: &str) -> Option<i64> {
        self.find(self.exact(), "a", typed)
    }

    fn renew(&mut self, policy: Policy) {
        self.policy = policy;
        let version = self.policy.look_alike_version();
        let outdated = || self.ids("to-renew", &[("last_id", "0"), ("version", &version)]);
        for account in outdated().iter().map(i64::to_string) {
            let run = |sql: &str, key: &str| {
                let parameters = [("account", &*account), ("key", key), ("version", &version)];
                self.sql(sql, &parameters).unwrap()
            };
            let name = run("SELECT username FROM users WHERE id = :account", "").concat();
            for key in self.policy.analyze(&name).protecting_keys() {
                run(self.block("add-key"), key);
            }
            run(
                self.block("renew"),
                &self.policy.spelling_key(&name).unwrap_or_default(),
            );
        }
        assert_eq!(outdated(), [0; 0]);
    }
}
