//! `cargo xtask package`: writes the crates as archives that can be published.
//!
//! Another project owns two of our names on crates.io. So a copy of the crates gets a prefix on each
//! package's name. The libraries keep their names, and `use precis_profiles::…` stays as it is.

mod page;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use toml_edit::{Array, DocumentMut, Item, value};

/// The first line of the generated workspace's manifest. It marks the folder as one that this task
/// may delete and write again.
const HEADER: &str = "# Written by `cargo xtask package`, which replaces this folder.\n";

/// The longest package name that crates.io allows.
const MOST_NAME_BYTES: usize = 64;

#[derive(clap::Args)]
pub struct Options {
    /// Names the packages PREFIX-precis-core and so on
    #[arg(long, value_parser = prefix)]
    prefix: String,
    /// The repository's web address, for each package's metadata and its links to the manual
    #[arg(long, value_name = "URL", value_parser = repository)]
    repository: Option<String>,
    /// Gets the archives, and in DIR/workspace the sources for `cargo publish`
    dir: PathBuf,
}

fn prefix(text: &str) -> Result<String> {
    let is_word =
        |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    ensure!(
        text.starts_with(|c: char| c.is_ascii_alphabetic()) && text.split(['-', '_']).all(is_word),
        "begin with an ASCII letter, and use only letters and digits, with - or _ between them"
    );
    Ok(text.into())
}

fn repository(text: &str) -> Result<String> {
    let address = text.trim_end_matches('/').trim_end_matches(".git");
    let rest = address
        .strip_prefix("https://")
        .or(address.strip_prefix("http://"));
    ensure!(
        rest.is_some_and(|rest| !rest.contains(|c: char| c.is_whitespace() || "()#?@".contains(c))),
        "give the address of the repository's web page, beginning with https://"
    );
    Ok(address.into())
}

pub fn run(
    Options {
        prefix,
        repository,
        dir,
    }: &Options,
) -> Result<()> {
    let copy = dir.join("workspace");
    let archives = write_workspace(&crate::root(), &copy, prefix, repository.as_deref())?;
    // `--no-verify` skips a build. The tests build these crates, and `cargo publish` verifies them
    // again.
    let status = crate::cargo()
        .args([
            "package",
            "--quiet",
            "--workspace",
            "--no-verify",
            "--allow-dirty",
        ])
        .args(["--target-dir", "target"])
        .current_dir(&copy)
        .status()
        .context("cannot start cargo")?;
    ensure!(
        status.success(),
        "`cargo package` failed; it needs Cargo 1.90 or later"
    );
    for archive in archives {
        let path = dir.join(&archive);
        fs::rename(copy.join("target/package").join(archive), &path)
            .with_context(|| format!("cannot write {}", path.display()))?;
        println!("wrote {}", path.display());
    }
    Ok(())
}

/// Copies the published crates of `root` under their new names, and gives the names of their archives.
fn write_workspace(
    root: &Path,
    copy: &Path,
    prefix: &str,
    repository: Option<&str>,
) -> Result<Vec<String>> {
    let mut manifest = read(&root.join("Cargo.toml"))?;
    let workspace = &mut manifest["workspace"];
    let version = workspace["package"]["version"]
        .as_str()
        .context("no version")?
        .to_owned();

    // A crate of ours is published if the workspace's dependency on it states a version.
    let (mut published, mut private) = (Vec::new(), Vec::new());
    let dependencies = workspace["dependencies"]
        .as_table_mut()
        .context("no dependencies")?;
    for (name, dependency) in dependencies.iter_mut() {
        match (dependency.get("path"), dependency.get("version")) {
            (Some(_), Some(_)) => {
                dependency["package"] = value(format!("{prefix}-{name}"));
                published.push(name.to_string());
            }
            (Some(_), None) => private.push(name.to_string()),
            (None, _) => {}
        }
    }
    dependencies.retain(|name, _| !private.iter().any(|private| private == name));
    published.push("precis-cli".into());
    for name in &published {
        let length = format!("{prefix}-{name}").len();
        ensure!(
            length <= MOST_NAME_BYTES,
            "{prefix}-{name} is longer than {MOST_NAME_BYTES} characters"
        );
    }
    workspace["members"] = value(Array::from_iter(["crates/*"]));
    workspace["exclude"] = value(Array::new());
    manifest.remove("profile");

    clear(copy)?;
    fs::write(copy.join("Cargo.toml"), format!("{HEADER}{manifest}"))?;
    fs::copy(root.join("Cargo.lock"), copy.join("Cargo.lock"))?;
    for name in &published {
        let folder = copy.join("crates").join(name);
        copy_folder(&root.join("crates").join(name), &folder)?;
        let package = format!("{prefix}-{name}");
        rename(&folder, name, &package, repository, &private)?;
        fs::write(
            folder.join("README.md"),
            page::page(root, name, &package, repository)?,
        )?;
    }
    let archive = |name| format!("{prefix}-{name}-{version}.crate");
    Ok(published.iter().map(archive).collect())
}

