//! Opens files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use precis_export::{Charset, Lines};

use crate::terminal::shown;

/// Opens a file, or standard input for the path `-`. It also returns the file's name, escaped for
/// use in messages.
pub fn open(path: &Path) -> Result<(String, Box<dyn Read>)> {
    if path == Path::new("-") {
        return Ok(("standard input".into(), Box::new(io::stdin())));
    }
    let name = shown(path);
    let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
    Ok((name, Box::new(file)))
}

pub fn lines(path: &Path, encoding: Option<Charset>) -> Result<Lines<'static>> {
    let (name, reader) = open(path)?;
    Lines::new(&name, reader, encoding)
}
