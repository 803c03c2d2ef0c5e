//! Domains, XMPP addresses and the draft rule file.

use anyhow::{Context, Result};
use precis_core::{IdnaProperty, idna_property};
use precis_idna::{to_ascii, to_unicode};
use precis_jid::Jid;
use precis_rules::RuleFile;

use crate::data::{Data, characters, field};
use crate::tally::Tally;

fn compare_forms(input: &str, expected: [Option<&str>; 2], tally: &mut Tally) {
    tally.compare(
        input,
        [
            to_ascii(input).as_deref().ok(),
            to_unicode(input).as_deref().ok(),
        ],
        expected,
    );
}

pub fn vectors(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for (input, row) in data.vectors(file)? {
        compare_forms(
            &input,
            [field(&row, "to_ascii")?, field(&row, "to_unicode")?],
            tally,
        );
    }
    Ok(())
}

/// The rows of UTS #46's test that strict IDNA2008 decides: those that need no
/// mapping, less the valid ones that hold a character which only UTS #46 allows outright.
pub fn uts46(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for row in data.fields(file)? {
        let [source, unicode, unicode_status, ascii, ascii_status] =
            row.first_chunk().context("a row is too short")?;
        // A blank field repeats an earlier one.
        let or =
            |field: &str, earlier: &str| if field.is_empty() { earlier } else { field }.to_string();
        let unicode = or(unicode, source);
        let ascii = or(ascii, &unicode);
        let is_valid = matches!(&*or(ascii_status, unicode_status), "" | "[]");
        let (Some(source), Some(unicode), Some(ascii)) =
            (unescape(source), unescape(&unicode), unescape(&ascii))
        else {
            continue;
        };
        let is_lenient = |c| {
            c != '.'
                && matches!(
                    idna_property(c),
                    IdnaProperty::Disallowed | IdnaProperty::ContextO
                )
        };
        let needs_mapping = source != unicode && source != ascii;
        if !(needs_mapping
            || source.is_empty()
            || source.ends_with('.')
            || is_valid && unicode.contains(is_lenient))
        {
            compare_forms(
                &source,
                [&ascii, &unicode].map(|form| is_valid.then_some(form.as_str())),
                tally,
            );
        }
    }
    Ok(())
}

/// `None` for a lone surrogate.
fn unescape(field: &str) -> Option<String> {
    let mut pieces = field.trim_matches('"').split(r"\u");
    let mut text = pieces.next()?.to_string();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(4)?;
        text.extend([characters(digits).ok()?.as_str(), rest]);
    }
    Some(text)
}

pub fn addresses(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    for (input, row) in data.vectors(file)? {
        tally.compare(
            &input,
            input.parse::<Jid>().as_ref().ok().map(Jid::as_str),
            field(&row, "output")?,
        );
    }
    Ok(())
}

pub fn draft_rules(data: &Data, file: &str, tally: &mut Tally) -> Result<()> {
    let draft = data.text("public/idna-context-rules-draft.txt")?;
    let vectors = data.vectors(file)?;
    anyhow::ensure!(!vectors.is_empty(), "the set is empty");
    tally.compare(
        "the draft's own mistake",
        draft.parse::<RuleFile>().err().map(|error| error.line()),
        Some(95),
    );
    let rules: RuleFile = draft
        .replace("$IgnorableProperties", "$Ignorable")
        .parse()?;
    for (input, row) in vectors {
        tally.compare(
            &input,
            Some(rules.check(&input).is_ok()),
            row["valid"].as_bool(),
        );
    }
    Ok(())
}
