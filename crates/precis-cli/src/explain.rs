//! `precis explain`: shows a person what a profile or a policy does to a string, step by step.

use std::io::{self, Write};
use std::path::Path;

use precis_core::internal::show::{Escaped, is_mark, is_unseen};
use precis_profiles::{
    Change, DerivedProperty, ExplainedCharacter, Explanation, Profile, Step, UsernameCaseMapped,
};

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
        row("Spelling key", name.spelling_key())?;
        name.address()
            .map_or(Ok(()), |address| row("Address", address))?;
        name.look_alike_keys()
            .iter()
            .try_for_each(|key| row("Look-alike key", key))?;
    }
    let verdict = policy.check(input);
    let blamed = verdict.as_ref().err().and_then(|error| error.offset());
    // Leave out the note that only FreeformClass allows a character, since a policy may allow it
    // too.
    let note = |each: &ExplainedCharacter| {
        each.note()
            .filter(|_| each.property() != DerivedProperty::FreePval)
    };
    characters(terminal, &UsernameCaseMapped.explain(input), blamed, note)?;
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
    let explanation = profile.explain(input);
    steps(terminal, input, explanation.steps())?;

    let blamed = result.as_ref().err().and_then(|error| error.offset());
    characters(terminal, &explanation, blamed, ExplainedCharacter::note)?;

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

/// Prints a row for each character of the input, with an arrow at the offset `blamed`.
fn characters(
    terminal: &mut Terminal,
    explanation: &Explanation<'_>,
    blamed: Option<usize>,
    note: impl Fn(&ExplainedCharacter) -> Option<String>,
) -> io::Result<()> {
    writeln!(
        terminal,
        "\n   Byte  Code point  Property             Category"
    )?;
    for each in explanation.characters() {
        let (offset, c) = (each.offset(), each.character());
        let pointer = if blamed == Some(offset) { "->" } else { "" };
        // The character itself comes last on the line, where its width and direction cannot shift
        // the other columns.
        writeln!(
            terminal,
            "{pointer:2}{offset:5}  {:10}  {:19}  {}{}",
            spell(c),
            each.property(),
            each.category(),
            glyph(c)
        )?;
        for line in note(&each).iter().flat_map(|note| wrap(note, 59)) {
            writeln!(terminal, "{:21}{line}", "")?;
        }
    }
    Ok(())
}

/// Prints every step of the first pass, and the steps of later passes that change the string.
fn steps(out: &mut impl Write, input: &str, changes: &[Change]) -> io::Result<()> {
    const STEPS: [(Step, &str); 4] = [
        (Step::Width, "Width mapping"),
        (Step::Additional, "Additional mapping"),
        (Step::Case, "Case mapping"),
        (Step::Normalization, "Normalization"),
    ];
    writeln!(out, "{:20}\"{}\"", "Input", Escaped(input))?;
    for pass in 1..=changes.last().map_or(1, Change::pass) {
        for (step, name) in STEPS {
            let change = changes
                .iter()
                .find(|change| (change.pass(), change.step()) == (pass, step));
            match (change.map(|change| Escaped(change.text())), pass) {
                (Some(text), 1) => writeln!(out, "{name:20}\"{text}\"")?,
                (Some(text), _) => writeln!(out, "{name:20}(pass {pass}) \"{text}\"")?,
                (None, 1) => writeln!(out, "{name:20}no change")?,
                (None, _) => {}
            }
        }
    }
    Ok(())
}

fn glyph(c: char) -> String {
    if is_unseen(c) {
        String::new()
    } else if is_mark(c) {
        format!(" '◌{c}'")
    } else {
        format!(" '{c}'")
    }
}
