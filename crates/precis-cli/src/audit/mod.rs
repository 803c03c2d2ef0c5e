//! `precis audit`: what a profile or a policy would do to the names that a service already has.
//!
//! The modules `verdict` and `checks` examine one name at a time, and `results` compares the names
//! with each other. `finding` describes what they found. `human` prints that for a terminal, and
//! `report` writes it for a spreadsheet.

mod checks;
mod difference;
mod finding;
mod human;
mod quoting;
mod report;
mod results;
mod verdict;

use std::path::Path;

use anyhow::Result;

use crate::args::{AuditArgs, ProfileName};
use crate::groups::Hasher;
use crate::policies::Hint;
use crate::progress::Progress;
use crate::terminal::{Status, Terminal, shown};
use crate::whole_file::WholeFile;
use crate::{export, files, json, parallel};
use checks::Checks;
use finding::Kind;
use results::{Checked, Results};

pub fn run(args: &AuditArgs, terminal: &mut Terminal) -> Result<()> {
    let checks = Checks::new(args)?;
    let (file, reader) = files::open(&args.file)?;
    // Check the report's path first, so that a mistake in it does not waste a long audit.
    let inputs: Vec<&Path> = [&args.file]
        .into_iter()
        .chain(&args.rules.policy)
        .map(|path| path.as_path())
        .collect();
    let report = args
        .report
        .as_deref()
        .map(|path| WholeFile::prepare("the report", path, &inputs))
        .transpose()?;

    let progress = Progress::new();
    let hasher = Hasher::default();
    let check = |block: &_| Checked::new(block, &checks, &hasher);
    let (rows, doubts, blocks) = export::read(&file, reader, &args.export, &progress, check)?;
    let results = Results::new(&rows, &checks, hasher, blocks, &progress);
    drop(progress);

    for doubt in &doubts {
        terminal.complain(format_args!("precis: warning: {file}: {doubt}"));
    }
    if args.rules.policy.is_none() {
        // Suggest the `display-name` policy only in an audit of nicknames, and the other policies
        // only in an audit of usernames.
        let is_nickname = args.rules.profile.name == ProfileName::Nickname;
        let hint = Hint::new(&args.rules.profile, |policy| {
            (policy == "display-name") == is_nickname
        });
        let found = results
            .places(Kind::Rejected)
            .find_map(|row| hint.for_refused(rows.name(row)));
        found.into_iter().for_each(|hint| terminal.complain(hint));
    }
    if Kind::ALL
        .iter()
        .any(|&kind| kind != Kind::Changed && results.count(kind) > 0)
    {
        terminal.status = Status::Found;
    }
    // Write the report file before printing, since a closed pipe would end the run.
    if let Some(report) = report {
        report.write(|file| report::write(file, &results, args.export.id.is_some()))?;
    }
    if args.json {
        return write_json(&results, terminal);
    }
    let title = match &args.rules.policy {
        Some(policy) => format!("{file}: the policy {}", shown(policy)),
        None => format!("{file}: {}", args.rules.profile),
    };
    Ok(human::write(
        terminal,
        &title,
        &results,
        args.all,
        doubts.iter().any(|doubt| doubt.is_serious()),
    )?)
}

fn write_json(results: &Results<'_>, terminal: &mut Terminal) -> Result<()> {
    for kind in Kind::ALL {
        parallel::write_each(terminal, results.places(kind), |out, place| {
            results
                .finding(kind, place)
                .map_or(Ok(()), |finding| json::write_line(out, &finding))
        })?;
    }
    Ok(json::write_line(terminal, &results.summary())?)
}
