//! Parses the arguments, and answers for help and for wrong usage. A string that
//! begins with a hyphen must neither pass for success nor, if it is a password, be shown.

use std::io::{self, Write};

use clap::Parser;
use clap::error::ErrorKind;
use precis_core::internal::show::Escaped;

use crate::args::Command;
use crate::terminal::{Status, Terminal};

const HINT: &str =
    "Put -- before a string that begins with a hyphen. For more information, try '--help'.";

/// `None` if there is nothing more to do.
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
    // `-hunter2` would ask for help, and `-fluffy` for the file `luffy`.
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
        // To a script, status 0 from `compare A -h` would mean that the two are equal.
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
