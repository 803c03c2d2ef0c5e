//! The commands that give one line of output for each string.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use precis_core::show::Escaped;
use precis_core::{DerivedProperty, derived_property};
use serde::Serialize;

use crate::args::Batch;
use crate::input::{LineFault, Lines};
use crate::json;
use crate::refusal::Refusal;
use crate::terminal::{Status, Terminal};

type Outcome<'a> = Result<Cow<'a, str>, Refusal>;

pub fn run(
    batch: &Batch,
    terminal: &mut Terminal,
    operation: impl Fn(&str) -> Outcome<'_>,
) -> Result<()> {
    let answer = |terminal: &mut Terminal, line: u64, text: Result<&str, Refusal>| match text
        .and_then(|text| {
            if batch.json_input {
                unquote(text)
            } else {
                Ok(text.into())
            }
        }) {
        Ok(text) => print(terminal, batch.json, line, operation(&text)),
        Err(refusal) => print(terminal, batch.json, line, Err(refusal)),
    };
    if !batch.strings.is_empty() {
        for (line, argument) in (1..).zip(&batch.strings) {
            let malformed = || Refusal::new("malformed", "the argument is not valid UTF-8");
            answer(terminal, line, argument.to_str().ok_or_else(malformed))?;
        }
        return Ok(());
    }
    let path = batch.file.as_deref().unwrap_or(Path::new("-"));
    let mut lines = Lines::open(path, batch.decoding.encoding)?;
    while let Some(line) = lines.next_line()? {
        answer(terminal, line.number, line.text.map_err(LineFault::into))?;
        // Whoever writes the next line may be waiting for this answer first.
        if lines.would_wait() {
            terminal.flush()?;
        }
    }
    Ok(())
}

fn unquote(line: &str) -> Outcome<'_> {
    if line.is_empty() {
        return Err(Refusal::new("empty", "the line is empty"));
    }
    // The parser's own message can quote the line, which may be a password.
    serde_json::from_str(line).map(Cow::Owned).map_err(|error| {
        Refusal::new(
            "malformed",
            format_args!(
                "the line is not a JSON string (column {})",
                error.column().max(1)
            ),
        )
    })
}

#[derive(Serialize)]
struct Answer<'a> {
    line: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a Refusal>,
}

fn print(
    terminal: &mut Terminal,
    as_json: bool,
    line: u64,
    outcome: Outcome<'_>,
) -> io::Result<()> {
    if outcome.is_err() {
        terminal.status = Status::Found;
    }
    if as_json {
        let answer = Answer {
            line,
            output: outcome.as_deref().ok(),
            error: outcome.as_ref().err(),
        };
        return json::write_line(terminal, &answer);
    }
    match outcome {
        Ok(text) if needs_escaping(&text, terminal.is_screen) => {
            write!(terminal, "{}", Escaped(&text))?
        }
        Ok(text) => terminal.write_all(text.as_bytes())?,
        Err(refusal) => terminal.complain(format_args!("line {line}: {}", refusal.message)),
    }
    terminal.write_all(b"\n")
}

/// Results are data, and go out as they are. But a lax rule file can pass a
/// label that would break the line, or rearrange a screen.
fn needs_escaping(result: &str, is_screen: bool) -> bool {
    memchr::memchr2(b'\n', b'\r', result.as_bytes()).is_some()
        || is_screen && result.contains(|c| derived_property(c) == DerivedProperty::Disallowed)
}
