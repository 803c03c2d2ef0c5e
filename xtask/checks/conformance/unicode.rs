//! What we derive or record ourselves, against the Unicode Character Database.

use std::collections::HashMap;

use anyhow::{Context, Result, ensure};
use precis_core::age_u32;
use precis_profiles::{
    FreeformClass, Normalization, Profile, ProfileBuilder, Step, UsernameCasePreserved,
};

use crate::data::{Data, by_code_point, characters};
use crate::tally::Tally;

pub fn ages(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let rows = data.fields(file)?;
    for (cp, age) in (0..).zip(by_code_point(rows.iter().map(|row| (&*row[0], &*row[1])))?) {
        tally.compare(cp, age_u32(cp), age.map(str::parse).transpose()?);
    }
    Ok(())
}

/// Every character, so that a mapping too many is seen as well as one too few.
pub fn width_mappings(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let mut expected = HashMap::new();
    for row in data.fields(file)? {
        let decomposition = row.get(5).context("a row is too short")?;
        if let Some(("<wide>" | "<narrow>", target)) = decomposition.split_once(' ') {
            expected.insert(
                characters(&row[0])?.parse::<char>()?,
                characters(target)?.parse()?,
            );
        }
    }
    ensure!(!expected.is_empty(), "there are no width mappings");
    for c in '\0'..=char::MAX {
        let text = c.to_string();
        let explanation = UsernameCasePreserved.explain(&text);
        let change = explanation
            .steps()
            .first()
            .filter(|change| change.step() == Step::Width);
        tally.compare(
            c,
            change.map(|change| change.text().into()),
            expected.get(&c).map(char::to_string),
        );
    }
    Ok(())
}

/// The table scan stands in for the normalizer, so it faces the normalizer's test.
pub fn normalization(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let forms = [
        Normalization::Nfc,
        Normalization::Nfd,
        Normalization::Nfkc,
        Normalization::Nfkd,
    ];
    let profiles = forms.map(|form| {
        ProfileBuilder::new(FreeformClass)
            .normalization(form)
            .build()
    });
    for row in data.fields(file)? {
        let columns = row.get(..5).context("a row is too short")?;
        let columns: Vec<String> = columns
            .iter()
            .map(|column| characters(column))
            .collect::<Result<_>>()?;
        for (profile, normal) in profiles.iter().zip(&columns[1..]) {
            for input in &columns[..3] {
                let expected =
                    Some(normal.as_str()).filter(|normal| FreeformClass.contains(normal));
                tally.compare(input, profile.enforce(input).as_deref().ok(), expected);
            }
        }
    }
    Ok(())
}
