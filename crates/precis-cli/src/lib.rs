//! The insides of the `precis` command. They are a library only so that the fuzz
//! targets can reach them, and are promised to nobody.

#![doc(hidden)]
#![allow(missing_docs, missing_debug_implementations)]
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod args;
mod audit;
mod batch;
mod commands;
mod explain;
mod export;
mod files;
mod groups;
pub mod iana_table;
mod json;
mod manual;
mod migrate;
mod parallel;
mod policies;
mod progress;
mod refusal;
mod terminal;
mod usage;
mod whole_file;

use std::process::ExitCode;

use terminal::{Status, Terminal};

pub fn main() -> ExitCode {
    let mut terminal = Terminal::new();
    let result = match usage::parse(&mut terminal) {
        Ok(Some(command)) => commands::run(command, &mut terminal),
        finished => finished.map(drop).map_err(Into::into),
    };
    let result = result.and(terminal.flush().map_err(Into::into));
    if let Err(error) = result
        && !terminal::is_closed_pipe(&error)
    {
        terminal.complain(format_args!("precis: {error:#}"));
        terminal.status = Status::Trouble;
    }
    ExitCode::from(terminal.status as u8)
}
