//! `cargo xtask peers [DIR]`: times us beside other libraries and prints Markdown tables.

mod addresses;
mod policies;
mod profiles;
mod timing;
mod workloads;

use std::path::PathBuf;

use anyhow::Result;

use workloads::{Workload, Workloads};

fn main() -> Result<()> {
    let Workloads { ordinary, unusual } = match std::env::args_os().nth(1) {
        Some(dir) => Workloads::read(&PathBuf::from(dir))?,
        None => Workloads::made_up(),
    };
    println!("Nanoseconds a string.");
    profiles::report(&ordinary, &unusual)?;
    if ordinary.iter().any(Workload::has_usernames) {
        policies::report(&ordinary)?;
        addresses::report(&ordinary);
    }
    Ok(())
}
