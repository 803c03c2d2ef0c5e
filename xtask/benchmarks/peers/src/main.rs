//! `cargo xtask peers [DIR]`: times us beside other libraries and prints Markdown tables.

mod addresses;
mod command;
mod first_calls;
mod policies;
mod profiles;
mod timing;
mod workloads;
mod worst;

use std::path::PathBuf;

use anyhow::Result;

use workloads::{Workload, Workloads};

fn main() -> Result<()> {
    let Workloads { ordinary, unusual } = match std::env::args_os().nth(1) {
        Some(dir) => Workloads::read(&PathBuf::from(dir))?,
        None => Workloads::made_up(),
    };
    first_calls::report();
    println!("Nanoseconds a string.");
    profiles::report(&ordinary, &unusual)?;
    if ordinary.iter().any(Workload::has_usernames) {
        policies::report(&ordinary)?;
        addresses::report(&ordinary);
    }
    worst::report()?;
    command::report_growth()
}
