//! The logic of a sign-up and login service, on SQLite and Argon2.
//!
//! Run it with `cargo run -p precis-policy --example sign_up`. `docs/sign-up.md` walks through it.

use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail, ensure};
use argon2::{Argon2, PasswordHasher, PasswordVerifier};
use precis_policy::{KeyKind, Name, Policy, claim};
use precis_profiles::{OpaqueString, Profile};
use rusqlite::{Connection, OptionalExtension, TransactionBehavior::Immediate, params};

const USERNAMES: &str = r#"
base = "username"
reserved = ["admin", "support"]
"#;

/// The longest password that is hashed. With bcrypt, this would have to be 72.
const MOST_PASSWORD_BYTES: usize = 1024;

/// An account takes this many wrong passwords in that time.
const MOST_FAILURES: (usize, Duration) = (5, Duration::from_secs(15 * 60));

const LOOKS_TAKEN: &str = "That name looks too much like one that is taken.";

struct Service {
    usernames: Policy,
    emails: Policy,
    database: Connection,
    /// Stands in for the hash of an account that does not exist.
    decoy_hash: String,
    /// What each recent failed login counts against. Several processes would share these.
    failures: Vec<(String, Instant)>,
}

struct Account {
    id: i64,
    name: String,
    address: String,
    password_hash: String,
}

impl Service {
    fn new() -> Result<Self> {
        let database = Connection::open_in_memory()?;
        database.execute_batch(include_str!("schema.sql"))?;
        Self::open(database)
    }

    fn open(database: Connection) -> Result<Self> {
        Ok(Service {
            usernames: USERNAMES.parse()?,
            emails: Policy::email(),
            database,
            decoy_hash: hash("decoy")?,
            failures: Vec::new(),
        })
    }

    /// Gives the name to show.
    fn sign_up(&mut self, username: &str, email: &str, password: &str) -> Result<String> {
        let name = self.usernames.check(username).map_err(with_suggestion)?;
        let email = self.emails.check(email).map_err(with_suggestion)?;
        let password = OpaqueString.enforce_secret(password).context(
            "Choose another password: tabs, invisible characters, some emoji and a few signs cannot be used.",
        )?;
        // After enforcing, which can make it longer.
        ensure!(
            password.expose().len() <= MOST_PASSWORD_BYTES,
            "Choose a shorter password."
        );
        self.create(&name, &email, &hash(password.expose())?)?;
        Ok(name.text().into())
    }

    /// Gives the new account's id.
    fn create(&mut self, name: &Name, email: &Name, password_hash: &str) -> Result<i64> {
        let transaction = self.database.transaction_with_behavior(Immediate)?;
        let new_keys = name.claim(None, held(&transaction, name.all_keys())?)?;
        let version = self.usernames.look_alike_version();
        transaction
            .execute(
                "INSERT INTO accounts (name, name_key, spelling_key, key_version, address, email_key, password_hash)
                 VALUES (?, ?, ?, ?, ?, ?, ?)",
                params![name.text(), name.key(), name.spelling_key(), version, email.address(), email.key(), password_hash],
            )
            .map_err(|error| if_taken(error, "That name or address is taken."))?;
        let account = transaction.last_insert_rowid();
        insert_look_alike_keys(&transaction, account, &new_keys)?;
        transaction.commit()?;
        Ok(account)
    }

    /// Gives the name to show. The account keeps the look-alike keys of its former names.
    fn rename(&mut self, account: i64, username: &str) -> Result<String> {
        let name = self.usernames.check(username).map_err(with_suggestion)?;
        let transaction = self.database.transaction_with_behavior(Immediate)?;
        let new_keys = name.claim(Some(&account), held(&transaction, name.all_keys())?)?;
        let version = self.usernames.look_alike_version();
        let changed = transaction
            .execute(
                "UPDATE accounts SET name = ?, name_key = ?, spelling_key = ?, key_version = ? WHERE id = ?",
                params![name.text(), name.key(), name.spelling_key(), version, account],
            )
            .map_err(|error| if_taken(error, "That name is taken."))?;
        ensure!(changed == 1, "There is no such account.");
        insert_look_alike_keys(&transaction, account, &new_keys)?;
        transaction.commit()?;
        Ok(name.text().into())
    }

    /// Deletes the account, and releases all the names that it had.
    fn delete(&mut self, account: i64) -> Result<()> {
        let transaction = self.database.transaction()?;
        transaction.execute("DELETE FROM look_alike_keys WHERE account = ?", [account])?;
        transaction.execute("DELETE FROM old_names WHERE account = ?", [account])?;
        transaction.execute("DELETE FROM accounts WHERE id = ?", [account])?;
        Ok(transaction.commit()?)
    }

