//! A place in one line, and the tokens that can stand there.

use super::Result;
use crate::{ParseError, limits};

/// Always at a character that is not a space, or at the end: spaces between
/// tokens mean nothing.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) line: usize,
    whole: &'a str,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(line: usize, whole: &'a str) -> Self {
        Cursor {
            line,
            whole,
            rest: whole.trim_start(),
        }
    }

    pub(super) fn error(&self, message: impl Into<String>) -> ParseError {
        let before = &self.whole[..self.whole.len() - self.rest.len()];
        ParseError {
            line: self.line,
            column: before.chars().count() + 1,
            message: message.into(),
        }
    }

    /// The depth inside one more bracket or parenthesis.
    pub(super) fn deeper(&self, depth: usize) -> Result<usize> {
        if depth == limits::NESTING {
            return Err(self.error(format!(
                "nesting is over the limit of {} levels",
                limits::NESTING
            )));
        }
        Ok(depth + 1)
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        token
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.rest.starts_with(token) && !self.take(token.len()).is_empty()
    }

    /// `keyword` in any letter case, and a colon.
    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        match self.rest.split_once(':') {
            Some((word, _)) if word.trim_end().eq_ignore_ascii_case(keyword) => {
                self.take(word.len() + 1);
                true
            }
            _ => false,
        }
    }

    /// The text up to `end`, which is taken too.
    pub(super) fn until(&mut self, end: &str) -> Option<&'a str> {
        let length = self.rest.find(end)?;
        Some(&self.take(length + end.len())[..length])
    }

    /// The rest of the line, which must be one of the words of `choices`.
    pub(super) fn one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let word = self.rest.trim_end();
        let Some(&(_, value)) = choices
            .iter()
            .find(|choice| choice.0.eq_ignore_ascii_case(word))
        else {
            let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            return Err(self.error(format!("expected one of: {}", words.join(", "))));
        };
        self.take(word.len());
        Ok(value)
    }

    /// The name in `$Name`. A `$` that no name follows is left where it is.
    pub(super) fn variable(&mut self) -> Option<&'a str> {
        let name = self.rest.strip_prefix('$')?;
        let end = name
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(name.len());
        (end > 0).then(|| &self.take(1 + end)[1..])
    }

    /// One character, as itself or as an escape.
    pub(super) fn character(&mut self) -> Result<char> {
        let mut chars = self.rest.chars();
        let (c, length) = match (chars.next(), chars.next()) {
            (Some('\\'), Some(kind @ ('u' | 'U' | 'x'))) => hex_escape(kind, chars.as_str())
                .ok_or_else(|| {
                    self.error(r"expected a character in hex, such as \u00B7 or \x{1F600}")
                })?,
            (Some('\\'), Some('t')) => ('\t', 2),
            (Some('\\'), Some('n')) => ('\n', 2),
            (Some('\\'), Some('r')) => ('\r', 2),
            (Some('\\'), Some(c)) if !c.is_ascii_alphanumeric() => (c, 1 + c.len_utf8()),
            (Some('\\'), _) => return Err(self.error("this escape is not supported")),
            (Some(c), _) => (c, c.len_utf8()),
            (None, _) => return Err(self.error("expected a character")),
        };
        self.take(length);
        Ok(c)
    }
}

/// The character of an escape whose digits begin `text`, and the escape's whole length.
fn hex_escape(kind: char, text: &str) -> Option<(char, usize)> {
    let (digits, delimiters) = match (text.strip_prefix('{'), kind) {
        (Some(braced), _) => (braced.split_once('}')?.0, 2),
        (None, 'x') => (text.get(..2)?, 0),
        (None, 'u') => (text.get(..4)?, 0),
        (None, _) => (text.get(..8)?, 0),
    };
    let value = u32::from_str_radix(digits, 16)
        .ok()
        .filter(|_| !digits.starts_with('+'))?;
    Some((char::from_u32(value)?, 2 + digits.len() + delimiters))
}
