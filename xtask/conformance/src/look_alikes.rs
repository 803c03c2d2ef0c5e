//! Look-alike keys, against pairs of names.

use anyhow::{Context, Result, bail};
use precis_profiles::{Nickname, Profile, UsernameCaseMapped};
use precis_spoof::LookAlikeKeys;
use serde_json::Value;

use crate::data::{Data, field};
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
    }
    Ok(())
}
