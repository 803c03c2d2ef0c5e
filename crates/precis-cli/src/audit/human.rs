//! The report for a person at a terminal of 80 columns.
//!
//! A name comes last on its line, so that neither its width nor its direction
//! can disturb the rest.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::difference::first_difference;
use super::finding::{Detail, Finding, Kind};
use super::quoting::{plainly, quoted};
use super::results::Results;
use crate::terminal::Terminal;

const WIDTH: usize = 80;
const FINDINGS_SHOWN: usize = 10;
const ROWS_SHOWN: usize = 6;

pub fn write(
    terminal: &mut Terminal,
    title: &str,
    results: &Results<'_>,
    all: bool,
) -> io::Result<()> {
    let summary = results.summary();
    let mut page = Page {
        colour: terminal.wants_colour(),
        out: terminal,
        all,
    };
    page.wrapped(0, title)?;
    writeln!(page.out, "\n  {:24}{:>10}", "names read", summary.names)?;
    let counts = || Kind::ALL.into_iter().zip(summary.counts);
    for (kind, count) in counts().filter(|&(kind, _)| results.checks.looks_for(kind)) {
        let style = page.style(if count > 0 {
            severity(kind)
        } else {
            Style::new()
        });
        writeln!(
            page.out,
            "  {style}{:24}{count:>10}{style:#}",
            words(kind).0
        )?;
    }
    for (kind, count) in counts().filter(|&(_, count)| count > 0) {
        let (style, (heading, meaning)) = (page.style(severity(kind).bold()), words(kind));
        writeln!(
            page.out,
            "\n{style}{} ({count}){style:#}: {meaning}",
            heading.to_uppercase()
        )?;
        let shown = page.limit(FINDINGS_SHOWN);
        results
            .findings(kind)
            .take(shown)
            .try_for_each(|finding| page.finding(&finding))?;
        page.more(2, count.saturating_sub(shown), "")?;
    }
    Ok(())
}

/// A heading, and what it means.
fn words(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Collision => ("collisions", "different rows that would be one name"),
        Kind::Rejected => ("rejected", "names that could no longer be used"),
        Kind::LookAlike => (
            "look-alikes",
            "different names that can pass for each other",
        ),
        Kind::Blank => ("blank", "names that show nothing"),
        Kind::MixedScript => ("mixed script", "names that combine alphabets"),
        Kind::ScriptNotAllowed => ("script not allowed", "names outside --scripts"),
        Kind::DiffersFromStringprep => (
            "differs from stringprep",
            "names with another result than before",
        ),
        Kind::Changed => (
            "changed",
            "valid names that would be stored in another form",
        ),
    }
}

fn severity(kind: Kind) -> Style {
    match kind {
        Kind::Collision | Kind::Rejected => AnsiColor::Red.on_default(),
        Kind::Changed => AnsiColor::Cyan.on_default(),
        _ => AnsiColor::Yellow.on_default(),
    }
}

struct Page<'a> {
    out: &'a mut Terminal,
    colour: bool,
    all: bool,
}

impl Page<'_> {
    fn style(&self, style: Style) -> Style {
        if self.colour { style } else { Style::new() }
    }

    fn limit(&self, usual: usize) -> usize {
        if self.all { usize::MAX } else { usual }
    }

    fn finding(&mut self, finding: &Finding<'_>) -> io::Result<()> {
        match finding {
            Finding::Single {
                line,
                name,
                detail: detail @ Detail::Changed { output },
                ..
            } => {
                self.row_beside(2, *line, name, output)?;
                self.wrapped(6, &detail.describe(plainly))
            }
            Finding::Single {
                line, name, detail, ..
            } => {
                self.row(2, *line, name, detail.offset())?;
                self.wrapped(6, &detail.describe(plainly))
            }
            Finding::Group {
                finding,
                key,
                lines,
                names,
            } => {
                let (what, model) = match finding {
                    Kind::Collision => ("become", key.as_str()),
                    // Of two names that look the same, the ASCII one is likelier the original.
                    _ => (
                        "look like",
                        *names
                            .iter()
                            .find(|name| name.is_ascii())
                            .unwrap_or(&names[0]),
                    ),
                };
                writeln!(self.out, "  {} rows {what} {}", lines.len(), plainly(model))?;
                let shown = self.limit(ROWS_SHOWN);
                for (&line, name) in lines.iter().zip(names).take(shown) {
                    self.row_beside(4, line, name, model)?;
                }
                self.more(4, lines.len().saturating_sub(shown), " rows")
            }
        }
    }

    fn row(
        &mut self,
        indent: usize,
        line: u64,
        name: &str,
        marked: Option<usize>,
    ) -> io::Result<()> {
        let name = quoted(name, marked, self.style(Style::new().invert()));
        writeln!(self.out, "{:indent$}line {line}: {name}", "")
    }

    /// A row, and where it first differs from `model` in a way that the eye may miss.
    fn row_beside(&mut self, indent: usize, line: u64, name: &str, model: &str) -> io::Result<()> {
        let difference = first_difference(name, model);
        let marked = difference.as_ref().map(|difference| difference.offset);
        self.row(indent, line, name, marked)?;
        difference.map_or(Ok(()), |difference| {
            self.wrapped(indent + 4, &difference.to_string())
        })
    }

    fn more(&mut self, indent: usize, hidden: usize, what: &str) -> io::Result<()> {
        match hidden {
            0 => Ok(()),
            _ => writeln!(
                self.out,
                "{:indent$}... and {hidden} more{what}; --all shows them",
                ""
            ),
        }
    }

    fn wrapped(&mut self, indent: usize, text: &str) -> io::Result<()> {
        let lines = textwrap::wrap(text, WIDTH - indent);
        lines
            .iter()
            .try_for_each(|line| writeln!(self.out, "{:indent$}{line}", ""))
    }
}
