//! Compiles the crate to WebAssembly, and generates the glue that loads it.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use crate::Files;

pub const TARGET: &str = "wasm32-unknown-unknown";

pub fn build(source: &Path) -> Result<Files> {
    let output = source.join("target");
    let status = cargo()?
        .args(["--release", "--locked", "--target", TARGET, "--target-dir"])
        .arg(&output)
        .arg("--manifest-path")
        .arg(source.join("Cargo.toml"))
        .status()
        .context("cannot start cargo")?;
    ensure!(status.success(), "the WebAssembly did not build");

    let glue = tempfile::tempdir()?;
    Bindgen::new()
        .input_path(output.join(TARGET).join("release/precis_js.wasm"))
        .out_name("native")
        .web(true)?
        .omit_default_module_path(true)
        .typescript(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(glue.path())?;
    crate::read(glue.path())
}

/// `cargo build` with rustup's target if that is installed. If not, Debian's
/// toolchain builds the standard library from source.
fn cargo() -> Result<Command> {
    let targets = sysroot("rustc")?.join("lib/rustlib");
    if targets.join(TARGET).is_dir() {
        let mut cargo = Command::new("cargo");
        cargo.arg("build");
        return Ok(cargo);
    }
    let has_source =
        sysroot("/usr/bin/rustc").is_ok_and(|root| root.join("lib/rustlib/src/rust").is_dir());
    ensure!(
        has_source,
        "the target {TARGET} is missing. Run `rustup target add {TARGET}`, or on Debian \
         `apt-get install rustc-web cargo-web rust-web-src`"
    );
    let mut linkers = targets
        .read_dir()?
        .flatten()
        .map(|target| target.path().join("bin/rust-lld"));
    let linker = linkers
        .find(|path| path.is_file())
        .context("the toolchain has no rust-lld")?;
    let mut cargo = Command::new("/usr/bin/cargo");
    cargo
        .args(["build", "-Zbuild-std=std,panic_abort"])
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    Ok(cargo)
}

fn sysroot(rustc: &str) -> Result<PathBuf> {
    let output = Command::new(rustc).args(["--print", "sysroot"]).output()?;
    Ok(str::from_utf8(&output.stdout)?.trim().into())
}
