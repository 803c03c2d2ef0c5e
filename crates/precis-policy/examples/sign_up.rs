//! The logic of a sign-up and login service, on SQLite and Argon2.
//!
//! Run it with `cargo run -p precis-policy --example sign_up`. `docs/sign-up.md` walks through it.

use std::io::Write;

use anyhow::{Context, Result, anyhow, ensure};
use argon2::{Argon2, PasswordHasher, PasswordVerifier};
use precis_policy::{Name, Policy};
use precis_profiles::{OpaqueString, Profile};
use rusqlite::{Connection, Transaction, params};

const USERNAMES: &str = r#"
base = "username"
reserved = ["admin", "support"]
"#;

/// The longest password that is hashed. With bcrypt, this would have to be 72.
const MOST_PASSWORD_BYTES: usize = 1024;

const LOOKS_TAKEN: &str = "That name looks too much like one that is taken.";

struct Service {
    usernames: Policy,
    emails: Policy,
    database: Connection,
    /// Stands in for the hash of an account that does not exist.
    decoy_hash: String,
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
        let mut service = Service {
            usernames: USERNAMES.parse()?,
            emails: Policy::email(),
            database,
            decoy_hash: hash("decoy")?,
        };
        service.renew_keys()?;
        Ok(service)
    }

    /// Computes the look-alike keys and the spelling keys again, if they are of another version.
    fn renew_keys(&mut self) -> Result<()> {
        let version = self.usernames.look_alike_version();
        let transaction = self.database.transaction()?;
        if transaction
            .prepare("SELECT 1 FROM key_version WHERE version = ?")?
            .exists([&version])?
        {
            return Ok(());
        }
        let accounts: Vec<(i64, String)> = transaction
            .prepare("SELECT id, name FROM accounts")?
            .query_map([], |row| row.try_into())?
            .collect::<Result<_, _>>()?;
        for (account, text) in accounts {
            let name = self.usernames.identify(&text)?;
            // Two accounts may now share a key, and each must keep it in case the other leaves.
            for key in name.look_alike_keys() {
                transaction.execute(
                    "INSERT OR IGNORE INTO old_names VALUES (?, ?)",
                    params![key, account],
                )?;
            }
            let update = "UPDATE accounts SET spelling_key = ? WHERE id = ?";
            transaction.execute(update, params![name.spelling_key(), account])?;
        }
        transaction.execute("DELETE FROM key_version", [])?;
        transaction.execute("INSERT INTO key_version VALUES (?)", [version])?;
        Ok(transaction.commit()?)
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
        // No look-up comes first: of two sign-ups at once, the unique indexes let one through.
        let transaction = self.database.transaction()?;
        transaction
            .execute(
                "INSERT INTO accounts (name, name_key, spelling_key, address, email_key, password_hash) VALUES (?, ?, '', ?, ?, ?)",
                params![name.text(), name.key(), email.address(), email.key(), password_hash],
            )
            .map_err(|error| if_taken(error, "That name or address is taken."))?;
        let account = transaction.last_insert_rowid();
        claim(&transaction, account, name)?;
        transaction.commit()?;
        Ok(account)
    }

    /// Gives the name to show. The account keeps the look-alike keys of its former names.
    fn rename(&mut self, account: i64, username: &str) -> Result<String> {
        let name = self.usernames.check(username).map_err(with_suggestion)?;
        let transaction = self.database.transaction()?;
        let changed = transaction
            .execute(
                "UPDATE accounts SET name = ?, name_key = ? WHERE id = ?",
                params![name.text(), name.key(), account],
            )
            .map_err(|error| if_taken(error, "That name is taken."))?;
        ensure!(changed == 1, "There is no such account.");
        claim(&transaction, account, &name)?;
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
        let key = self.usernames.key(username).ok().map(String::from);
        for (column, value) in [
            ("name_key", key),
            ("spelling_key", self.usernames.spelling_key(username)),
        ] {
            let query = format!(
                "SELECT id, name, address, password_hash FROM accounts WHERE {column} = ? LIMIT 2"
            );
            let mut found: Vec<Account> = self
                .database
                .prepare(&query)?
                .query_map([value], |row| {
                    Ok(Account {
                        id: row.get(0)?,
                        name: row.get(1)?,
                        address: row.get(2)?,
                        password_hash: row.get(3)?,
                    })
                })?
                .collect::<Result<_, _>>()?;
            if found.len() == 1 {
                return Ok(found.pop());
            }
        }
        Ok(None)
    }

    /// Gives the name to show.
    fn log_in(&self, username: &str, password: &str) -> Result<String> {
        let account = self.find(username)?;
        // An unknown name costs a hash too, so that the time taken tells nothing.
        let hash = account
            .as_ref()
            .map_or(&self.decoy_hash, |account| &account.password_hash);
        let matches = OpaqueString.enforce_secret(password).is_ok_and(|password| {
            Argon2::default()
                .verify_password(password.expose().as_bytes(), hash.as_str())
                .is_ok()
        });
        let name = account.filter(|_| matches).map(|account| account.name);
        name.context("The name or the password is wrong.")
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
}

/// Gives `account` the spelling key and the look-alike keys of its new name, unless another account
/// stands in the way. The unique index on `name_key` has already judged the login key.
fn claim(transaction: &Transaction<'_>, account: i64, name: &Name) -> Result<()> {
    let holders = |query: &str, key: &str| -> Result<Vec<i64>> {
        let mut query = transaction.prepare(query)?;
        let accounts = query.query_map([key], |row| row.get(0))?;
        Ok(accounts.collect::<Result<_, _>>()?)
    };
    let sharers = holders(
        "SELECT id FROM accounts WHERE spelling_key = ?",
        name.spelling_key(),
    )?;
    ensure!(
        sharers.is_empty() || sharers.contains(&account),
        LOOKS_TAKEN
    );
    let update = "UPDATE accounts SET spelling_key = ? WHERE id = ?";
    transaction.execute(update, params![name.spelling_key(), account])?;

    for key in name.look_alike_keys() {
        let query = "SELECT account FROM old_names WHERE look_alike_key = ?1
                     UNION SELECT account FROM look_alike_keys WHERE look_alike_key = ?1";
        let sharers = holders(query, key)?;
        if !sharers.contains(&account) {
            ensure!(sharers.is_empty(), LOOKS_TAKEN);
            transaction
                .execute(
                    "INSERT INTO look_alike_keys VALUES (?, ?)",
                    params![key, account],
                )
                .map_err(|error| if_taken(error, LOOKS_TAKEN))?;
        }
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
    Ok(show(
        format!("delete Zoë.Martin, and rename İlker to {wanted:?}"),
        service.rename(ilker, wanted),
    )?)
}

fn main() -> Result<()> {
    demonstrate(&mut std::io::stdout())
}

#[cfg(test)]
mod sign_up_tests;
