//! Look-alike keys, against pairs of names.

use anyhow::{Context, Result, bail};
use precis_core::{DerivedProperty, derived_property};
use precis_policy::{Base, LookAlikes, Policy};
use precis_profiles::{Nickname, Profile, UsernameCaseMapped};
use precis_spoof::LookAlikeKeys;
use serde_json::Value;

use crate::data::{Data, characters, field};
use crate::tally::Tally;

pub fn vectors(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for line in data.text(file)?.lines() {
        let row: Value = serde_json::from_str(line)?;
        let profile: &dyn Profile = match field(&row, "profile")? {
            Some("UsernameCaseMapped") => &UsernameCaseMapped,
            Some("Nickname") => &Nickname,
            other => bail!("unknown profile {other:?}"),
        };
        let as_held = |column| -> Result<LookAlikeKeys> {
            let name = field(&row, column)?.context("a name is null")?;
            Ok(LookAlikeKeys::new(profile, name)?.also_shown_as(name))
        };
        let alike = as_held("a")?.overlaps(&as_held("b")?);
        tally.compare(&row["why"], Some(alike), row["strict"].as_bool());

        let profile = field(&row, "profile")?.unwrap_or_default();
        let ready = if profile == "Nickname" {
            "display-name"
        } else {
            "username"
        };
        for (base, kind) in [(ready, "strict"), (ready, "loose"), (profile, "loose")] {
            let policy = format!("base = '{base}'\nlook_alikes = '{kind}'").parse()?;
            let [a, b] = ["a", "b"].map(|column| row[column].as_str().unwrap_or_default());
            tally.compare(
                (base, kind, &row["why"]),
                Some(look_alike(&policy, a, b)?),
                row[kind].as_bool(),
            );
        }
    }
    Ok(())
}

fn look_alike(policy: &Policy, a: &str, b: &str) -> Result<bool> {
    let (a, b) = (policy.identify(a)?, policy.identify(b)?);
    Ok(a.look_alike_keys()
        .iter()
        .any(|key| b.look_alike_keys().contains(key)))
}

/// Loose keys know each valid Latin letter that Unicode names after an ASCII one.
pub fn latin_variants(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let loose = Policy::builder(Base::Username)
        .look_alikes(LookAlikes::Loose)
        .build()?;
    for row in data.fields(file)? {
        let Some(plain) = row.get(1).and_then(|name| named_after(name)) else {
            continue;
        };
        let letter = characters(&row[0])?;
        if letter.starts_with(|c| derived_property(c) == DerivedProperty::Pvalid) {
            tally.compare(
                &row[1],
                look_alike(&loose, &format!("x{letter}x"), &format!("x{plain}x"))?,
                true,
            );
        }
    }
    Ok(())
}

/// The `b` of "LATIN SMALL LETTER B WITH HOOK", "… SMALL CAPITAL B" or "… DOTLESS B".
fn named_after(name: &str) -> Option<char> {
    let (_, letter) = name.strip_prefix("LATIN ")?.split_once("LETTER ")?;
    let letter = letter
        .trim_start_matches("SMALL CAPITAL ")
        .trim_start_matches("DOTLESS ");
    letter.split(" WITH ").next()?.to_lowercase().parse().ok()
}
