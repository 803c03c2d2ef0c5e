//! Writes a file that only its owner can read, and that appears whole or not at all. Refuses to
//! overwrite an input.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;
use tempfile::{NamedTempFile, TempPath};

use crate::terminal::shown;

pub struct WholeFile {
    /// How errors refer to the file, such as "the report findings.csv".
    description: String,
    path: PathBuf,
}

impl WholeFile {
    /// Checks that `path` can be written, without changing it. `what` names the file in errors.
    pub fn prepare(what: &str, path: &Path, inputs: &[&Path]) -> Result<Self> {
        let name = shown(path);
        if let Ok(existing) = fs::metadata(path) {
            ensure!(
                existing.is_file(),
                "cannot write {what}: {name} is not a regular file"
            );
            ensure!(
                !inputs
                    .iter()
                    .any(|input| is_same_file(Handle::from_path(path), input)),
                "{what} {name} would overwrite the input"
            );
            ensure!(
                !is_same_file(Handle::stdout(), path),
                "{what} {name} would overwrite standard output"
            );
        }
        let file = WholeFile {
            description: format!("{what} {name}"),
            path: behind_links(path),
        };
        file.temporary().with_context(|| file.failure())?;
        Ok(file)
    }

    pub fn write(self, contents: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
        let write = || -> Result<()> {
            let mut file = self.temporary()?;
            contents(&mut file)?;
            file.sync_all()?;
            let named = named(file, self.directory())?;
            Ok(named.persist(&self.path).map_err(|error| error.error)?)
        };
        write().with_context(|| self.failure())
    }

    fn directory(&self) -> &Path {
        let parent = self.path.parent();
        parent
            .filter(|parent| !parent.as_os_str().is_empty())
            .unwrap_or(Path::new("."))
    }

    /// Creates a temporary file beside the output. It has no name, so it disappears even if the
    /// command is killed.
    fn temporary(&self) -> Result<File> {
        let directory = self.directory();
        ensure!(
            directory.is_dir(),
            "there is no directory {}",
            shown(directory)
        );
        // Keep only the kind of error. Its message names the temporary file, which would confuse
        // the user.
        Ok(tempfile::tempfile_in(directory).map_err(|error| io::Error::from(error.kind()))?)
    }

    fn failure(&self) -> String {
        format!("cannot write {}", self.description)
    }
}

/// Gives a finished file a temporary name, from which it can replace another in one step.
fn named(mut file: File, directory: &Path) -> io::Result<TempPath> {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{AtFlags, CWD, Mode, fchmod, linkat};
        use std::os::fd::AsRawFd;

        let source = format!("/proc/self/fd/{}", file.as_raw_fd());
        let link = |path: &Path| {
            fchmod(&file, Mode::RUSR | Mode::WUSR)?;
            Ok(linkat(CWD, &source, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
        };
        if let Ok(linked) = tempfile::Builder::new().make_in(directory, link) {
            return Ok(linked.into_temp_path());
        }
    }
    // Linking an open file into a directory works only on some Linux file systems. Elsewhere, copy
    // it to a named file.
    let mut copy = NamedTempFile::new_in(directory)?;
    file.rewind()?;
    io::copy(&mut file, &mut copy)?;
    copy.as_file().sync_all()?;
    Ok(copy.into_temp_path())
}

/// The path that `path` leads to through symbolic links, even if no file is there yet. Renaming a
/// file onto the link itself would replace the link.
fn behind_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.with_file_name(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.into()), follow);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}

/// Whether `output` is the regular file at `path`. The path `-` is standard input.
pub fn is_same_file(output: io::Result<Handle>, path: &Path) -> bool {
    let other = match path == Path::new("-") {
        true => Handle::stdin().ok(),
        // Open only a regular file. Opening a named pipe a second time could block for ever.
        false => path
            .is_file()
            .then(|| Handle::from_path(path).ok())
            .flatten(),
    };
    let is_file = |handle: &Handle| {
        handle
            .as_file()
            .metadata()
            .is_ok_and(|metadata| metadata.is_file())
    };
    output.is_ok_and(|output| is_file(&output) && Some(output) == other)
}
