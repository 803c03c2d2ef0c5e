//! A copy of the sources under `target/update`, where an update can fail without harm.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};

use crate::regen::save;

/// The files and folders to copy. `.cargo` is not among them, since the copy is inside the checkout
/// and Cargo finds it there.
const SOURCES: [&str; 5] = ["Cargo.toml", "Cargo.lock", "crates", "fuzz", "xtask"];

/// Folders of build output and downloads, which are not copied.
const OUTPUTS: [&str; 4] = ["target", "node_modules", "corpus", "artifacts"];

/// The contents of files, by their relative paths.
type Files = BTreeMap<PathBuf, Vec<u8>>;

pub struct Staging {
    root: PathBuf,
    tree: PathBuf,
    originals: Files,
}

impl Staging {
    pub fn new(root: &Path) -> Result<Self> {
        let (tree, originals) = (root.join("target/update/tree"), read_sources(root)?);
        if tree.exists() {
            fs::remove_dir_all(&tree)
                .with_context(|| format!("cannot clear {}", tree.display()))?;
        }
        for (path, contents) in &originals {
            save(&tree.join(path), contents)?;
        }
        Ok(Staging {
            root: root.into(),
            tree,
            originals,
        })
    }

    /// The root folder of the copy.
    pub fn tree(&self) -> &Path {
        &self.tree
    }

    /// The path of a scratch folder beside the copy.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.tree.with_file_name(name)
    }

    /// The files of the copy that have this name.
    pub fn files_named(&self, name: &str) -> impl Iterator<Item = PathBuf> {
        let paths = self
            .originals
            .keys()
            .filter(move |path| path.ends_with(name));
        paths.map(|path| self.tree.join(path))
    }

    /// Writes the files that changed in the copy back into the checkout, and returns their paths.
    /// If one write fails, the earlier ones are undone.
    pub fn copy_back(self) -> Result<Vec<PathBuf>> {
        let mut changed = read_sources(&self.tree)?;
        changed.retain(|path, contents| self.originals.get(path) != Some(contents));
        for (done, (path, contents)) in changed.iter().enumerate() {
            if let Err(error) = save(&self.root.join(path), contents) {
                changed
                    .keys()
                    .take(done + 1)
                    .for_each(|path| self.restore(path));
                return Err(error.context("the update was taken back"));
            }
        }
        Ok(changed.into_keys().collect())
    }

    /// Puts a file of the checkout back as it was. An error here is ignored, because the caller is
    /// already reporting the write that failed.
    fn restore(&self, path: &Path) {
        let _ = match self.originals.get(path) {
            Some(contents) => fs::write(self.root.join(path), contents),
            None => fs::remove_file(self.root.join(path)),
        };
    }
}

fn read_sources(top: &Path) -> Result<Files> {
    let mut files = Files::new();
    for source in SOURCES {
        read_into(&mut files, top, source.into())
            .with_context(|| format!("cannot read {source}"))?;
    }
    Ok(files)
}

fn read_into(files: &mut Files, top: &Path, path: PathBuf) -> io::Result<()> {
    let whole = top.join(&path);
    if whole.is_file() {
        files.insert(path, fs::read(whole)?);
    } else if whole.is_dir() {
        for entry in fs::read_dir(whole)? {
            let name = entry?.file_name();
            let is_hidden = name.as_encoded_bytes().starts_with(b".");
            if !is_hidden && !OUTPUTS.iter().any(|output| name == *output) {
                read_into(files, top, path.join(name))?;
            }
        }
    }
    Ok(())
}
