//! Look-alike keys, against pairs of names.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, Result, bail};
use precis_core::{DerivedProperty, derived_property};
use precis_policy::{Base, LookAlikes, Name, Policy};
use precis_profiles::{Nickname, Profile, UsernameCaseMapped};
use precis_reference::unicode::nfkc;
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

pub fn look_alike(policy: &Policy, a: &str, b: &str) -> Result<bool> {
    let (a, b) = (policy.identify(a)?, policy.identify(b)?);
    Ok(a.look_alike_keys()
        .iter()
        .any(|key| b.look_alike_keys().contains(key)))
}

/// Whether the ready policies keep anyone from having `b` beside `a`.
fn are_kept_apart(a: &str, b: &str) -> Result<[bool; 2]> {
    let under = |policy: Policy| -> Result<bool> {
        Ok(policy.check(a).is_err() || policy.check(b).is_err() || look_alike(&policy, a, b)?)
    };
    Ok([under(Policy::username())?, under(Policy::display_name())?])
}

/// Pairs that fonts draw alike.
pub fn rendered(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for ([a, b], row) in data.pairs(file)? {
        tally.compare((&row["why"], &a, &b), are_kept_apart(&a, &b)?, [true; 2]);
    }
    Ok(())
}

/// Each sequence that Unicode advises against looks like the one that it advises. Raised
/// letters are left out, since a name has those only as plain ones.
pub fn do_not_emit(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let is_raised = |text: &str, kind: &str| kind == "Precomposed_Form" && nfkc(text) != text;
    for row in data.fields(file)? {
        let [typed, meant, kind] = &row[..] else {
            bail!("a row does not have three fields")
        };
        let (a, b) = (characters(typed)?, characters(meant)?);
        if !is_raised(&a, kind) && !is_raised(&b, kind) {
            tally.compare(typed, are_kept_apart(&a, &b)?, [true; 2]);
        }
    }
    Ok(())
}

/// At most one word in a thousand looks like a different word of its language.
pub fn words(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let words = data.words(file)?;
    for (policy, space) in [(Policy::username(), "_"), (Policy::display_name(), " ")] {
        let names = words.iter().filter_map(|word| {
            Some((
                &word.language,
                policy.identify(&word.text.replace(' ', space)).ok()?,
            ))
        });
        let names: Vec<_> = names.collect();
        let mut spellings: HashMap<_, HashSet<_>> = HashMap::new();
        for (language, name) in &names {
            for key in name.look_alike_keys() {
                spellings
                    .entry((language, key))
                    .or_default()
                    .insert(name.spelling_key());
            }
        }
        let shares_a_key = |(language, name): &&(&String, Name)| {
            name.look_alike_keys()
                .iter()
                .any(|key| spellings[&(language, key)].len() > 1)
        };
        let count = names.iter().filter(shares_a_key).count();
        tally.compare(
            format!("{count} of {}", words.len()),
            !names.is_empty() && 1000 * count <= words.len(),
            true,
        );
    }
    Ok(())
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
