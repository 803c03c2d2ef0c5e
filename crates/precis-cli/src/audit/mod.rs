//! `precis audit`: what a profile would do to the names that a service already has.
//!
//! `export` reads the names into `names`; `checks` looks at each one and `groups`
//! at all together; `finding` describes what they found, for `human`, `--json`
//! and `report`.

mod checks;
mod difference;
pub mod export;
mod finding;
mod groups;
mod human;
pub mod names;
mod progress;
mod quoting;
mod report;
mod results;

use std::io::Write;

use anyhow::{Result, ensure};
use rayon::prelude::*;

use crate::args::{AuditArgs, ProfileName};
use crate::input::Lines;
use crate::json;
use crate::terminal::{Status, Terminal};
use checks::Checks;
use export::{Column, Layout, Quotes};
use finding::Kind;
use progress::Progress;
use report::Report;
use results::Results;

pub(crate) fn run(args: &AuditArgs, terminal: &mut Terminal) -> Result<()> {
    ensure!(
        args.profile.name != ProfileName::OpaqueString,
        "audit prints the names that it reads, so it refuses OpaqueString, the password profile"
    );
    let lines = Lines::open(&args.file, args.decoding.encoding)?;
    let source = lines.name().to_string();
    // Before the work, so that a bad path is refused at once.
    let report = args
        .report
        .as_deref()
        .map(|path| Report::create(path, &args.file))
        .transpose()?;
    let layout = match &args.column {
        Some(name) => Layout::Column(Column {
            name,
            quotes: if args.no_quotes {
                Quotes::AreText
            } else {
                Quotes::EncloseCells
            },
            header_line: args.header_line,
        }),
        None if args.list => Layout::List,
        None => Layout::ProbablyList,
    };

    let progress = Progress::new();
    let (names, warnings) = export::read(lines, layout, &|count| progress.read(count))?;
    let checks = Checks::new(args);
    let results = Results::new(&names, &checks, &progress);
    drop(progress);

    for warning in warnings {
        terminal.complain(format_args!("precis: warning: {source}: {warning}"));
    }
    if Kind::ALL
        .iter()
        .any(|&kind| kind != Kind::Changed && results.count(kind) > 0)
    {
        terminal.status = Status::Found;
    }
    // First, so that a closed pipe does not lose it.
    if let Some(report) = report {
        report.write(&results)?;
    }
    if args.json {
        write_json(&results, terminal)
    } else {
        Ok(human::write(
            terminal,
            &format!("{source}: {}", args.profile),
            &results,
            args.all,
        )?)
    }
}

/// A batch at a time on all cores, since a table of capitalized names has a finding for each.
fn write_json(results: &Results<'_>, terminal: &mut Terminal) -> Result<()> {
    for kind in Kind::ALL {
        let mut places = results.places(kind).peekable();
        while places.peek().is_some() {
            let batch: Vec<usize> = places.by_ref().take(1 << 15).collect();
            let pieces = batch.par_chunks(1 << 10).map(|places| {
                let mut piece = Vec::new();
                let mut findings = places
                    .iter()
                    .filter_map(|&place| results.finding(kind, place));
                findings
                    .try_for_each(|finding| json::write_line(&mut piece, &finding))
                    .map(|()| piece)
            });
            for piece in pieces.collect::<Vec<_>>() {
                terminal.write_all(&piece?)?;
            }
        }
    }
    Ok(json::write_line(terminal, &results.summary())?)
}
