//! The databases that each release's example stored, after the steps of the upgrade page.

use super::*;

const PASSWORD: &str = "correct horse";

/// Runs the page's SQL blocks that have these `labels`. Everyone logs in before the renewal and after it.
fn upgraded(release: &str, labels: &[&str], accounts: usize) -> Result<Service> {
    let path = format!("../../xtask/checks/releases/{release}/accounts.sql");
    let database = Connection::open_in_memory()?;
    database.execute_batch(&std::fs::read_to_string(path)?)?;
    for label in labels {
        let page = include_str!("../../../../docs/upgrading.md");
        let (_, steps) = page
            .split_once(&format!("```sql {label}\n"))
            .context("no SQL")?;
        database.execute_batch(steps.split("```").next().unwrap_or_default())?;
    }
    let mut service = Service::open(database)?;
    for _ in 0..2 {
        let names: Vec<String> = column(&service, "SELECT name FROM accounts")?;
        assert_eq!(names.len(), accounts);
        for name in names {
            assert_eq!(service.log_in(&name, PASSWORD)?, name);
        }
        for address in column::<String>(&service, "SELECT address FROM accounts")? {
            assert_eq!(service.reset_address(&address)?, address);
        }
        service.renew_keys(|_, _| {})?;
    }
    Ok(service)
}

/// Each spelling logs in to the name beside it, and nobody can sign up with it.
fn assert_spellings(service: &mut Service, pairs: &[(&str, &str)]) -> Result<()> {
    for &(typed, name) in pairs {
        assert_eq!(service.log_in(typed, PASSWORD)?, name);
        let refusal = service.sign_up(typed, "new@example.org", "horse");
        assert_eq!(refusal.unwrap_err().to_string(), LOOKS_TAKEN);
    }
    service.sign_up("Mona", "new@example.org", "horse")?;
    Ok(())
}

/// They include names that now share a spelling key, and some that are now refused.
#[test]
fn the_accounts_of_1_0_0() -> Result<()> {
    let labels = ["spelling-keys", "add-version", "forget-versions"];
    assert_spellings(
        &mut upgraded("v1_0_0_second", &labels, 16)?,
        &[
            ("ilker", "İlker"),
            ("STRASSE", "Straße"),
            ("علي", "علی"),
            ("Ştefan", "Ștefan"),
        ],
    )
}

#[test]
fn the_accounts_of_1_1_0() -> Result<()> {
    assert_spellings(
        &mut upgraded("v1_1_0", &["add-version", "forget-versions"], 13)?,
        &[
            ("ilker", "İlker"),
            ("فاطمه", "فاطمة"),
            ("امنه", "آمنة"),
            ("Ðặng", "Đặng"),
            ("ज\u{93E}\u{947}शी", "जोशी"),
            ("রাম", "ৰাম"),
        ],
    )
}

#[test]
fn the_accounts_of_1_2_0() -> Result<()> {
    let mut service = upgraded("v1_2_0", &["add-version", "forget-versions"], 13)?;
    assert!(
        service
            .sign_up("former", "new@example.org", "horse")
            .is_err()
    );
    assert_spellings(&mut service, &[("فاطمه", "فاطمة")])
}

#[test]
fn the_accounts_of_1_3_0() -> Result<()> {
    assert_spellings(&mut upgraded("v1_3_0", &[], 13)?, &[("فاطمه", "فاطمة")])
}
