//! The policies, against a separate implementation, Unicode's emoji and ordinary names.

use std::fs;

use anyhow::{Context, Result};
use precis_policy::Policy;

use crate::data::{Data, characters, field};
use crate::tally::Tally;

pub fn vectors(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for (input, row) in data.vectors(file)? {
        let policy: Policy = field(&row, "policy")?
            .context("the policy is null")?
            .parse()?;
        let (verdict, why) = (policy.check(&input), &row["why"]);
        let error = verdict.as_ref().err();
        if let Some(expected) = row.get("key") {
            tally.compare(why, policy.key(&input).ok().as_deref(), expected.as_str());
        }
        let expected = row["text"].as_str().ok_or(row["refused"].as_str());
        let ours = verdict.as_ref().map(|name| name.text());
        tally.compare(
            why,
            ours.map_err(|error| Some(error.kind().as_str())),
            expected,
        );
        if let Some(expected) = row.get("suggestion") {
            tally.compare(
                why,
                error.and_then(|error| error.suggestion()),
                expected.as_str(),
            );
        }
    }
    Ok(())
}

/// Of the modifier letters that NFKC changes, a display name keeps just the raised ones.
pub fn raised_letters(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let policy = Policy::display_name();
    for row in data.fields(file)? {
        if let [code_point, _, category, _, _, decomposition, ..] = &row[..]
            && category == "Lm"
            && decomposition.starts_with('<')
        {
            let text = format!("K{}", characters(code_point)?);
            let is_kept = policy.identify(&text).is_ok_and(|name| name.text() == text);
            let is_spacing_mark = decomposition.starts_with("<compat> 0020");
            let is_raised = decomposition.starts_with("<super>");
            tally.compare(code_point, is_kept, is_raised || is_spacing_mark);
        }
    }
    Ok(())
}

/// Each fully-qualified emoji passes unchanged inside a display name.
pub fn emoji(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let policy = Policy::display_name();
    for row in data
        .fields(file)?
        .iter()
        .filter(|row| row[1] == "fully-qualified")
    {
        let emoji = characters(&row[0])?;
        for name in [
            format!("Kim {emoji} Lee"),
            format!("Иван{emoji}{emoji}ов"),
            emoji,
        ] {
            let text = policy.check(&name).map(|name| name.text().to_owned());
            tally.compare(&row[0], text, Ok(name));
        }
    }
    Ok(())
}

/// The ready policies refuse at most one in two hundred of the workloads' names.
pub fn corpus(data: &Data, directory: &str, tally: &mut Tally) -> Result<()> {
    for (kind, policy) in [
        ("username", Policy::username()),
        ("nickname", Policy::display_name()),
    ] {
        let (mut names, mut refused) = (0, 0);
        for entry in fs::read_dir(data.0.join(directory))? {
            let file = entry?.file_name().to_string_lossy().into_owned();
            if file.starts_with(kind) {
                let text = data.text(&format!("{directory}/{file}"))?;
                names += text.lines().count();
                refused += text
                    .lines()
                    .filter(|name| policy.check(name).is_err())
                    .count();
            }
        }
        let is_few = names > 0 && 200 * refused <= names;
        tally.compare(format!("{refused} of {names} under {kind}"), is_few, true);
    }
    Ok(())
}
