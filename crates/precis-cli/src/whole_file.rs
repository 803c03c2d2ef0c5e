//! An output file that takes its place only once it is whole, and never that of an input.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::terminal::shown;

pub struct WholeFile {
    /// Such as "the report findings.csv".
    description: String,
    path: PathBuf,
}

impl WholeFile {
    /// Checks that `what` can go to `path`, and leaves nothing there.
    pub fn create(what: &str, path: &Path, inputs: &[&Path]) -> Result<Self> {
        let name = shown(path);
        if let Ok(existing) = fs::metadata(path) {
            ensure!(
                existing.is_file(),
                "cannot write {what}: {name} is not a regular file"
            );
            ensure!(
                !inputs
                    .iter()
                    .any(|input| is_input(Handle::from_path(path), input)),
                "{what} {name} would overwrite the input"
            );
            ensure!(
                !is_input(Handle::stdout(), path),
                "{what} {name} would overwrite standard output"
            );
        }
        let file = WholeFile {
            description: format!("{what} {name}"),
            // Through a symbolic link, so that the link stays one.
            path: fs::canonicalize(path).unwrap_or_else(|_| path.into()),
        };
        file.temporary().with_context(|| file.failure())?;
        Ok(file)
    }

    pub fn write(self, contents: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
        let write = || -> Result<()> {
            let mut file = self.temporary()?;
            contents(file.as_file_mut())?;
            file.as_file().sync_all()?;
            file.persist(&self.path).map_err(|error| error.error)?;
            Ok(())
        };
        write().with_context(|| self.failure())
    }

    fn temporary(&self) -> Result<NamedTempFile> {
        let directory = self
            .path
            .parent()
            .filter(|parent| !parent.as_os_str().is_empty());
        let directory = directory.unwrap_or(Path::new("."));
        ensure!(
            directory.is_dir(),
            "there is no directory {}",
            shown(directory)
        );
        // Without the temporary file's own name, which would only confuse.
        Ok(NamedTempFile::new_in(directory).map_err(|error| io::Error::from(error.kind()))?)
    }

    fn failure(&self) -> String {
        format!("cannot write {}", self.description)
    }
}

/// Whether `output` is the regular file that `input` names. The path `-` is standard input.
pub fn is_input(output: io::Result<Handle>, input: &Path) -> bool {
    let input = match input == Path::new("-") {
        true => Handle::stdin().ok(),
        // Opening a named pipe a second time could wait for ever.
        false => input
            .is_file()
            .then(|| Handle::from_path(input).ok())
            .flatten(),
    };
    let is_file = |handle: &Handle| {
        handle
            .as_file()
            .metadata()
            .is_ok_and(|metadata| metadata.is_file())
    };
    output.is_ok_and(|output| is_file(&output) && Some(output) == input)
}
