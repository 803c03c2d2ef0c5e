//! Spelling keys, against pairs of spellings, Unicode's list, and real words.

use anyhow::{Context, Result};
use precis_policy::Policy;
use precis_reference::unicode::nfc;

use crate::data::{Data, characters, field};
use crate::look_alikes::look_alike;
use crate::tally::Tally;

pub fn vectors(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for ([a, b], row) in data.pairs(file)? {
        let policy: Policy = field(&row, "policy")?
            .context("the policy is null")?
            .parse()?;
        let [key_a, key_b] = [&a, &b].map(|text| policy.spelling_key(text));
        let is_same = key_a.is_some() && key_a == key_b;
        tally.compare((&row["why"], &a, &b), Some(is_same), row["same"].as_bool());
        if is_same
            && policy.look_alike_version() != "off"
            && policy.key(&a).is_ok()
            && policy.key(&b).is_ok()
        {
            tally.compare(("look alike", &a, &b), look_alike(&policy, &a, &b)?, true);
        }
    }
    Ok(())
}

/// Two names have one spelling key or not, and either way cannot both be registered.
pub fn retyped(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for ([a, b], row) in data.pairs(file)? {
        for policy in [Policy::username(), Policy::display_name()] {
            let [key_a, key_b] = [&a, &b].map(|text| policy.spelling_key(text));
            let is_same = key_a.is_some() && key_a == key_b;
            tally.compare((&row["why"], &a, &b), Some(is_same), row["same"].as_bool());
            if policy.check(&a).is_ok() && policy.check(&b).is_ok() {
                tally.compare(("look alike", &a, &b), look_alike(&policy, &a, &b)?, true);
            }
        }
    }
    Ok(())
}

/// The sequences that are another way to type a letter have that letter's spelling key.
pub fn do_not_emit(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    const SPELLINGS: [&str; 5] = [
        "Indic_Vowel_Letter",
        "Tamil_Shrii",
        "Malayalam_Chillu",
        "Bengali_Khanda_Ta",
        "Hamza_Form",
    ];
    let policy = Policy::username();
    for row in data.fields(file)? {
        if let [typed, meant, kind] = &row[..]
            && SPELLINGS.contains(&kind.as_str())
        {
            let expected = policy
                .spelling_key(&characters(meant)?)
                .context("no spelling key")?;
            tally.compare(
                typed,
                policy.spelling_key(&characters(typed)?),
                Some(expected),
            );
        }
    }
    Ok(())
}

/// A word is a display name as it is, and a username as it is or as it is respelled.
pub fn words(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let (display_name, username) = (Policy::display_name(), Policy::username());
    for word in data.words(file)? {
        if !word.needs_mending {
            let text = display_name
                .check(&word.text)
                .map(|name| name.text().to_owned());
            tally.compare(&word.text, text, Ok(nfc(&word.text)));
        }
        let typed = word.text.replace(' ', "_");
        let offered = match username.check(&typed) {
            Ok(name) => Some(name.spelling_key().into()),
            Err(error) => error
                .suggestion()
                .and_then(|suggestion| username.spelling_key(suggestion)),
        };
        tally.compare(
            &typed,
            offered,
            Some(username.spelling_key(&typed).context("no spelling key")?),
        );
    }
    Ok(())
}
