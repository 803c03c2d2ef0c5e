//! `cargo xtask`: the project's maintenance tasks.

mod package;
mod regen;

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use clap::Parser;

// The folders of the tasks that use the libraries. They are separate programs, because this one
// must still build when the generated tables do not.
const CONFORMANCE: &str = "xtask/checks";
const PEERS: &str = "xtask/benchmarks/peers";
const PACKAGER: &str = "crates/precis-js/packager";

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write the Unicode tables from precis-reference
    Regen(regen::Options),
    /// Check the product against the outside data in DIR
    Conformance {
        dir: PathBuf,
        /// Fail if one of the project's unpublished sets is missing too
        #[arg(long)]
        all: bool,
    },
    /// Time the product and other libraries on the workloads in DIR, or on made-up ones
    Peers { dir: Option<PathBuf> },
    /// Write archives of the crates that can be published, with a prefix on their names
    Package(package::Options),
    /// Build the JavaScript package, and write its tarball into DIR
    Npm { dir: PathBuf },
    /// Build the JavaScript package, and serve a page to try it on
    Page {
        /// The port on 127.0.0.1; 0 takes a free one
        #[arg(long, default_value_t = 8264)]
        port: u16,
    },
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Regen(options) => regen::run(&options),
        Task::Conformance { dir, all: false } => start(CONFORMANCE, "dev", [dir]),
        Task::Conformance { dir, all: true } => start(CONFORMANCE, "dev", [dir, "--all".into()]),
        Task::Peers { dir } => start(PEERS, "release", dir),
        Task::Package(options) => package::run(&options),
        Task::Npm { dir } => start(PACKAGER, "dev", ["pack".into(), dir]),
        Task::Page { port } => start(PACKAGER, "dev", ["serve".into(), port.to_string()]),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// Builds and runs the program in `folder`.
fn start(
    folder: &str,
    profile: &str,
    arguments: impl IntoIterator<Item: AsRef<OsStr>>,
) -> Result<()> {
    let status = cargo()
        .args(["run", "--profile", profile, "--manifest-path"])
        .arg(root().join(folder).join("Cargo.toml"))
        .arg("--")
        .args(arguments)
        .status()
        .context("cannot start cargo")?;
    ensure!(status.success(), "the program in {folder} failed");
    Ok(())
}

fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The root of the workspace. `CARGO_MANIFEST_DIR` is read at run time if it is set, because a
/// copied checkout can reuse a binary that was built in the original.
fn root() -> PathBuf {
    let here = std::env::var_os("CARGO_MANIFEST_DIR");
    let mut path = PathBuf::from(here.unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into()));
    path.pop();
    path
}
