//! The commands that give one line of output for each string.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use precis_core::internal::show::Escaped;
use precis_core::{DerivedProperty, derived_property};
use precis_policy::Name;
use serde::Serialize;

use crate::args::Batch;
use crate::json;
use crate::policies::Hint;
use crate::refusal::Refusal;
use crate::terminal::{Status, Terminal};
use precis_export::LineError;

type Verdict<'a> = Result<Cow<'a, str>, Refusal>;

/// The output for a string that is accepted.
#[derive(Serialize)]
pub struct Accepted<'a> {
    output: Cow<'a, str>,
    #[serde(flatten)]
    stored: Option<Stored>,
}

/// The keys and the address that a service stores beside a name's text.
#[derive(Serialize)]
struct Stored {
    key: String,
    look_alike_keys: Vec<String>,
    spelling_key: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    address: Option<String>,
}

impl<'a> From<Cow<'a, str>> for Accepted<'a> {
    fn from(output: Cow<'a, str>) -> Self {
        Accepted {
            output,
            stored: None,
        }
    }
}

impl From<Name> for Accepted<'_> {
    fn from(name: Name) -> Self {
        Accepted {
            output: name.text().to_owned().into(),
            stored: Some(Stored {
                key: name.key().into(),
                look_alike_keys: name.look_alike_keys().into(),
                spelling_key: name.spelling_key().into(),
                address: name.address().map(String::from),
            }),
        }
    }
}

pub fn run(
    batch: &Batch,
    terminal: &mut Terminal,
    operation: impl Fn(&str) -> Verdict<'_>,
) -> Result<()> {
    run_with_hint(batch, terminal, &Hint::default(), |text| {
        Ok(operation(text)?.into())
    })
}

pub fn run_with_hint(
    batch: &Batch,
    terminal: &mut Terminal,
    hint: &Hint,
    operation: impl Fn(&str) -> Result<Accepted<'_>, Refusal>,
) -> Result<()> {
    let answer = |terminal: &mut Terminal, line: u64, text: Result<&str, Refusal>| {
        let text = match text {
            Ok(text) if batch.json_input => unquote(text),
            text => text.map(Cow::Borrowed),
        };
        let text = match text {
            Ok(text) => text,
            Err(refusal) => return print(terminal, batch.json, line, Err(refusal)),
        };
        let verdict = operation(&text);
        let hint = verdict.is_err().then(|| hint.for_refused(&text)).flatten();
        print(terminal, batch.json, line, verdict)?;
        hint.into_iter().for_each(|hint| terminal.complain(hint));
        Ok(())
    };
    if !batch.strings.is_empty() {
        for (line, argument) in (1..).zip(&batch.strings) {
            let malformed = || Refusal::new("malformed", "the argument is not valid UTF-8");
            answer(terminal, line, argument.to_str().ok_or_else(malformed))?;
        }
        return Ok(());
    }
    let path = batch.file.as_deref().unwrap_or(Path::new("-"));
    let mut lines = crate::files::lines(path, batch.decoding.encoding)?;
    while let Some(line) = lines.next_line()? {
        answer(terminal, line.number, line.text.map_err(LineError::into))?;
        // Flush before waiting for input. The program that writes our input may be waiting for this
        // answer.
        if lines.would_wait() {
            terminal.flush()?;
        }
    }
    Ok(())
}

fn unquote(line: &str) -> Verdict<'_> {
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
    #[serde(flatten)]
    accepted: Option<&'a Accepted<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a Refusal>,
}

fn print(
    terminal: &mut Terminal,
    as_json: bool,
    line: u64,
    verdict: Result<Accepted<'_>, Refusal>,
) -> io::Result<()> {
    if verdict.is_err() {
        terminal.status = Status::Found;
    }
    if as_json {
        let answer = Answer {
            line,
            accepted: verdict.as_ref().ok(),
            error: verdict.as_ref().err(),
        };
        return json::write_line(terminal, &answer);
    }
    match verdict.map(|accepted| accepted.output) {
        Ok(text) if needs_escaping(&text, terminal.is_screen) => {
            write!(terminal, "{}", Escaped(&text))?
        }
        Ok(text) => terminal.write_all(text.as_bytes())?,
        Err(refusal) => terminal.complain(format_args!("line {line}: {}", refusal.advice())),
    }
    terminal.write_all(b"\n")
}

/// Whether a result must be escaped. Results are data, so they are normally printed unchanged. But
/// a permissive rule file can accept a label with a line break, or with controls that disturb a
/// terminal.
fn needs_escaping(result: &str, is_screen: bool) -> bool {
    // These invisible characters are harmless, and a display name may hold them. They only change
    // the shape or the length of the letter before them.
    let only_shapes = |c| matches!(c, '\u{640}' | '\u{180B}'..='\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0020}'..='\u{E01EF}');
    let is_disallowed = |c| derived_property(c) == DerivedProperty::Disallowed && !only_shapes(c);
    memchr::memchr2(b'\n', b'\r', result.as_bytes()).is_some()
        || is_screen && result.contains(is_disallowed)
}
