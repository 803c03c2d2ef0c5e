//! `precis migrate`: prints each row's id and key, for a database to load.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Write};

use anyhow::{Context, Result, bail, ensure};
use precis_core::internal::show::Escaped;
use precis_export::{Block, Columns, Doubt, Place, Rows, write_record};
use precis_policy::{Analysis, Policy};
use same_file::Handle;
use serde::Serialize;

use crate::args::MigrateArgs;
use crate::groups::{self, Entry, Group, Hasher};
use crate::progress::Progress;
use crate::terminal::{Status, Terminal};
use crate::whole_file::{WholeFile, is_same_file};
use crate::{export, files, json, parallel, policies};

pub fn run(args: &MigrateArgs, terminal: &mut Terminal) -> Result<()> {
    let policy = policies::load(&args.policy)?;
    let (file, reader) = files::open(&args.file)?;
    ensure!(
        !is_same_file(Handle::stdout(), &args.file),
        "standard output is the input, {file}"
    );
    let prepare =
        |path| WholeFile::prepare("the look-alike keys", path, &[&args.file, &args.policy]);
    let look_alike_file = args.look_alike_keys.as_deref().map(prepare).transpose()?;

    let progress = Progress::new();
    let hasher = Hasher::default();
    let hash = |block: &_| ids_and_keys(block, &policy, &hasher);
    let (rows, doubts, blocks) = export::read(&file, reader, &args.export, &progress, hash)?;
    let (ids, keys): (Vec<_>, Vec<_>) = blocks.into_iter().unzip();
    if let Some(doubt) = doubts.iter().find(|doubt| doubt.is_serious()) {
        let harm = match doubt {
            Doubt::Altered(_) => "altered text would match nothing in your table",
            _ => "a misreading could give a key to the wrong row",
        };
        bail!("{file}: {doubt}. Nothing was written, since {harm}");
    }
    progress.begin("Comparing", 1);
    let (ids, statuses) = rayon::join(
        || check_ids(&rows, ids, &hasher),
        || statuses(&rows, &policy, keys, &hasher),
    );
    ids.context(file.clone())?;
    drop(progress);
    for doubt in &doubts {
        terminal.complain(format_args!("precis: warning: {file}: {doubt}"));
    }

    let count = |wanted| statuses.iter().filter(|&&each| each == wanted).count();
    let [ok, collisions, rejected] =
        [RowStatus::Ok, RowStatus::Collision, RowStatus::Rejected].map(count);
    if ok < rows.count() {
        terminal.status = Status::Found;
    }
    let migration = Migration {
        args,
        is_screen: terminal.is_screen,
        rows: &rows,
        policy: &policy,
        statuses,
    };
    match look_alike_file {
        Some(file) => {
            if policy.look_alike_keys_of("a").is_empty() {
                terminal.complain(
                    "precis: warning: this policy gives no look-alike keys, so their file has no rows",
                );
            }
            // If standard output is closed, go on writing the file of look-alike keys, and report
            // the error once that file is complete.
            let mut printed = Ok(());
            file.write(|file| {
                let print = |bytes: &[u8]| {
                    if printed.is_ok() {
                        printed = terminal.write_all(bytes);
                    }
                };
                Ok(migration.write_both(print, file)?)
            })?;
            printed?;
        }
        None => migration.write(terminal)?,
    }
    terminal.remark(format_args!(
        "precis: {ok} ok, {collisions} collision, {rejected} rejected"
    ));
    Ok(())
}

fn ids_and_keys(block: &Block, policy: &Policy, hasher: &Hasher) -> (Vec<Entry>, Vec<Entry>) {
    let id =
        |(row, cells): (_, Columns<&str>)| hasher.entry(None, cells.id.unwrap_or_default(), row);
    let key = |(row, cells): (_, Columns<&str>)| {
        Some(hasher.entry(cells.scope, &policy.key(cells.name).ok()?, row))
    };
    (
        block.rows().map(id).collect(),
        block.rows().filter_map(key).collect(),
    )
}