    /// The look-up that login and password reset share. A migrated table would try its old look-up first.
    fn find(&self, username: &str) -> Result<Option<Account>> {
        let login = self.usernames.login(username);
        let id = login.account(held(&self.database, login.all_keys())?);
        let query = "SELECT id, name, address, password_hash FROM accounts WHERE id = ?";
        let account = self.database.query_row(query, [id], |row| {
            let (id, name, address, password_hash) = row.try_into()?;
            Ok(Account {
                id,
                name,
                address,
                password_hash,
            })
        });
        Ok(account.optional()?)
    }

    /// Gives the name to show.
    fn log_in(&mut self, username: &str, password: &str) -> Result<String> {
        let account = self.find(username)?;
        // An unknown name is counted and hashed too, so that the answer tells nothing.
        let (counter, hash) = match &account {
            Some(account) => (account.id.to_string(), &account.password_hash),
            None => (
                self.usernames.login(username).attempt_key().into(),
                &self.decoy_hash,
            ),
        };
        let (most, period) = MOST_FAILURES;
        self.failures.retain(|(_, time)| time.elapsed() < period);
        let failures = self.failures.iter().filter(|(each, _)| *each == counter);
        ensure!(
            failures.count() < most,
            "Too many attempts. Try again later."
        );

        let matches = OpaqueString.enforce_secret(password).is_ok_and(|password| {
            Argon2::default()
                .verify_password(password.expose().as_bytes(), hash.as_str())
                .is_ok()
        });
        let Some(account) = account.filter(|_| matches) else {
            self.failures.push((counter, Instant::now()));
            bail!("The name or the password is wrong.");
        };
        Ok(account.name)
    }

    /// Where to mail a password reset: the stored address, never the typed one.
    fn reset_address(&self, name_or_email: &str) -> Result<String> {
        // A username holds no @. The spelling key of an address is its key, whatever was pasted with it.
        let Some(key) = self.emails.spelling_key(name_or_email) else {
            return Ok(self
                .find(name_or_email)?
                .context("No account has that name.")?
                .address);
        };
        let query = "SELECT address FROM accounts WHERE email_key = ?";
        Ok(self.database.query_row(query, [key], |row| row.get(0))?)
    }

    /// Gives today's keys to the accounts that have another version. A deployment runs this as a
    /// step of its own. `report` gets each account that now looks like others, and those others.
    fn renew_keys(&mut self, mut report: impl FnMut(i64, &[i64])) -> Result<()> {
        let query =
            "SELECT id FROM accounts WHERE id > ? AND key_version IS NOT ? ORDER BY id LIMIT 1000";
        let (version, mut last) = (self.usernames.look_alike_version(), i64::MIN);
        loop {
            let batch: Vec<i64> = self
                .database
                .prepare(query)?
                .query_map(params![last, version], |row| row.get(0))?
                .collect::<Result<_, _>>()?;
            if batch.is_empty() {
                return Ok(());
            }
            for account in batch {
                self.renew_account(account, &mut report)?;
                last = account;
            }
        }
    }

    fn renew_account(&mut self, account: i64, report: &mut impl FnMut(i64, &[i64])) -> Result<()> {
        // The name is read inside the transaction, so that no rename comes between.
        let transaction = self.database.transaction_with_behavior(Immediate)?;
        let query = "SELECT name FROM accounts WHERE id = ?";
        let name = transaction.query_row(query, [account], |row| row.get::<_, String>(0));
        let Some(name) = name.optional()? else {
            return Ok(());
        };
        let analysis = self.usernames.analyze(&name);
        // An empty string is nobody's spelling key.
        let spelling_key = self.usernames.spelling_key(&name).unwrap_or_default();
        let mut keys = Vec::from_iter(
            analysis
                .protecting_keys()
                .map(|key| (KeyKind::LookAlike, key)),
        );
        keys.extend((!spelling_key.is_empty()).then_some((KeyKind::Spelling, &*spelling_key)));
        let mut rows = held(&transaction, keys.iter().copied())?;
        // A conflict names only the accounts of one kind of key.
        while let Err(conflict) = claim(keys.clone(), Some(&account), rows.clone()) {
            report(account, conflict.accounts());
            rows.retain(|(_, _, other)| !conflict.accounts().contains(other));
        }
        for key in analysis.protecting_keys() {
            transaction.execute(
                "INSERT OR IGNORE INTO old_names SELECT ?1, ?2 WHERE NOT EXISTS
                 (SELECT 1 FROM look_alike_keys WHERE look_alike_key = ?1 AND account = ?2)",
                params![key, account],
            )?;
        }
        transaction.execute(
            "UPDATE accounts SET spelling_key = ?, key_version = ? WHERE id = ?",
            params![spelling_key, self.usernames.look_alike_version(), account],
        )?;
        Ok(transaction.commit()?)
    }
}

