//! `cargo xtask npm DIR` writes the package's tarball, and `cargo xtask page` serves the page.

mod commonjs;
mod entries;
#[path = "../../../precis-python/notices.rs"]
mod notices;
mod serve;
mod wasm;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use flate2::Compression;
use flate2::write::GzEncoder;

/// The contents of files, by their names.
type Files = BTreeMap<String, Vec<u8>>;

fn main() -> Result<()> {
    let here = std::env::var_os("CARGO_MANIFEST_DIR").context("run this through cargo xtask")?;
    let source = PathBuf::from(here).join("..");
    let root = source.join("../..");
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [task, argument] = &arguments[..] else {
        bail!("usage: packager pack DIR | packager serve PORT");
    };

    let mut package = read(&source.join("package"))?;
    package.append(&mut wasm::build(&source)?);
    entries::add(&mut package, &read(&source.join("package/loaders"))?)?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT", "LICENSE-UNICODE"] {
        package.insert(licence.into(), fs::read(root.join(licence))?);
    }
    let notices = notices::collect(&source.join("Cargo.toml"), wasm::TARGET)?;
    package.insert(notices::FILE.into(), notices.into());
    if task == "pack" {
        return pack(&package, Path::new(argument));
    }
    let mut site = read(&source.join("page"))?;
    site.extend(
        package
            .into_iter()
            .map(|(name, contents)| (format!("precis-rs/{name}"), contents)),
    );
    serve::forever(&site, argument.to_string_lossy().parse()?)
}

fn read(directory: &Path) -> Result<Files> {
    let mut files = Files::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        if entry.file_type()?.is_file() {
            files.insert(
                entry.file_name().to_string_lossy().into(),
                fs::read(entry.path())?,
            );
        }
    }
    Ok(files)
}

fn pack(package: &Files, directory: &Path) -> Result<()> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::best()));
    for (name, contents) in package {
        let mut header = tar::Header::new_ustar();
        header.set_size(contents.len() as u64);
        header.set_mode(0o644);
        archive.append_data(&mut header, format!("package/{name}"), contents.as_slice())?;
    }
    let path = directory.join(concat!("precis-rs-", env!("CARGO_PKG_VERSION"), ".tgz"));
    let tarball = archive.into_inner()?.finish()?;
    fs::create_dir_all(directory)
        .and_then(|()| fs::write(&path, tarball))
        .with_context(|| format!("cannot write {}", path.display()))?;
    println!("{}", path.display());
    Ok(())
}
