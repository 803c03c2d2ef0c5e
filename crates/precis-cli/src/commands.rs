//! Runs each subcommand. Those with much to do have modules of their own.

use std::borrow::Cow;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use precis_idna::{Idna, Mapping, Protocol};
use precis_jid::Jid;
use precis_profiles::Profile;
use precis_rules::{RuleFile, limits};

use crate::args::{Command, Direction, ProfileBatch};
use crate::input::Lines;
use crate::terminal::{Status, Terminal, shown};
use crate::{audit, batch, explain, manual, table};

pub fn run(command: Command, terminal: &mut Terminal) -> Result<()> {
    match command {
        Command::Enforce(ProfileBatch { profile, batch }) => {
            let profile = profile.build();
            batch::run(&batch, terminal, |text| Ok(profile.enforce(text)?))
        }
        Command::Prepare(ProfileBatch { profile, batch }) => {
            let profile = profile.build();
            batch::run(&batch, terminal, |text| Ok(profile.prepare(text)?))
        }
        Command::Key(ProfileBatch { profile, batch }) => {
            let profile = profile.build();
            batch::run(&batch, terminal, |text| Ok(profile.comparison_key(text)?))
        }
        Command::Compare { profile, a, b } => compare(&profile.build(), &a, &b, terminal),
        Command::Explain { profile, string } => Ok(explain::run(&profile, &string, terminal)?),
        Command::Table { idna, repertoire } => {
            Ok(table::write(terminal, idna, repertoire.unicode)?)
        }
        Command::Diff { old, new, decoding } => {
            let [old, new] =
                [old, new].map(|path| table::Table::read(Lines::open(&path, decoding.encoding)?));
            let changes = old?.changes_to(&new?)?;
            if !changes.is_compatible() {
                terminal.status = Status::Found;
            }
            Ok(write!(terminal, "{changes}")?)
        }
        Command::Idna {
            direction,
            lookup,
            map,
            batch,
        } => {
            let idna = Idna::new()
                .protocol(if lookup {
                    Protocol::Lookup
                } else {
                    Protocol::Registration
                })
                .mapping(if map { Mapping::Rfc5895 } else { Mapping::None });
            batch::run(&batch, terminal, |domain| match direction {
                Direction::ToAscii => Ok(idna.to_ascii(domain)?),
                Direction::ToUnicode => Ok(idna.to_unicode(domain)?),
            })
        }
        Command::Jid(batch) => batch::run(&batch, terminal, |text| {
            Ok(Cow::Owned(text.parse::<Jid>()?.into()))
        }),
        Command::Rules {
            rules,
            verbose,
            batch,
        } => {
            let rules = read_rules(&rules)?;
            if verbose || rules.is_verbose() {
                terminal.complain(rules.listing().to_string().trim_end());
            }
            batch::run(&batch, terminal, |label| {
                Ok(rules.check(label).map(|()| label.into())?)
            })
        }
        Command::Audit(args) => audit::run(&args, terminal),
        Command::Completions { shell } => manual::completions(shell, terminal),
        Command::Man => manual::man_page(terminal),
    }
}

fn compare(profile: &dyn Profile, a: &str, b: &str, terminal: &mut Terminal) -> Result<()> {
    let key_a = profile
        .comparison_key(a)
        .context("the first string is rejected")?;
    let key_b = profile
        .comparison_key(b)
        .context("the second string is rejected")?;
    let (status, verdict) = if key_a == key_b {
        (Status::Clean, "equal")
    } else {
        (Status::Found, "different")
    };
    terminal.status = status;
    Ok(writeln!(terminal, "{verdict}")?)
}

fn read_rules(path: &Path) -> Result<RuleFile> {
    let text = Lines::open(path, None)?.into_text(limits::FILE_BYTES)?;
    text.parse().with_context(|| shown(path))
}