/// What the tables hold for `keys`: each key with each account that has it.
fn held<'k>(
    database: &Connection,
    keys: impl Iterator<Item = (KeyKind, &'k str)>,
) -> Result<Vec<(KeyKind, &'k str, i64)>> {
    let mut rows = Vec::new();
    for (kind, key) in keys {
        let mut query = database.prepare(match kind {
            KeyKind::Login => "SELECT id FROM accounts WHERE name_key = ?",
            KeyKind::Spelling => "SELECT id FROM accounts WHERE spelling_key = ?",
            KeyKind::LookAlike => {
                "SELECT account FROM look_alike_keys WHERE look_alike_key = ?1
                 UNION SELECT account FROM old_names WHERE look_alike_key = ?1"
            }
        })?;
        for account in query.query_map([key], |row| row.get(0))? {
            rows.push((kind, key, account?));
        }
    }
    Ok(rows)
}

/// On a database with several writers, the unique index settles a race for these keys.
fn insert_look_alike_keys(database: &Connection, account: i64, keys: &[&str]) -> Result<()> {
    for key in keys {
        database
            .execute(
                "INSERT INTO look_alike_keys VALUES (?, ?)",
                params![key, account],
            )
            .map_err(|error| if_taken(error, LOOKS_TAKEN))?;
    }
    Ok(())
}

fn hash(password: &str) -> Result<String> {
    let hash = Argon2::default().hash_password(password.as_bytes());
    Ok(hash
        .map_err(|error| anyhow!("cannot hash the password: {error}"))?
        .to_string())
}

fn with_suggestion(error: precis_policy::Error) -> anyhow::Error {
    match error.suggestion() {
        Some(suggestion) => anyhow!("{error} Try “{suggestion}”."),
        None => error.into(),
    }
}

fn if_taken(error: rusqlite::Error, message: &'static str) -> anyhow::Error {
    match error.sqlite_error() {
        Some(failure) if failure.extended_code == rusqlite::ffi::SQLITE_CONSTRAINT_UNIQUE => {
            anyhow!(message)
        }
        _ => error.into(),
    }
}

fn demonstrate(out: &mut impl Write) -> Result<()> {
    let mut service = Service::new()?;
    let mut show = |action: String, result: Result<String>| match result {
        Ok(text) => writeln!(out, "{action}\n    ok: {text}"),
        Err(error) => writeln!(out, "{action}\n    refused: {error}"),
    };
    let password = "correct\u{A0}horse";
    for (username, email) in [
        ("Zoë.Martin", "Zoe@Faß.example"),
        ("ZOE\u{308}.MARTIN", "duplicate@example.org"),
        ("Zoë.rnartin", "impersonator@example.org"),
        ("Àdm1n", "reserved@example.org"),
        ("Mona Dale", "mona@example.org"),
        ("İlker", "ilker@example.org"),
    ] {
        show(
            format!("sign up as {username:?}"),
            service.sign_up(username, email, password),
        )?;
    }
    for (username, password) in [
        ("ｚｏë.martin ", "correct horse"),
        ("Zoë.Martin", "wrong horse"),
        ("ilker", "correct horse"),
    ] {
        show(
            format!("log in as {username:?} with {password:?}"),
            service.log_in(username, password),
        )?;
    }
    let email = "zoe@faß.example";
    show(
        format!("reset the password of {email:?}"),
        service.reset_address(email),
    )?;

    let [zoe, ilker] = ["Zoë.Martin", "İlker"].map(|name| service.find(name));
    let (zoe, ilker) = (zoe?.context("no Zoë")?.id, ilker?.context("no İlker")?.id);
    let wanted = "Zoë.rnartin";
    show(
        format!("rename İlker to {wanted:?}"),
        service.rename(ilker, wanted),
    )?;
    service.delete(zoe)?;
    show(
        format!("delete Zoë.Martin, and rename İlker to {wanted:?}"),
        service.rename(ilker, wanted),
    )?;

    service.sign_up("Zoe.rnartin", "zoe@example.org", password)?;
    service.usernames = format!("{USERNAMES}look_alikes = 'loose'").parse()?;
    let mut reports = Vec::new();
    service.renew_keys(|account, others| {
        reports.push(format!("account {account} looks like {others:?}"))
    })?;
    Ok(show(
        "sign up as \"Zoe.rnartin\", and renew with loose keys".into(),
        Ok(reports.join(", ")),
    )?)
}

fn main() -> Result<()> {
    demonstrate(&mut std::io::stdout())
}

#[cfg(test)]
mod sign_up_tests;
