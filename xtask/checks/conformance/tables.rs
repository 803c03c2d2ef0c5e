//! The derived properties, against other people's tables.

use anyhow::{Context, Result};
use precis_core::{
    DerivedProperty, UnicodeVersion, age_u32, category_u32, derived_property_u32, idna_property_u32,
};

use crate::data::{Data, by_code_point};
use crate::tally::Tally;

fn csv_rows(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let rows = text.lines().skip(1).filter_map(|line| line.split_once(','));
    rows.map(|(range, rest)| (range, rest.split(',').next().unwrap_or(rest)))
}

fn compare(
    idna: bool,
    version: Option<UnicodeVersion>,
    expected: Vec<Option<&str>>,
    tally: &mut Tally,
) -> Result<()> {
    for (cp, expected) in (0_u32..).zip(expected) {
        let ours = match version {
            Some(version) if version.predates(cp) => Some(DerivedProperty::Unassigned),
            _ if idna => idna_property_u32(cp).map(Into::into),
            _ => derived_property_u32(cp),
        };
        tally.compare(
            cp,
            ours.map(|property| property.to_string()).as_deref(),
            expected,
        );
    }
    Ok(())
}

pub fn current(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    compare(
        false,
        None,
        by_code_point(csv_rows(&data.text(file)?))?,
        tally,
    )
}

pub fn iana(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    compare(
        false,
        UnicodeVersion::new(6, 3),
        by_code_point(csv_rows(&data.text(file)?))?,
        tally,
    )
}

pub fn idna(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let rows = data.fields(file)?;
    compare(
        true,
        None,
        by_code_point(rows.iter().map(|row| (&*row[0], &*row[1])))?,
        tally,
    )
}

/// Lines such as `0020-0020 FREE_PVAL/spaces`.
pub fn precis_i18n(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let version = file
        .trim_end_matches(".txt")
        .rsplit('-')
        .next()
        .context("no version")?
        .parse()?;
    let text = data.text(file)?;
    let rows = by_code_point(text.lines().filter_map(|line| line.split_once(' ')))?;
    let mut properties: Vec<_> = rows
        .iter()
        .map(|row| match row.and_then(|row| row.split('/').next()) {
            Some("FREE_PVAL") => Some("ID_DIS or FREE_PVAL"),
            other => other,
        })
        .collect();
    // U+111C9 was punctuation from Unicode 8.0 to 10.0, and a repertoire keeps today's properties.
    if Some(version) == UnicodeVersion::new(10, 0) {
        tally.compare(
            0x111C9,
            properties[0x111C9].replace("PVALID"),
            Some("ID_DIS or FREE_PVAL"),
        );
    }
    // Categories too, from the newest table: older ones have more that have changed since.
    if Some(version) == UnicodeVersion::new(16, 0) {
        for (cp, row) in (0..)
            .zip(&rows)
            .filter(|&(cp, _)| age_u32(cp) <= Some(version))
        {
            let ours = category_u32(cp).map(|category| category.to_string().to_lowercase());
            tally.compare(
                cp,
                ours,
                row.and_then(|row| Some(row.split_once('/')?.1.replace('_', ""))),
            );
        }
    }
    compare(false, Some(version), properties, tally)
}