/// Edits the `Cargo.toml` in `folder`. It puts the value of `--prefix` before the package's name,
/// and sets the `repository` field.
fn rename(
    folder: &Path,
    name: &str,
    package: &str,
    repository: Option<&str>,
    private: &[String],
) -> Result<()> {
    let path = folder.join("Cargo.toml");
    let mut manifest = read(&path)?;
    let library = name.replace('-', "_");
    manifest["package"]["name"] = value(package);
    if let Some(repository) = repository {
        manifest["package"]["repository"] = value(repository);
    }
    manifest.entry("lib").or_insert_with(toml_edit::table)["name"] = value(&library);
    if let Some(for_tests) = manifest
        .get_mut("dev-dependencies")
        .and_then(Item::as_table_mut)
    {
        for_tests.retain(|name, _| !private.iter().any(|private| private == name));
    }
    Ok(fs::write(path, manifest.to_string())?)
}

fn read(path: &Path) -> Result<DocumentMut> {
    let parse = || -> Result<_> { Ok(fs::read_to_string(path)?.parse()?) };
    parse().with_context(|| format!("cannot read {}", path.display()))
}

/// Empties `folder`. Fails if it holds anything that an earlier run of this task did not write.
fn clear(folder: &Path) -> Result<()> {
    if folder.exists() {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        ensure!(
            manifest.starts_with(HEADER),
            "{} is there already, and this command did not write it. Choose another DIR",
            folder.display()
        );
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if !from.is_dir() {
            fs::copy(from, to)?;
        } else if entry.file_name() != "target" {
            copy_folder(&from, &to)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prefix_must_suit_crates_io() {
        assert!(
            ["acme", "Acme_2-x"]
                .into_iter()
                .all(|text| prefix(text).is_ok())
        );
        assert!(
            ["", "1a", "a-", "a b", "é", "../a"]
                .into_iter()
                .all(|text| prefix(text).is_err())
        );
        let folder = tempfile::tempdir().unwrap();
        let error = write_workspace(
            &crate::root(),
            &folder.path().join("copy"),
            &"a".repeat(50),
            None,
        );
        assert!(error.unwrap_err().to_string().contains("longer than 64"));
    }

    #[test]
    fn each_page_has_an_example_and_links_to_files_that_exist() {
        let (folder, address) = (tempfile::tempdir().unwrap(), "https://git.example/p");
        assert_eq!(repository("https://git.example/p.git/").unwrap(), address);
        assert!(repository("git@git.example:p").is_err() && repository("https://").is_err());
        let copy = folder.path().join("copy");
        write_workspace(&crate::root(), &copy, "a", Some(address)).unwrap();
        for entry in fs::read_dir(copy.join("crates")).unwrap() {
            let folder = entry.unwrap().path();
            let manifest = read(&folder.join("Cargo.toml")).unwrap();
            assert_eq!(manifest["package"]["repository"].as_str(), Some(address));
            let page = fs::read_to_string(folder.join("README.md")).unwrap();
            assert!(
                page.contains("```rust") || page.contains("```console"),
                "{page}"
            );
            for link in page.split("](").skip(1) {
                let path = link
                    .strip_prefix("https://git.example/p/blob/HEAD/")
                    .unwrap();
                let file = path.split(['#', ')']).next().unwrap();
                assert!(crate::root().join(file).is_file(), "{file}");
            }
        }
    }

    #[test]
    fn only_an_earlier_copy_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let write = |copy: &Path, prefix| write_workspace(&crate::root(), copy, prefix, None);
        let copy = folder.path().join("copy");
        write(&copy, "first").unwrap();
        let archives = write(&copy, "second").unwrap();
        assert!(archives[0].starts_with("second-precis-core-"));
        assert!(write(folder.path(), "third").is_err() && copy.exists());
    }
}
