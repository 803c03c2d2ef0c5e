//! The logic of a sign-up and login service, on SQLite and Argon2.
//!
//! Run it with `cargo run -p precis-policy --example sign_up`. `docs/sign-up.md` walks through it.

use std::io::Write;

use anyhow::{Context, Result, anyhow, ensure};
use argon2::{Argon2, PasswordHasher, PasswordVerifier};
use precis_policy::Policy;
use precis_profiles::{OpaqueString, Profile};
use rusqlite::{Connection, params};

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
        let password_hash = hash(password.expose())?;

        // No look-up comes first: of two sign-ups at once, the unique indexes let one through.
        let transaction = self.database.transaction()?;
        transaction
            .execute(
                "INSERT INTO accounts (name, name_key, spelling_key, address, email_key, password_hash) VALUES (?, ?, ?, ?, ?, ?)",
                params![name.text(), name.key(), name.spelling_key(), email.address(), email.key(), password_hash],
            )
            .map_err(|error| if_taken(error, "That name or address is taken."))?;
        let account = transaction.last_insert_rowid();
        for key in name.look_alike_keys() {
            let mut is_held =
                transaction.prepare("SELECT 1 FROM old_names WHERE look_alike_key = ?")?;
            ensure!(!is_held.exists([key])?, LOOKS_TAKEN);
            transaction
                .execute(
                    "INSERT INTO look_alike_keys VALUES (?, ?)",
                    params![key, account],
                )
                .map_err(|error| if_taken(error, LOOKS_TAKEN))?;
        }
        transaction.commit()?;
        Ok(name.text().into())
    }

    /// The look-up that login and password reset share. A migrated table would try its old look-up first.
    fn find(&self, username: &str) -> Result<Option<Account>> {
        let key = self.usernames.key(username).ok().map(String::from);
        for (column, value) in [
            ("name_key", key),
            ("spelling_key", self.usernames.spelling_key(username)),
        ] {
            let query = format!(
                "SELECT name, address, password_hash FROM accounts WHERE {column} = ? LIMIT 2"
            );
            let mut found: Vec<Account> = self
                .database
                .prepare(&query)?
                .query_map([value], |row| {
                    Ok(Account {
                        name: row.get(0)?,
                        address: row.get(1)?,
                        password_hash: row.get(2)?,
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
    Ok(show(
        format!("reset the password of {email:?}"),
        service.reset_address(email),
    )?)
}

fn main() -> Result<()> {
    demonstrate(&mut std::io::stdout())
}

#[test]
fn one_name_has_one_account_however_it_is_spelt() -> Result<()> {
    let mut service = Service::new()?;
    service.sign_up("Zoë.Martin", "Zoe@Faß.example", "correct\u{A0}horse")?;
    for (username, email) in [
        ("ZOE\u{308}.MARTIN", "duplicate@example.org"),
        ("Zoë.rnartin", "impersonator@example.org"),
        ("Àdm1n", "reserved@example.org"),
        ("Mona", "zoe@faß.example"),
    ] {
        assert!(service.sign_up(username, email, "horse").is_err());
    }
    for password in ["a·b", &"\u{95B}".repeat(MOST_PASSWORD_BYTES / 3)] {
        assert!(
            service
                .sign_up("Mona", "mona@example.org", password)
                .is_err()
        );
    }
    // A refusal leaves nothing behind.
    service.sign_up("Mona", "impersonator@example.org", "horse")?;

    assert_eq!(
        service.log_in("ｚｏë.martin ", "correct horse")?,
        "Zoë.Martin"
    );
    assert!(service.log_in("Zoë.Martin", "wrong horse").is_err());
    assert!(service.log_in("nobody", "decoy").is_err());
    assert_eq!(
        service.reset_address("zoe@faß.example")?,
        "Zoe@xn--fa-hia.example"
    );
    Ok(())
}

#[test]
fn a_spelling_finds_an_account_only_if_it_is_the_only_one() -> Result<()> {
    let mut service = Service::new()?;
    service.sign_up("Νίκος", "nikos@example.org", "horse")?;
    assert!(
        service
            .sign_up("ΝΙΚΟΣ", "other@example.org", "horse")
            .is_err()
    );
    assert_eq!(service.log_in("\u{200E}ΝΙΚΟΣ", "horse")?, "Νίκος");
    for typed in ["ΝΙΚΟΣ", "nikos@example.org\u{A0}"] {
        assert_eq!(service.reset_address(typed)?, "nikos@example.org");
    }

    // As an earlier version left them: two accounts with one spelling, and no keys for that.
    service
        .database
        .execute_batch("DELETE FROM look_alike_keys; UPDATE accounts SET spelling_key = ''")?;
    service.sign_up("Νικος", "second@example.org", "horse")?;
    service
        .database
        .execute_batch("DELETE FROM look_alike_keys; UPDATE key_version SET version = 'old'")?;
    service.renew_keys()?;
    assert_eq!(service.log_in("νίκος", "horse")?, "Νίκος");
    assert_eq!(service.log_in("νικος", "horse")?, "Νικος");
    assert!(service.log_in("νικοσ", "horse").is_err());
    assert!(
        service
            .sign_up("νικοσ", "third@example.org", "horse")
            .is_err()
    );
    Ok(())
}

#[test]
fn the_second_release_s_accounts_log_in_after_the_upgrade() -> Result<()> {
    let guide = include_str!("../../../docs/upgrading.md");
    let (_, steps) = guide.split_once("```sql upgrade\n").context("no SQL")?;
    let database = Connection::open_in_memory()?;
    database.execute_batch(include_str!(
        "../../../xtask/releases/src/v1_0_0_second/accounts.sql"
    ))?;
    database.execute_batch(steps.split("```").next().unwrap_or_default())?;
    let mut service = Service::open(database)?;

    // They include names that now share a spelling key, and some that are now refused.
    assert_eq!(accounts_that_log_in(&service)?, 16);
    for (typed, name) in [
        ("ilker", "İlker"),
        ("STRASSE", "Straße"),
        ("علي", "علی"),
        ("Ştefan", "Ștefan"),
    ] {
        assert_eq!(service.log_in(typed, "correct horse")?, name);
        let refusal = service
            .sign_up(typed, "new@example.org", "horse")
            .unwrap_err();
        assert_eq!(refusal.to_string(), LOOKS_TAKEN);
    }
    service.sign_up("Mona", "new@example.org", "horse")?;
    Ok(())
}

#[test]
fn the_accounts_of_1_1_0_log_in_after_the_upgrade() -> Result<()> {
    let database = Connection::open_in_memory()?;
    database.execute_batch(include_str!(
        "../../../xtask/releases/src/v1_1_0/accounts.sql"
    ))?;
    let service = Service::open(database)?;
    assert_eq!(accounts_that_log_in(&service)?, 13);
    assert_eq!(service.log_in("ilker", "correct horse")?, "İlker");
    Ok(())
}

/// Fails unless every account logs in by its name, and is found by its address.
#[cfg(test)]
fn accounts_that_log_in(service: &Service) -> Result<usize> {
    let accounts: Vec<(String, String)> = service
        .database
        .prepare("SELECT name, address FROM accounts")?
        .query_map([], |row| row.try_into())?
        .collect::<Result<_, _>>()?;
    for (name, address) in &accounts {
        assert_eq!(&service.log_in(name, "correct horse")?, name);
        assert_eq!(&service.reset_address(address)?, address);
    }
    Ok(accounts.len())
}
