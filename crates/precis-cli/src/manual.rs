//! The manual page and shell completions.

use std::io::Write;

use anyhow::Result;
use clap::CommandFactory;
use clap_mangen::Man;

use crate::args::Command;
use crate::terminal::Terminal;

pub fn completions(shell: clap_complete::Shell, terminal: &mut Terminal) -> Result<()> {
    // The generator panics if a write fails, and a write to memory does not.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "precis", &mut script);
    Ok(terminal.write_all(&script)?)
}

/// One page, with a section for each subcommand.
pub fn man_page(terminal: &mut Terminal) -> Result<()> {
    let mut command = Command::command().disable_help_subcommand(true);
    command.build();
    let man = Man::new(command.clone());
    man.render_title(terminal)?;
    man.render_name_section(terminal)?;
    man.render_synopsis_section(terminal)?;
    man.render_options_section(terminal)?;
    let verbatim = |text: String| {
        let lines = text
            .lines()
            .map(|line| format!("\\&{}\n", line.replace('\\', "\\e").replace('-', "\\-")));
        format!(".nf\n{}.fi\n", lines.collect::<String>())
    };
    let overview = command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    write!(
        terminal,
        ".SH DESCRIPTION\n{}.SH COMMANDS\n",
        verbatim(overview)
    )?;
    for subcommand in command.get_subcommands_mut() {
        let help = verbatim(subcommand.render_long_help().to_string());
        write!(terminal, ".SS {}\n{help}", subcommand.get_name())?;
    }
    Ok(())
}
