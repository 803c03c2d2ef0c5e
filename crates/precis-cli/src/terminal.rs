//! Standard output, standard error and the exit status.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stderr, Stdout, Write};

use precis_core::internal::show::Escaped;
use textwrap::{Options, WordSplitter};

#[derive(Clone, Copy)]
pub enum Status {
    /// Every string was accepted, or the command found no difference and no problem.
    Clean = 0,
    /// A string was refused, or the command found a difference or a problem.
    Found = 1,
    /// The arguments were wrong, or the input could not be read.
    Trouble = 2,
}

/// Standard output, as a writer. It holds the exit status too, so that a run which a closed pipe
/// cuts short still exits with the status reached so far.
pub struct Terminal {
    out: BufWriter<Stdout>,
    err: BufWriter<Stderr>,
    pub status: Status,
    /// Whether standard output is a screen.
    pub is_screen: bool,
    /// The width of the terminal in columns, if standard error is a terminal.
    error_width: Option<usize>,
}

impl Terminal {
    pub fn new() -> Self {
        Terminal {
            out: BufWriter::with_capacity(1 << 16, io::stdout()),
            err: BufWriter::new(io::stderr()),
            status: Status::Clean,
            is_screen: io::stdout().is_terminal(),
            error_width: io::stderr().is_terminal().then(|| {
                terminal_size::terminal_size_of(io::stderr())
                    .map_or(80, |(width, _)| width.0.into())
            }),
        }
    }

    pub fn wants_colour(&self) -> bool {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        self.is_screen && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
    }

    /// Writes a line to standard error. If that fails, the failure is ignored, since there is
    /// nowhere to report it.
    pub fn complain(&mut self, message: impl Display) {
        if self.is_screen {
            let _ = self.out.flush();
        }
        let _ = match self.error_width {
            Some(width) => writeln!(self.err, "{}", wrap(&message.to_string(), width).join("\n")),
            None => writeln!(self.err, "{message}"),
        };
        if self.is_screen {
            let _ = self.err.flush();
        }
    }

    /// [`complain`](Self::complain), but only if standard error is a terminal.
    pub fn remark(&mut self, message: impl Display) {
        if self.error_width.is_some() {
            self.complain(message);
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let _ = self.err.flush();
        self.out.flush().map_err(in_output)
    }
}

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.out.write_all(bytes).map_err(in_output)
    }

    fn flush(&mut self) -> io::Result<()> {
        Terminal::flush(self)
    }
}

fn in_output(error: io::Error) -> io::Error {
    io::Error::new(
        error.kind(),
        format!("cannot write to standard output: {error}"),
    )
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Wraps `text` to `width` columns. Lines break only at spaces, so that a flag such as
/// `--no-header` stays whole.
pub fn wrap(text: &str, width: usize) -> Vec<Cow<'_, str>> {
    textwrap::wrap(
        text,
        Options::new(width).word_splitter(WordSplitter::NoHyphenation),
    )
}

/// A path for a message, with the characters escaped that could disturb a terminal.
pub fn shown(path: &std::path::Path) -> String {
    Escaped(&path.to_string_lossy()).to_string()
}

/// The start of a cell from an input file, escaped for a message.
pub fn excerpt(text: &str) -> String {
    Escaped(&text.chars().take(40).collect::<String>()).to_string()
}
