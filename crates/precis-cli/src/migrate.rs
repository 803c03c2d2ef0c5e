//! `precis migrate`: each row's key by its id, for a database to load.

use std::borrow::Cow;
use std::io::{self, Write};

use anyhow::{Context, Result, bail, ensure};
use precis_core::show::Escaped;
use precis_policy::Policy;
use rayon::prelude::*;
use same_file::Handle;
use serde::Serialize;

use crate::args::MigrateArgs;
use crate::progress::Progress;
use crate::terminal::{Status, Terminal};
use crate::whole_file::{WholeFile, is_input};
use crate::{files, groups, json, parallel, policies};
use precis_export::Rows;

pub fn run(args: &MigrateArgs, terminal: &mut Terminal) -> Result<()> {
    let policy = policies::load(&args.policy)?;
    let (file, reader) = files::open(&args.file)?;
    ensure!(
        !is_input(Handle::stdout(), &args.file),
        "standard output is the input, {file}"
    );
    let create = |path| WholeFile::create("the look-alike keys", path, &[&args.file, &args.policy]);
    let look_alike_file = args.look_alike_keys.as_deref().map(create).transpose()?;

    let progress = Progress::new();
    let (rows, doubts) = args.export.read(&file, reader, &progress)?;
    if let Some(doubt) = doubts.iter().find(|doubt| doubt.is_about_the_rows()) {
        bail!(
            "{file}: {doubt}. Nothing was written, since a misreading could give a key to the wrong row"
        );
    }
    progress.begin("Comparing", 2);
    check_ids(&rows).context(file.clone())?;
    progress.advance(1);
    let migration = Migration::new(&rows, &policy);
    drop(progress);
    for doubt in &doubts {
        terminal.complain(format_args!("precis: warning: {file}: {doubt}"));
    }

    let [ok, collisions, rejected] =
        [Outcome::Ok, Outcome::Collision, Outcome::Rejected].map(|wanted| {
            migration
                .outcomes
                .iter()
                .filter(|&&outcome| outcome == wanted)
                .count()
        });
    if ok < rows.count() {
        terminal.status = Status::Found;
    }
    // First, so that a closed pipe does not lose it.
    if let Some(file) = look_alike_file {
        if policy.look_alike_keys_of("a").is_empty() {
            terminal.complain(
                "precis: warning: this policy gives no look-alike keys, so their file has no rows",
            );
        }
        file.write(|file| Ok(migration.write_look_alike_keys(file)?))?;
    }
    if args.json {
        parallel::write_each(terminal, 0..rows.count(), |out, row| {
            migration.write_json(out, row)
        })?;
    } else {
        let is_screen = terminal.is_screen;
        let last_column = if args.spelling_keys {
            ",spelling_key"
        } else {
            ""
        };
        writeln!(terminal, "id,name,key,status{last_column}")?;
        parallel::write_each(terminal, 0..rows.count(), |out, row| {
            migration.write_csv(out, row, args.spelling_keys, is_screen)
        })?;
    }
    terminal.remark(format_args!(
        "precis: {ok} ok, {collisions} collision, {rejected} rejected"
    ));
    Ok(())
}

/// An id must name one row. None is printed, in case the column is the wrong one.
fn check_ids(rows: &Rows) -> Result<()> {
    let id = |row| rows.id(row).unwrap_or_default();
    if let Some(row) = (0..rows.count()).find(|&row| id(row).trim().is_empty()) {
        bail!("line {}: the id is empty", rows.line(row));
    }
    let repeats = groups::by_key(rows.count(), |row| (None, id(row)), |id| Some(id.into()));
    match repeats
        .first()
        .map(|group| {
            group
                .rows()
                .map(|row| rows.line(row))
                .take(2)
                .collect::<Vec<_>>()
        })
        .as_deref()
    {
        Some([first, second]) => bail!("line {second}: the id is repeated from line {first}"),
        _ => Ok(()),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Ok,
    /// An earlier row has the key.
    Collision,
    Rejected,
}

impl Outcome {
    fn as_str(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Collision => "collision",
            Self::Rejected => "rejected",
        }
    }
}

