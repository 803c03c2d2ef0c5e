//! `precis explain`: a string's way through a profile or a policy, for a person to read.

use std::io::{self, Write};
use std::path::Path;

use precis_context::ContextRule;
use precis_core::facts::{Facts, facts};
use precis_core::mappings::width;
use precis_core::show::{Character, Escaped, is_unseen};
use precis_core::{Category, DerivedProperty, UnicodeVersion, age, category, derived_property};
use precis_profiles::Profile;
use precis_profiles::internal::{Step, Trace, trace};

use crate::args::ProfileArgs;
use crate::policies::{self, Hint};
use crate::refusal::{Refusal, spell};
use crate::terminal::{Status, Terminal, wrap};

pub fn under_policy(name: &Path, input: &str, terminal: &mut Terminal) -> anyhow::Result<()> {
    let policy = policies::load(name)?;
    let mut row = |label: &str, text: &str| writeln!(terminal, "{label:20}\"{}\"", Escaped(text));
    row("Policy", &name.to_string_lossy())?;
    row("Input", input)?;
    if let Ok(name) = policy.identify(input) {
        row("Text", name.text())?;
        row("Key", name.key())?;
        name.address()
            .map_or(Ok(()), |address| row("Address", address))?;
        name.look_alike_keys()
            .iter()
            .try_for_each(|key| row("Look-alike key", key))?;
    }
    let verdict = policy.check(input);
    characters(
        terminal,
        input,
        verdict.as_ref().err().and_then(|error| error.offset()),
        None,
    )?;
    match verdict {
        Ok(name) => writeln!(terminal, "\nAccepted: \"{}\"", Escaped(name.text()))?,
        Err(error) => {
            terminal.status = Status::Found;
            let verdict = match policy.key(input) {
                Ok(_) => "Not admitted, although an existing account could log in",
                Err(_) => "Rejected",
            };
            let advice = Refusal::from(error).advice();
            writeln!(
                terminal,
                "\n{}",
                wrap(&format!("{verdict}: {advice}"), 80).join("\n")
            )?;
        }
    }
    Ok(())
}

pub fn under_profile(args: &ProfileArgs, input: &str, terminal: &mut Terminal) -> io::Result<()> {
    let profile = args.build();
    let result = profile.enforce_with_key(input);
    if result.is_err() {
        terminal.status = Status::Found;
        if let Some(hint) = Hint::new(args, |_| true).for_refused(input) {
            terminal.complain(hint);
        }
    }
    writeln!(terminal, "{:20}{args}", "Profile")?;
    steps(terminal, input, trace(&profile, input))?;

    let blamed = result.as_ref().err().and_then(|error| error.offset());
    characters(terminal, input, blamed, args.repertoire.unicode)?;

    match result {
        Ok((enforced, key)) => {
            writeln!(terminal, "\nAccepted: \"{}\"", Escaped(&enforced))?;
            key.map_or(Ok(()), |key| {
                writeln!(terminal, "Compared as: \"{}\"", Escaped(&key))
            })
        }
        Err(error) => {
            let stage = if profile.enforce(input).is_ok() {
                " once lowercased for comparison"
            } else {
                ""
            };
            writeln!(
                terminal,
                "\n{}",
                wrap(&format!("Rejected{stage}: {error}"), 80).join("\n")
            )
        }
    }
}

/// A row for each character, with an arrow at the one that is `blamed`.
fn characters(
    terminal: &mut Terminal,
    input: &str,
    blamed: Option<usize>,
    repertoire: Option<UnicodeVersion>,
) -> io::Result<()> {
    writeln!(
        terminal,
        "\n   Byte  Code point  Property             Category"
    )?;
    for (offset, c) in input.char_indices() {
        let pointer = if blamed == Some(offset) { "->" } else { "" };
        let (property, category, reason) = classify(c, repertoire);
        // The glyph comes last, where its width and direction can upset nothing.
        writeln!(
            terminal,
            "{pointer:2}{offset:5}  {:10}  {property:19}  {category}{}",
            spell(c),
            glyph(c)
        )?;
        if property != DerivedProperty::Pvalid {
            for line in wrap(&reason, 59) {
                writeln!(terminal, "{:21}{line}", "")?;
            }
        }
    }
    Ok(())
}

/// Every step of the first pass, and those of later passes that change something.
fn steps(out: &mut impl Write, input: &str, trace: Trace) -> io::Result<()> {
    let name = |step| match step {
        Step::Composition => "Composition",
        Step::Width => "Width mapping",
        Step::Additional => "Additional mapping",
        Step::Case => "Case mapping",
        _ => "Normalization",
    };
    writeln!(out, "{:20}\"{}\"", "Input", Escaped(input))?;
    let mut trace = trace.into_iter().peekable();
    let mut current = input.to_string();
    for pass in 1.. {
        for step in Step::PASS {
            match trace
                .next_if(|(ran, _)| *ran == step)
                .filter(|(_, text)| *text != current)
            {
                Some((_, text)) => {
                    let again = if pass > 1 {
                        format!("(pass {pass}) ")
                    } else {
                        String::new()
                    };
                    writeln!(out, "{:20}{again}\"{}\"", name(step), Escaped(&text))?;
                    current = text;
                }
                None if pass == 1 => writeln!(out, "{:20}no change", name(step))?,
                None => {}
            }
        }
        if trace.peek().is_none() {
            break;
        }
    }
    Ok(())
}

/// The property, the category behind it, and what that means.
fn classify(c: char, repertoire: Option<UnicodeVersion>) -> (DerivedProperty, Category, String) {
    if let Some(age) = age(c).filter(|&age| repertoire.is_some_and(|limit| age > limit)) {
        return (
            DerivedProperty::Unassigned,
            Category::Unassigned,
            format!("new in Unicode {age}"),
        );
    }
    let (property, category) = (derived_property(c), category(c));
    let reason = match (ContextRule::of(c), property) {
        (Some(rule), _) => rule.to_string(),
        (None, DerivedProperty::FreePval) if facts(c).any(Facts::WIDTH_VARIANT) => {
            format!("a wide or narrow form of {}", Character(width(c)))
        }
        (None, DerivedProperty::FreePval) => {
            format!("{}: for passwords and nicknames only", category.noun())
        }
        (None, _) => category.noun().into(),
    };
    (property, category, reason)
}

fn glyph(c: char) -> String {
    if is_unseen(c) {
        String::new()
    } else if facts(c).any(Facts::MARK) {
        format!(" '◌{c}'")
    } else {
        format!(" '{c}'")
    }
}