/// Fails if an id is empty or repeated. The message does not quote the id, because a wrongly chosen
/// column could hold password hashes.
fn check_ids(rows: &Rows, ids: Vec<Vec<Entry>>, hasher: &Hasher) -> Result<()> {
    let id = |row| rows.id(row).unwrap_or_default();
    if let Some(row) = (0..rows.count()).find(|&row| id(row).trim().is_empty()) {
        bail!("{}: the id is empty", rows.place(row));
    }
    let repeats = groups::find(
        &mut ids.concat(),
        hasher,
        |row| (None, id(row)),
        |id| vec![id.into()],
    );
    let mut places = repeats
        .iter()
        .flat_map(Group::rows)
        .map(|row| rows.place(row));
    match places.next().zip(places.next()) {
        Some((first, second)) => bail!("{second}: the id is repeated from {first}"),
        None => Ok(()),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RowStatus {
    Ok,
    /// An earlier row has the key.
    Collision,
    Rejected,
}

impl RowStatus {
    fn as_str(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Collision => "collision",
            Self::Rejected => "rejected",
        }
    }
}

/// The status of each row. Where several rows share a key, the first is `ok` and the others are
/// collisions.
fn statuses(
    rows: &Rows,
    policy: &Policy,
    keys: Vec<Vec<Entry>>,
    hasher: &Hasher,
) -> Vec<RowStatus> {
    let mut statuses = vec![RowStatus::Rejected; rows.count()];
    for entry in keys.iter().flatten() {
        statuses[entry.row()] = RowStatus::Ok;
    }
    let cells = |row| (rows.scope(row), rows.name(row));
    let key = |name: &str| Vec::from_iter(policy.key(name).map(String::from));
    let collisions = groups::find(&mut keys.concat(), hasher, cells, key);
    for row in collisions.iter().flat_map(|group| group.rows().skip(1)) {
        statuses[row] = RowStatus::Collision;
    }
    statuses
}

struct Migration<'a> {
    args: &'a MigrateArgs,
    is_screen: bool,
    rows: &'a Rows,
    policy: &'a Policy,
    statuses: Vec<RowStatus>,
}

impl<'a> Migration<'a> {
    fn id(&self, row: usize) -> &'a str {
        self.rows.id(row).unwrap_or_default()
    }

    fn header(&self) -> &'static [u8] {
        match (self.args.json, self.args.spelling_keys) {
            (true, _) => b"",
            (false, true) => b"id,name,key,status,spelling_key\n",
            (false, false) => b"id,name,key,status\n",
        }
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(self.header())?;
        parallel::write_each(out, 0..self.rows.count(), |out, row| {
            let analyze = || self.policy.analyze(self.rows.name(row));
            self.write_row(out, row, self.args.json.then(analyze).as_ref())
        })
    }

    /// Writes the rows and their look-alike keys in one pass, so that each name is analyzed once.
    fn write_both(&self, mut print: impl FnMut(&[u8]), look_alikes: &mut File) -> io::Result<()> {
        look_alikes.write_all(b"id,key\n")?;
        print(self.header());
        let render = |[rows, keys]: &mut [Vec<u8>; 2], row| {
            let analysis = self.policy.analyze(self.rows.name(row));
            for key in analysis.protecting_keys() {
                write_record(keys, &[self.id(row), key])?;
            }
            self.write_row(rows, row, Some(&analysis))
        };
        parallel::render_each(0..self.rows.count(), render, |[rows, keys]| {
            print(&rows);
            look_alikes.write_all(&keys)
        })
    }

    /// Writes one row as CSV or JSON. JSON needs the name's `analysis`. CSV does not, but uses it
    /// if it is given, to avoid computing the keys twice.
    fn write_row(
        &self,
        out: &mut Vec<u8>,
        row: usize,
        analysis: Option<&Analysis<'_>>,
    ) -> io::Result<()> {
        let (id, name, row_status) = (self.id(row), self.rows.name(row), self.statuses[row]);
        let identified = analysis.and_then(|analysis| analysis.name().ok());
        let key = match identified {
            _ if row_status != RowStatus::Ok => None,
            Some(name) => Some(name.key().into()),
            None => self.policy.key(name).ok(),
        };
        let spelling_key = match identified {
            _ if !self.args.json && !self.args.spelling_keys => None,
            Some(name) => Some(name.spelling_key().into()),
            None => self.policy.spelling_key(name).map(Cow::Owned),
        };
        let status = row_status.as_str();
        if self.args.json {
            let look_alike_keys = analysis.into_iter().flat_map(Analysis::protecting_keys);
            let record = Record {
                place: self.rows.place(row),
                id,
                name,
                key,
                status,
                look_alike_keys: look_alike_keys.collect(),
                spelling_key,
            };
            return json::write_line(out, &record);
        }
        let [key, spelling_key] = [&key, &spelling_key].map(|key| key.as_deref().unwrap_or(""));
        let cells = [id, name, key, status, spelling_key];
        let width = if self.args.spelling_keys { 5 } else { 4 };
        match self.is_screen {
            true => write_record(out, &cells.map(|cell| Escaped(cell).to_string())[..width]),
            false => write_record(out, &cells[..width]),
        }
    }
}

/// A line of `--json`.
#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    place: Place,
    id: &'a str,
    name: &'a str,
    key: Option<Cow<'a, str>>,
    status: &'static str,
    look_alike_keys: Vec<&'a str>,
    spelling_key: Option<Cow<'a, str>>,
}
