//! The command, run as a user runs it. Some of the tests need a POSIX shell.

mod alterations;
mod audit;
mod commands;
mod exports;
mod formats;
mod input;
mod json_exports;
mod manual;
mod migrate;
mod migrating_guide;
mod releases;
mod stopping;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fmt, fs};

use tempfile::TempDir;

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.out)?;
        self.err
            .lines()
            .try_for_each(|line| writeln!(f, "[stderr] {line}"))?;
        writeln!(f, "[status {}]", self.status)
    }
}

/// So that a Unicode update needs no change to what the tests expect.
fn timeless(text: &str) -> String {
    let latest = format!("Unicode {}", precis_core::UnicodeVersion::LATEST);
    text.replace(&latest, "Unicode X.Y")
        .replace("Unicode 18.0", "Unicode X.Y")
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// An empty directory to run shell commands in, with `precis` on the path.
struct Shell(TempDir);

impl Shell {
    fn new() -> Self {
        Shell(TempDir::new().unwrap())
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), contents).unwrap();
        self
    }

    fn command(&self, script: &str) -> Command {
        let bin = Path::new(env!("CARGO_BIN_EXE_precis")).parent().unwrap();
        let path = env::join_paths(
            [bin.into()]
                .into_iter()
                .chain(env::split_paths(&env::var_os("PATH").unwrap())),
        );
        let mut command = Command::new("sh");
        command
            .args(["-c", script])
            .env("PATH", path.unwrap())
            .current_dir(self.0.path());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn feed(&self, script: &str, input: &[u8]) -> Run {
        let mut child = self.command(script).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A command that stops early need not read it all.
            scope.spawn(move || stdin.write_all(input).is_ok());
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn run(&self, script: &str) -> Run {
        self.feed(script, b"")
    }

    /// Each script with what it prints, for a snapshot.
    fn transcript(&self, scripts: &[&str]) -> String {
        scripts
            .iter()
            .map(|script| timeless(&format!("$ {script}\n{}\n", self.run(script))))
            .collect()
    }
}

/// `text` in each of the ways that files are saved.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        let whole = text.replace('\n', line_end);
        let unfinished = whole.strip_suffix(line_end).unwrap();
        for text in [whole.clone(), format!("\u{FEFF}{whole}"), unfinished.into()] {
            forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            forms.push(text.into_bytes());
        }
    }
    forms
}
