//! Parses the arguments, and prints help and usage errors.
//!
//! A name or a password that begins with a hyphen can be mistaken for a flag. The command must then
//! neither exit with success nor print the password.

use std::io::{self, Write};

use clap::Parser;
use clap::error::ErrorKind;
use precis_core::internal::show::Escaped;

use crate::args::Command;
use crate::terminal::{Status, Terminal};

const HINT: &str =
    "Put -- before a string that begins with a hyphen. For more information, try '--help'.";

/// The command to run, or `None` if help or a usage error has been printed instead.
pub fn parse(terminal: &mut Terminal) -> io::Result<Option<Command>> {
    let words: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into())
        .collect();
    let options = || words.iter().take_while(|word| *word != "--");
    let names_password = |word: &String| {
        word.replace('-', "")
            .to_ascii_lowercase()
            .ends_with("opaquestring")
    };
    let is_secret = options().any(names_password);
    // Clap reads `-hunter2` as a request for help, and `-fluffy` as the file `luffy`. Refuse such
    // words, which are likelier to be a name or a password.
    let is_cluster =
        |word: &&String| word.len() > 2 && word.starts_with('-') && !word.starts_with("--");
    let mut clusters = options().filter(is_cluster);
    let is_mistaken =
        clusters.any(|word| word.starts_with("-h") || is_secret && !names_password(word));

    let unexpected =
        format!("error: unexpected argument, not shown in case it is a password\n\n{HINT}");
    let complaint = match Command::try_parse() {
        _ if is_mistaken => unexpected,
        Ok(command) => return Ok(Some(command)),
        // `compare A -h` prints help and fails, because a script would take status 0 to mean that
        // the two strings are equal.
        Err(help) if !help.use_stderr() && words.len() > 2 && words[0] == "compare" => {
            help.render().to_string()
        }
        Err(help) if !help.use_stderr() => {
            return write!(terminal, "{}", help.render()).map(|()| None);
        }
        Err(error) if is_secret && error.kind() == ErrorKind::UnknownArgument => unexpected,
        Err(error) => error.render().to_string(),
    };
    terminal.status = Status::Trouble;
    complaint
        .lines()
        .for_each(|line| terminal.complain(Escaped(line)));
    Ok(None)
}
