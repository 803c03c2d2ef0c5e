//! The tests of the example.

mod promise;
mod releases;

use oracles::accounts::{Accounts, Refusal, play_the_cases};
use precis_policy::Conflict;

use super::*;

/// A service with no decoy hash, since making one is slow.
fn process(database: Connection, look_alikes: &str) -> Result<Service> {
    Ok(Service {
        usernames: format!("{USERNAMES}look_alikes = '{look_alikes}'").parse()?,
        emails: Policy::email(),
        database,
        decoy_hash: String::new(),
        failures: Vec::new(),
    })
}

fn empty_service() -> Result<Service> {
    let database = Connection::open_in_memory()?;
    database.execute_batch(include_str!("../schema.sql"))?;
    process(database, "strict")
}

/// Adds an account as an import leaves it: with a login key if it has one, and no other key.
fn add_old(service: &Service, text: &str) -> Result<()> {
    let key = service.usernames.key(text).unwrap_or(text.into());
    service.database.execute(
        "INSERT OR IGNORE INTO accounts VALUES (NULL, ?1, ?2, '', ?2, ?2, '', NULL)",
        [text, &key],
    )?;
    Ok(())
}

fn column<T: rusqlite::types::FromSql>(service: &Service, query: &str) -> Result<Vec<T>> {
    let mut query = service.database.prepare(query)?;
    Ok(query
        .query_map([], |row| row.get(0))?
        .collect::<Result<_, _>>()?)
}

impl Accounts for Service {
    fn set_name(&mut self, account: Option<i64>, typed: &str) -> Result<i64, Refusal> {
        let name = self
            .usernames
            .check(typed)
            .map_err(|_| Refusal::ByThePolicy)?;
        let last: Vec<i64> = column(self, "SELECT coalesce(max(id), 0) FROM accounts").unwrap();
        let email = self
            .emails
            .check(&format!("{}@example.org", last[0]))
            .unwrap();
        match account {
            Some(account) => self.rename(account, typed).map(|_| account),
            None => self.create(&name, &email, ""),
        }
        .map_err(|error| Refusal::Conflict(error.downcast::<Conflict<i64>>().unwrap().kind()))
    }

    fn delete(&mut self, account: i64) {
        Service::delete(self, account).unwrap();
    }

    fn log_in(&mut self, typed: &str) -> Option<i64> {
        self.find(typed).unwrap().map(|account| account.id)
    }

    fn renew(&mut self, policy: Policy) {
        self.usernames = policy;
        self.renew_keys(|_, _| {}).unwrap();
    }
}

#[test]
fn the_file_of_cases() {
    play_the_cases(|old| {
        let mut service = empty_service().unwrap();
        old.iter().for_each(|name| add_old(&service, name).unwrap());
        service.renew(Policy::username());
        service
    });
}

#[test]
fn addresses_and_passwords() -> Result<()> {
    let mut service = Service::new()?;
    service.sign_up("Zoë", "Zoe@Faß.example", "correct\u{A0}horse")?;
    assert!(service.sign_up("Mona", "zoe@faß.example", "horse").is_err());
    for password in ["a·b", &"\u{95B}".repeat(MOST_PASSWORD_BYTES / 3)] {
        assert!(
            service
                .sign_up("Mona", "mona@example.org", password)
                .is_err()
        );
    }
    // A refusal leaves nothing behind.
    service.sign_up("Mona", "mona@example.org", "horse")?;

    assert_eq!(service.log_in("ZOË", "correct horse")?, "Zoë");
    assert!(service.log_in("Zoë", "wrong horse").is_err());
    assert!(service.log_in("nobody", "decoy").is_err());
    for typed in ["ZOË", "zoe@faß.example\u{A0}"] {
        assert_eq!(service.reset_address(typed)?, "Zoe@xn--fa-hia.example");
    }
    Ok(())
}

#[test]
fn all_spellings_share_one_allowance_whether_or_not_the_account_exists() -> Result<()> {
    let mut service = Service::new()?;
    service.sign_up("İlker", "ilker@example.org", "horse")?;
    let mut answers = |name: &str| -> Vec<String> {
        let attempt = |count| service.log_in(&(name.to_owned() + &"\u{200B}".repeat(count)), "a\t");
        (0..6)
            .map(attempt)
            .map(|answer| answer.unwrap_err().to_string())
            .collect()
    };
    // The account's id is 1, and the name `1` must not share its counter.
    let (unknown, known) = (answers("1"), answers("ilker"));
    assert!(known == unknown && known[4] != known[5]);
    assert!(service.log_in("İlker", "horse").is_err());
    Ok(())
}

#[test]
fn a_renewal_that_was_interrupted_goes_on_where_it_stopped() -> Result<()> {
    let mut service = empty_service()?;
    (0..2100).try_for_each(|number| add_old(&service, &format!("İlker{number}")))?;
    service.database.execute_batch(
        "CREATE TRIGGER stop BEFORE UPDATE ON accounts WHEN new.id = 1500 BEGIN SELECT RAISE(ABORT, 'stop'); END",
    )?;
    let renewed = "SELECT count(key_version) FROM accounts UNION SELECT count(DISTINCT account) FROM old_names";
    assert!(service.renew_keys(|_, _| {}).is_err());
    assert_eq!(column::<i64>(&service, renewed)?, [1499]);
    service.database.execute_batch("DROP TRIGGER stop")?;
    service.renew_keys(|_, _| {})?;
    assert_eq!(column::<i64>(&service, renewed)?, [2100]);
    Ok(())
}
