//! The profiles, against results that other implementations computed.

use std::fs;

use anyhow::{Context, Result, bail, ensure};
use precis_profiles::{
    CaseMapping, FreeformClass, IdentifierClass, Nickname, OpaqueString, Profile,
    UsernameCaseMapped, UsernameCasePreserved,
};
use serde_json::Value;

use crate::data::{Data, field};
use crate::tally::Tally;

/// The result under one of the names that the data uses.
fn apply(name: &str, input: &str) -> Result<Option<String>> {
    let folded_username = UsernameCaseMapped::builder()
        .case_mapping(CaseMapping::Fold)
        .build();
    let folded_nickname = Nickname::builder()
        .case_mapping_for_comparison(CaseMapping::Fold)
        .build();
    let result = match name.trim_end_matches(":ToLower") {
        "UsernameCaseMapped" => UsernameCaseMapped.enforce(input),
        "UsernameCasePreserved" => UsernameCasePreserved.enforce(input),
        "OpaqueString" => OpaqueString.enforce(input),
        "Nickname" | "NicknameCasePreserved" => Nickname.enforce(input),
        "Nickname/key" | "NicknameCaseMapped" => Nickname.comparison_key(input),
        "UsernameCaseMapped:CaseFold" => folded_username.enforce(input),
        "NicknameCaseMapped:CaseFold" => folded_nickname.comparison_key(input),
        "IdentifierClass" => return Ok(IdentifierClass.contains(input).then(|| input.into())),
        "FreeFormClass" => return Ok(FreeformClass.contains(input).then(|| input.into())),
        _ => bail!("unknown profile {name}"),
    };
    Ok(result.ok().map(Into::into))
}

pub fn vectors(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for (input, row) in data.vectors(file)? {
        for name in [
            "UsernameCaseMapped",
            "UsernameCasePreserved",
            "OpaqueString",
            "Nickname",
            "Nickname/key",
        ] {
            tally.compare(
                (name, &input),
                apply(name, &input)?.as_deref(),
                field(&row, name)?,
            );
        }
    }
    Ok(())
}

pub fn golden(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    // Row by row, to leave out those with a lone surrogate, which no Rust string can hold.
    let text = data.text(file)?;
    for raw in serde_json::from_str::<Vec<&serde_json::value::RawValue>>(&text)? {
        let Ok(row) = serde_json::from_str::<Value>(raw.get()) else {
            ensure!(
                raw.get().to_lowercase().contains(r"\ud"),
                "cannot read {raw}"
            );
            continue;
        };
        let (name, input) = field(&row, "profile")?
            .zip(field(&row, "input")?)
            .context("a row is incomplete")?;
        tally.compare(
            (name, input),
            apply(name, input)?.as_deref(),
            field(&row, "output")?,
        );
    }
    Ok(())
}

/// Every line of every workload is valid under the profile that its name begins with.
pub fn corpus(data: &Data, directory: &str, tally: &mut Tally) -> Result<()> {
    for entry in fs::read_dir(data.0.join(directory))? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        let profile: &dyn Profile = match file.split('-').next() {
            Some("username") => &UsernameCaseMapped,
            Some("password") => &OpaqueString,
            Some("nickname") => &Nickname,
            _ => bail!("{file} names no profile"),
        };
        let text = data.text(&format!("{directory}/{file}"))?;
        ensure!(!text.is_empty(), "{file} is empty");
        text.lines()
            .for_each(|line| tally.compare((&file, line), profile.enforce(line).err(), None));
    }
    Ok(())
}

pub fn stringprep(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for (input, row) in data.vectors(file)? {
        let results = [
            ("saslprep", precis_stringprep::saslprep(&input)),
            ("nodeprep", precis_stringprep::nodeprep(&input)),
        ];
        for (name, ours) in results {
            tally.compare((name, &input), ours.as_deref(), field(&row, name)?);
        }
    }
    Ok(())
}
