//! Shows a name on one line of a terminal, with a character of it marked.

use anstyle::Style;
use precis_core::internal::show::{Escaped, is_mark};

/// The most terminal columns of a name to show on each side of its marked character.
const REACH: usize = 22;

/// Splits `text` into letters, each with its offset. A letter is a character and up to three
/// combining marks after it.
pub fn letters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let mut chars = text[start..].chars();
        let first = chars.next()?.len_utf8();
        let marks = chars.take(3).take_while(|&c| is_mark(c));
        let letter = &text[start..][..first + marks.map(char::len_utf8).sum::<usize>()];
        start += letter.len();
        Some((start - letter.len(), letter))
    })
}

/// The name in quotes, escaped and cut to fit a line, with no character marked.
pub fn plainly(name: &str) -> String {
    quoted(name, None, Style::new())
}

/// The name in quotes, escaped, cut to fit a line, with the character at `marked` in brackets.
pub fn quoted(name: &str, marked: Option<usize>, style: Style) -> String {
    let Some((before, rest)) = marked.map(|offset| name.split_at(offset)) else {
        return format!("\"{}\"", head(name, 2 * REACH));
    };
    let (culprit, after) =
        rest.split_at(letters(rest).next().map_or(0, |(_, letter)| letter.len()));
    let kept = fitting(before.chars().rev(), REACH);
    let cut = if kept < before.len() { "…" } else { "" };
    let before = Escaped(&before[before.len() - kept..]);
    format!(
        "\"{cut}{before}{style}[{}]{style:#}{}\"",
        Escaped(culprit),
        head(after, REACH)
    )
}

fn head(text: &str, columns: usize) -> String {
    let (kept, rest) = text.split_at(fitting(text.chars(), columns));
    format!(
        "{}{}",
        Escaped(kept),
        if rest.is_empty() { "" } else { "…" }
    )
}

/// The length in bytes of the longest start of `chars` that fits in `columns` once it is escaped. A
/// combining mark counts as one column.
fn fitting(chars: impl Iterator<Item = char>, columns: usize) -> usize {
    let mut used = 0;
    let fit = chars.take_while(|c| {
        used += textwrap::core::display_width(&Escaped(&c.to_string()).to_string()).max(1);
        used <= columns
    });
    fit.map(char::len_utf8).sum()
}
