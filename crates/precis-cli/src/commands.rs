//! Runs each subcommand. The larger ones are in modules of their own.

use std::borrow::Cow;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use precis_idna::{Idna, Mapping, Protocol};
use precis_jid::Jid;
use precis_profiles::{CustomProfile, Profile};
use precis_rules::{RuleFile, limits};

use crate::args::{Batch, Command, Direction, ProfileArgs, ProfileBatch};
use crate::policies::{self, Hint};
use crate::terminal::{Status, Terminal, shown};
use crate::{audit, batch, explain, files, iana_table, manual, migrate};

pub fn run(command: Command, terminal: &mut Terminal) -> Result<()> {
    match command {
        Command::Check { policy, batch } => {
            let policy = policies::load(&policy)?;
            batch::run_with_hint(&batch, terminal, &Hint::default(), |text| {
                Ok(policy.check(text)?.into())
            })
        }
        Command::Enforce(ProfileBatch { profile, batch }) => {
            apply(&profile, &batch, terminal, Profile::enforce)
        }
        Command::Prepare(ProfileBatch { profile, batch }) => {
            let profile = profile.build();
            batch::run(&batch, terminal, |text| Ok(profile.prepare(text)?))
        }
        Command::Key {
            rules,
            spelling,
            batch,
        } => match rules.policy {
            Some(policy) => {
                let policy = policies::load(&policy)?;
                batch::run(&batch, terminal, |text| {
                    // If the text has no spelling key, ask for its login key, which fails with an
                    // error that says why.
                    match spelling.then(|| policy.spelling_key(text)).flatten() {
                        Some(spelling_key) => Ok(spelling_key.into()),
                        None => Ok(policy.key(text)?),
                    }
                })
            }
            None => apply(&rules.profile, &batch, terminal, Profile::comparison_key),
        },
        Command::Compare { profile, a, b } => compare(&profile, [&a, &b], terminal),
        Command::Explain { rules, string } => match rules.policy {
            Some(policy) => explain::under_policy(&policy, &string, terminal),
            None => Ok(explain::under_profile(&rules.profile, &string, terminal)?),
        },
        Command::Table { idna, repertoire } => {
            Ok(iana_table::write(terminal, idna, repertoire.unicode)?)
        }
        Command::Diff { old, new, decoding } => {
            let [old, new] = [old, new]
                .map(|path| iana_table::Table::read(files::lines(&path, decoding.encoding)?));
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
        Command::Migrate(args) => migrate::run(&args, terminal),
        Command::Completions { shell } => manual::completions(shell, terminal),
        Command::Man => manual::man_page(terminal),
    }
}

fn apply(
    args: &ProfileArgs,
    batch: &Batch,
    terminal: &mut Terminal,
    operation: impl for<'a> Fn(
        &CustomProfile<'static>,
        &'a str,
    ) -> Result<Cow<'a, str>, precis_profiles::Error>,
) -> Result<()> {
    let (profile, hint) = (args.build(), Hint::new(args, |_| true));
    batch::run_with_hint(batch, terminal, &hint, |text| {
        Ok(operation(&profile, text)?.into())
    })
}

fn compare(args: &ProfileArgs, [a, b]: [&str; 2], terminal: &mut Terminal) -> Result<()> {
    let (profile, hint) = (args.build(), Hint::new(args, |_| true));
    let mut key = |text, place: &str| {
        let key = profile.comparison_key(text);
        if let Some(hint) = key.is_err().then(|| hint.for_refused(text)).flatten() {
            terminal.complain(hint);
        }
        key.with_context(|| format!("the {place} string is rejected"))
    };
    let (key_a, key_b) = (key(a, "first")?, key(b, "second")?);
    let (status, verdict) = if key_a == key_b {
        (Status::Clean, "equal")
    } else {
        (Status::Found, "different")
    };
    terminal.status = status;
    Ok(writeln!(terminal, "{verdict}")?)
}

fn read_rules(path: &Path) -> Result<RuleFile> {
    let text = files::lines(path, None)?.into_text(limits::FILE_BYTES)?;
    text.parse().with_context(|| shown(path))
}
