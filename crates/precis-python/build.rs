//! Writes the licence notices of the dependencies, which maturin then puts into the wheel.

mod notices;

use std::path::Path;
use std::{env, fs};

fn main() -> anyhow::Result<()> {
    println!("cargo::rerun-if-changed=Cargo.lock");
    let text = notices::collect(Path::new("Cargo.toml"), &env::var("TARGET")?)?;
    let path = Path::new(&env::var("OUT_DIR")?).join(notices::FILE);
    Ok(fs::write(path, text)?)
}