struct Migration<'a> {
    rows: &'a Rows,
    policy: &'a Policy,
    outcomes: Vec<Outcome>,
}

impl<'a> Migration<'a> {
    fn new(rows: &'a Rows, policy: &'a Policy) -> Self {
        let outcome = |row| {
            policy
                .key(rows.name(row))
                .map_or(Outcome::Rejected, |_| Outcome::Ok)
        };
        let mut outcomes: Vec<Outcome> = (0..rows.count()).into_par_iter().map(outcome).collect();
        let cells = |row| (rows.scope(row), rows.name(row));
        for group in groups::by_key(rows.count(), cells, |name| policy.key(name).ok()) {
            group
                .rows()
                .skip(1)
                .for_each(|row| outcomes[row] = Outcome::Collision);
        }
        Migration {
            rows,
            policy,
            outcomes,
        }
    }

    fn id(&self, row: usize) -> &'a str {
        self.rows.id(row).unwrap_or_default()
    }

    fn key(&self, row: usize) -> Option<Cow<'a, str>> {
        (self.outcomes[row] == Outcome::Ok).then(|| self.policy.key(self.rows.name(row)).ok())?
    }

    fn write_csv(
        &self,
        out: &mut Vec<u8>,
        row: usize,
        with_spelling_key: bool,
        is_screen: bool,
    ) -> io::Result<()> {
        let key = self.key(row).unwrap_or_default();
        let spelling_key = with_spelling_key.then(|| {
            self.policy
                .spelling_key(self.rows.name(row))
                .unwrap_or_default()
        });
        let cells = [
            self.id(row),
            self.rows.name(row),
            &key,
            self.outcomes[row].as_str(),
        ];
        let cells = cells.into_iter().chain(spelling_key.as_deref());
        match is_screen {
            true => write_record(out, cells.map(|cell| Escaped(cell).to_string())),
            false => write_record(out, cells),
        }
    }

    fn write_json(&self, out: &mut Vec<u8>, row: usize) -> io::Result<()> {
        #[derive(Serialize)]
        struct Record<'a> {
            line: u64,
            id: &'a str,
            name: &'a str,
            key: Option<Cow<'a, str>>,
            status: &'static str,
            look_alike_keys: Vec<&'a str>,
            spelling_key: Option<String>,
        }
        let analysis = self.policy.analyze(self.rows.name(row));
        let record = Record {
            line: self.rows.line(row),
            id: self.id(row),
            name: self.rows.name(row),
            key: self.key(row),
            status: self.outcomes[row].as_str(),
            look_alike_keys: analysis.protecting_keys().collect(),
            spelling_key: self.policy.spelling_key(self.rows.name(row)),
        };
        json::write_line(out, &record)
    }

    fn write_look_alike_keys(&self, file: &mut impl Write) -> io::Result<()> {
        file.write_all(b"id,key\n")?;
        parallel::write_each(file, 0..self.rows.count(), |out, row| {
            self.policy
                .analyze(self.rows.name(row))
                .protecting_keys()
                .try_for_each(|key| write_record(out, [self.id(row), key]))
        })
    }
}

/// An empty cell has no quotes, so that a database loads it as NULL.
fn write_record(out: &mut Vec<u8>, cells: impl IntoIterator<Item: AsRef<str>>) -> io::Result<()> {
    for (column, cell) in cells.into_iter().enumerate() {
        let cell = cell.as_ref();
        if column > 0 {
            out.push(b',');
        }
        // MySQL loads the bare word as a NULL.
        if cell == "NULL"
            || cell
                .bytes()
                .any(|byte| matches!(byte, b'"' | b',' | ..=b' '))
        {
            write!(out, "\"{}\"", cell.replace('"', "\"\""))?;
        } else {
            out.extend_from_slice(cell.as_bytes());
        }
    }
    out.write_all(b"\n")
}
