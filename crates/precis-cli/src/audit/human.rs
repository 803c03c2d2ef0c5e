//! The report for a person at a terminal of 80 columns.
//!
//! A name comes last on its line, so that neither its width nor its direction
//! can disturb the rest.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use textwrap::core::display_width;

use super::difference::first_difference;
use super::finding::{Detail, Finding, Kind, Members, Row, Summary};
use super::quoting::{plainly, quoted};
use super::results::Results;
use crate::terminal::{Terminal, excerpt, wrap};

const WIDTH: usize = 80;
const FINDINGS_SHOWN: usize = 10;
const ROWS_SHOWN: usize = 6;

pub fn write(
    terminal: &mut Terminal,
    title: &str,
    results: &Results<'_>,
    all: bool,
    has_doubts: bool,
) -> io::Result<()> {
    let summary = results.summary();
    let mut page = Page {
        colour: terminal.wants_colour(),
        out: terminal,
        all,
    };
    page.wrapped(0, title)?;
    writeln!(page.out, "\n  {:24}{:>10}", "names read", summary.names)?;
    let counts = || summary.counts.iter().copied();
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
    writeln!(page.out)?;
    conclusion(&summary, has_doubts)
        .iter()
        .try_for_each(|sentence| page.wrapped(0, sentence))
}

/// The conclusion and the next step. They come last, so that they stay on the screen.
fn conclusion(summary: &Summary, has_doubts: bool) -> [String; 2] {
    let tally = |is_wanted: fn(Kind) -> bool| {
        let found = summary
            .counts
            .iter()
            .filter(|&&(kind, count)| count > 0 && is_wanted(kind));
        found
            .map(|&(kind, count)| format!("{} {count}", words(kind).0))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let keyless = tally(|kind| matches!(kind, Kind::Collision | Kind::Rejected));
    let to_review = tally(|kind| !matches!(kind, Kind::Collision | Kind::Rejected | Kind::Changed));
    let (conclusion, next) = if has_doubts {
        (
            "the file may have been misread".into(),
            "see to the warning above, and audit again",
        )
    } else if !keyless.is_empty() {
        (
            format!("some accounts would get no key ({keyless})"),
            "rename them, or let them log in by your old look-up; then run `precis migrate`. \
             docs/migrating.md shows how",
        )
    } else if !to_review.is_empty() {
        (
            format!("every account gets a key, but some names need a look ({to_review})"),
            "review them, then run `precis migrate` to write the keys",
        )
    } else {
        (
            "every account gets a key of its own".into(),
            "run `precis migrate` to write the keys",
        )
    };
    [format!("Verdict: {conclusion}."), format!("Next: {next}.")]
}

/// The heading for a kind of finding, and a sentence that explains it.
fn words(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Collision => ("collisions", "different rows that would be one name"),
        Kind::Rejected => ("rejected", "names that have no key"),
        Kind::LookAlike => (
            "look-alikes",
            "different names that can pass for each other",
        ),
        Kind::Blank => ("blank", "names that show nothing"),
        Kind::MixedScript => ("mixed script", "names that combine alphabets"),
        Kind::ScriptNotAllowed => ("script not allowed", "names outside the allowed scripts"),
        Kind::NotAdmitted => (
            "not admitted",
            "names that keep working, but that a newcomer could not take",
        ),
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
            Finding::Single { row, detail, .. } => {
                match detail {
                    Detail::Changed { output } => self.row_beside(2, row, output)?,
                    _ => self.row(2, row, detail.offset())?,
                }
                self.wrapped(6, &detail.describe(plainly))
            }
            Finding::Group {
                finding,
                key,
                rows: Members(rows),
            } => {
                let (what, model) = match finding {
                    Kind::Collision => ("become", key.as_str()),
                    // Of two names that look the same, the ASCII one is likelier the original.
                    _ => (
                        "look like",
                        rows.iter()
                            .find(|row| row.name.is_ascii())
                            .unwrap_or(&rows[0])
                            .name,
                    ),
                };
                writeln!(self.out, "  {} rows {what} {}", rows.len(), plainly(model))?;
                let shown = self.limit(ROWS_SHOWN);
                rows.iter()
                    .take(shown)
                    .try_for_each(|row| self.row_beside(4, row, model))?;
                self.more(4, rows.len().saturating_sub(shown), " rows")
            }
        }
    }

    fn row(&mut self, indent: usize, row: &Row<'_>, marked: Option<usize>) -> io::Result<()> {
        let name = quoted(row.name, marked, self.style(Style::new().invert()));
        let id = row
            .id
            .map_or(String::new(), |id| format!(", id {}", excerpt(id)));
        let place = format!("{:indent$}{}{id}:", "", row.place);
        match row.id {
            Some(_) if display_width(&place) + display_width(&name) >= WIDTH => {
                writeln!(self.out, "{place}\n{:indent$}  {name}", "")
            }
            _ => writeln!(self.out, "{place} {name}"),
        }
    }

    /// Prints a row, and says where its name first differs from `model` if that is hard to see.
    fn row_beside(&mut self, indent: usize, row: &Row<'_>, model: &str) -> io::Result<()> {
        let difference = first_difference(row.name, model);
        self.row(
            indent,
            row,
            difference.as_ref().map(|difference| difference.offset),
        )?;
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
        let lines = wrap(text, WIDTH - indent);
        lines
            .iter()
            .try_for_each(|line| writeln!(self.out, "{:indent$}{line}", ""))
    }
}
