//! The first lines of a file, looked at before it is read.

use anyhow::{Result, bail};

use crate::Format;
use crate::lines::{LineError, Lines};
use crate::record::Splitter;

const SAMPLE_LINES: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

pub struct Sample {
    text: String,
    /// Whether the file ends where `text` does.
    pub is_whole: bool,
    format: Option<Format>,
}

/// A record of the sample that is not blank.
pub struct Excerpt {
    pub first_line: u64,
    pub last_line: u64,
    pub cells: Vec<String>,
}

impl Excerpt {
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str)
    }

    /// How many of its cells are not blank.
    pub fn filled(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| !cell.trim().is_empty())
            .count()
    }
}

impl Sample {
    pub fn peek(lines: &mut Lines<'_>, format: Option<Format>) -> Result<Self> {
        let encoding = lines.bytes().encoding();
        let bytes = lines.bytes().peek(SAMPLE_BYTES + 1)?;
        let chunk = bytes[..bytes.len().min(SAMPLE_BYTES)].utf8_chunks().next();
        let valid = chunk.map_or("", |chunk| chunk.valid());
        // The sample may end in the middle of a character. That does not make the file malformed.
        let is_malformed = valid.len() < bytes.len() && valid.len() + 4 <= SAMPLE_BYTES;
        let mut sample = Sample {
            text: valid.into(),
            is_whole: valid.len() == bytes.len(),
            format,
        };
        let lengths: Vec<usize> = sample
            .lines()
            .map(|(_, text, end)| text.len() + end.len())
            .take(SAMPLE_LINES + 1)
            .collect();
        if lengths.len() > SAMPLE_LINES {
            sample.text.truncate(lengths[..SAMPLE_LINES].iter().sum());
            sample.is_whole = false;
        } else if is_malformed {
            bail!(
                "line {}: {}",
                lengths.len() + 1,
                LineError::Malformed(encoding)
            );
        }
        Ok(sample)
    }

    /// The number, the text and the line end of each line that is whole in the sample.
    pub fn lines(&self) -> impl Iterator<Item = (u64, &str, &str)> {
        let mut rest = self.text.as_str();
        (1..).map_while(move |number| {
            let Some(length) = rest.find(['\n', '\r']) else {
                let last = std::mem::take(&mut rest);
                return (self.is_whole && !last.is_empty()).then_some((number, last, ""));
            };
            let (text, after) = rest.split_at(length);
            let end;
            (end, rest) = after.split_at(if after.starts_with("\r\n") { 2 } else { 1 });
            Some((number, text, end))
        })
    }

    /// The lines that are not blank.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.lines()
            .map(|(_, text, _)| text)
            .filter(|text| !text.trim().is_empty())
    }

    /// The line end that this file uses: LF, CRLF or CR. A lone CR counts only where there is no LF.
    pub fn line_end(&self) -> &'static str {
        match self.text.split_once('\n') {
            Some((first, _)) if first.ends_with('\r') => "\r\n",
            None if self.text.contains('\r') => "\r",
            _ => "\n",
        }
    }

    pub fn is_json(&self) -> bool {
        self.has_json_from(1)
    }

    /// Whether an object or an array of JSON seems to begin on `line`.
    pub fn has_json_from(&self, line: u64) -> bool {
        let above = self.lines().take_while(|&(number, ..)| number < line);
        let start: usize = above.map(|(_, text, end)| text.len() + end.len()).sum();
        let mut tokens = self.text[start..]
            .bytes()
            .filter(|byte| !byte.is_ascii_whitespace());
        matches!(
            (tokens.next(), tokens.next()),
            (Some(b'{'), Some(b'"' | b'}')) | (Some(b'['), Some(b'{' | b'[' | b'"' | b']'))
        )
    }

    /// The delimiter that a first line such as `sep=;` names.
    pub fn declared_delimiter(&self) -> Option<char> {
        let (_, first, _) = self.lines().next()?;
        let (key, rest) = first.trim_start_matches('"').split_at_checked(4)?;
        let delimiter = rest.chars().next().filter(|c| !c.is_alphanumeric())?;
        // A spreadsheet that saves the line again pads it with empty cells.
        let is_alone = !rest.contains(char::is_alphanumeric);
        let may_declare = self.format != Some(Format::DatabaseText);
        (may_declare && is_alone && key.eq_ignore_ascii_case("sep=")).then_some(delimiter)
    }

    /// Splits the sample into records. Returns those that are valid and not blank, and the first error.
    pub fn excerpts(&self, mut splitter: impl Splitter) -> (Vec<Excerpt>, Result<()>) {
        let (mut excerpts, mut validity) = (Vec::new(), Ok(()));
        let skipped = usize::from(self.declared_delimiter().is_some());
        for (number, text, end) in self.lines().skip(skipped) {
            match splitter.line(number, text, end) {
                Ok(Some(record)) if !record.is_blank() => excerpts.push(Excerpt {
                    first_line: record.line,
                    last_line: number,
                    cells: record.cells().map(String::from).collect(),
                }),
                Ok(_) => {}
                Err(error) => validity = validity.and(Err(error)),
            }
        }
        if self.is_whole {
            validity = validity.and(splitter.finish());
        }
        (excerpts, validity)
    }
}
