//! `cargo xtask regen`: writes the committed tables from `precis-reference`.
//!
//! The stages, in order: `version`, `model` (with `facts` and `look_alikes`), `ledger`, `render`
//! (with `text`, `capitals`, `trie` and `source`). With `--update`, `update` comes first.

mod capitals;
mod cargo;
mod facts;
mod ledger;
mod look_alikes;
mod model;
mod render;
mod source;
#[cfg(test)]
mod tests;
mod text;
mod trie;
mod update;
mod version;

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use precis_reference::age::Ages;
use precis_reference::derivation::{IDNA_BACKWARD_COMPATIBLE, PRECIS_BACKWARD_COMPATIBLE};

use model::Model;
use version::FullVersion;

const AGES: &str = "crates/precis-reference/ages.txt";
const LEDGER: &str = "xtask/ledger.txt";
const TABLES: &str = "crates/precis-core/src/tables";
const TEXT_TABLES: &str = "crates/precis-text/src/tables";

#[derive(clap::Args, Default)]
pub struct Options {
    /// Write nothing, and fail if a committed file is stale
    #[arg(long)]
    check: bool,
    /// First move every lock file and requirement to the newest ICU4X and unicode-* crates
    #[arg(long, conflicts_with = "check")]
    update: bool,
    /// Set by --update, for the run in its copy of the sources
    #[arg(long, hide = true)]
    within_update: bool,
    /// Go on although assigned characters change, or the ledger is missing
    #[arg(long, conflicts_with = "check")]
    accept_changes: bool,
    /// ICU4X's Unicode version, for a release whose metadata lacks it
    #[arg(long, value_name = "X.Y.Z")]
    unicode_version: Option<FullVersion>,
}

pub fn run(options: &Options) -> Result<()> {
    let root = crate::root();
    let log = &mut io::stdout();
    if options.update {
        return update::run(&root, options, log);
    }
    let metadata = cargo::metadata(&root)?;
    let version = version::from_metadata(&metadata, options.unicode_version)?;
    writeln!(log, "using {}", version::sources(&metadata, version))?;
    if !options.within_update {
        writeln!(log, "for newer ones, run `cargo xtask regen --update`")?;
    }
    if version::of_look_alikes() < version {
        let lag = "unicode-security lags behind ICU4X, so the new characters would have no \
                   look-alikes. Wait for its next release: see docs/unicode-updates.md";
        ensure!(!options.within_update, lag);
        writeln!(log, "warning: {lag}")?;
    }
    let model = Model::new(
        version,
        PRECIS_BACKWARD_COMPATIBLE,
        IDNA_BACKWARD_COMPATIBLE,
    )?;
    regenerate(&root, &model, options, log)
}

/// Writes the generated files under `root` from `model`. With `--check`, it only compares them.
fn regenerate(root: &Path, model: &Model, options: &Options, log: &mut dyn Write) -> Result<()> {
    let record = fs::read_to_string(root.join(AGES)).context(AGES)?;
    let mut ages: Ages = record.parse().map_err(|why| anyhow!("{AGES}: {why}"))?;
    model.extend(&mut ages)?;

    let compatible = match fs::read_to_string(root.join(LEDGER)) {
        Ok(old) => {
            let changes = ledger::compare(&old, model).context(LEDGER)?;
            write!(log, "{changes}")?;
            ensure!(
                options.accept_changes || !ledger::look_alikes_change_unannounced(&old, model),
                "the look-alike data would change while Unicode's version stays, so nothing was \
                 written. Stored look-alike keys would stop matching with no sign of it. Raise \
                 LOOK_ALIKE_KEY_REVISION in crates/precis-spoof/src/lib.rs, and pass --accept-changes"
            );
            changes.is_compatible()
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            ensure!(
                options.accept_changes,
                "{LEDGER} is missing, so changes to assigned characters cannot be found, and \
                 nothing was written. Restore it from git, or pass --accept-changes"
            );
            writeln!(log, "{LEDGER} is missing, so changes cannot be reported")?;
            false
        }
        Err(error) => return Err(error).context(LEDGER),
    };
    ensure!(
        compatible || options.accept_changes,
        "assigned characters would change, so nothing was written. If a derived property \
         changes, pin it in the BackwardCompatible list. Anything else, such as a Bidi class or an \
         emoji property, cannot be pinned: pass --accept-changes if no stored string would be refused or \
         get another result, and otherwise plan a migration. docs/unicode-updates.md says how to tell"
    );

    let mut files = render::tables(model, &ages)?;
    files.push((AGES.into(), ages.to_string()));
    files.push((LEDGER.into(), ledger::write(model)));
    files.retain(|(path, text)| fs::read(root.join(path)).ok().as_deref() != Some(text.as_bytes()));
    if files.is_empty() {
        writeln!(log, "the tables are up to date")?;
    }
    for (path, text) in &files {
        if options.check {
            writeln!(log, "stale: {path}")?;
        } else {
            save(&root.join(path), text.as_bytes())?;
            writeln!(log, "wrote {path}")?;
        }
    }
    ensure!(
        !options.check || files.is_empty(),
        "run `cargo xtask regen`"
    );
    Ok(())
}

fn save(path: &Path, contents: &[u8]) -> Result<()> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// The header of a generated file. Each line begins with `comment`, the file's comment marker.
fn header(comment: &str, version: FullVersion) -> String {
    format!(
        "{comment} Generated by `cargo xtask regen` from Unicode {version}. Do not edit.\n\
         {comment} SPDX-License-Identifier: Unicode-3.0\n"
    )
}
