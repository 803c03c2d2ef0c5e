//! The tests of the example.

mod promise;

use super::*;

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
    let guide = include_str!("../../../../docs/upgrading.md");
    let (_, steps) = guide.split_once("```sql upgrade\n").context("no SQL")?;
    let database = Connection::open_in_memory()?;
    database.execute_batch(include_str!(
        "../../../../xtask/checks/releases/v1_0_0_second/accounts.sql"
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
        "../../../../xtask/checks/releases/v1_1_0/accounts.sql"
    ))?;
    let mut service = Service {
        database,
        ..Service::new()?
    };
    assert_eq!(accounts_that_log_in(&service)?, 13);
    service.renew_keys()?;
    assert_eq!(accounts_that_log_in(&service)?, 13);
    for (typed, name) in [
        ("ilker", "İlker"),
        ("فاطمه", "فاطمة"),
        ("امنه", "آمنة"),
        ("Ðặng", "Đặng"),
        ("ज\u{93E}\u{947}शी", "जोशी"),
        ("রাম", "ৰাম"),
    ] {
        assert_eq!(service.log_in(typed, "correct horse")?, name);
    }
    Ok(())
}

#[test]
fn the_accounts_of_1_2_0_log_in() -> Result<()> {
    let database = Connection::open_in_memory()?;
    database.execute_batch(include_str!(
        "../../../../xtask/checks/releases/v1_2_0/accounts.sql"
    ))?;
    let mut service = Service::open(database)?;
    assert_eq!(accounts_that_log_in(&service)?, 13);
    assert_eq!(service.log_in("فاطمه", "correct horse")?, "فاطمة");
    assert!(
        service
            .sign_up("former", "new@example.org", "horse")
            .is_err()
    );
    Ok(())
}

/// Fails unless every account logs in by its name, and is found by its address.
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
