//! *Spacing marks*, such as `´`, `¨` and the voicing mark `゛`. NFKC splits each into a space and a
//! combining mark. Django's forms apply NFKC, so a name often arrives with a space that nobody typed.

use std::borrow::Cow;
use std::sync::LazyLock;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_text::{is_mark, is_white_space, nfkd};

use crate::error::Fault;

pub(crate) fn is_spacing_mark(c: char) -> bool {
    facts(c).any(ScanFacts::NOT_NFKC)
        && !is_white_space(c)
        && nfkd(c.encode_utf8(&mut [0; 4])).starts_with(' ')
}

/// The spacing mark whose parts begin `text`, and the text after them. Of several, it is the one
/// with the most parts.
fn strip_split_mark(text: &str) -> Option<(char, &str)> {
    /// Each spacing mark with its parts.
    static SPLIT: LazyLock<Vec<(char, String)>> = LazyLock::new(|| {
        let marks = ('\0'..='\u{FFFF}').filter(|&c| is_spacing_mark(c));
        marks.map(|c| (c, nfkd(&c.to_string()).into())).collect()
    });
    if !text.strip_prefix(' ')?.starts_with(is_mark) {
        return None;
    }
    SPLIT
        .iter()
        .filter_map(|(mark, parts)| Some((*mark, text.strip_prefix(parts)?)))
        .min_by_key(|(_, rest)| rest.len())
}

/// `text` with each split spacing mark made whole again.
pub(crate) fn rejoined(text: &str) -> Cow<'_, str> {
    let (mut whole, mut copied) = (String::new(), 0);
    for (at, _) in text.match_indices(' ') {
        if let Some((mark, rest)) = strip_split_mark(&text[at..]) {
            whole += &text[copied..at];
            whole.push(mark);
            copied = text.len() - rest.len();
        }
    }
    match copied {
        0 => text.into(),
        _ => (whole + &text[copied..]).into(),
    }
}

/// If `fault` blames the space of a split spacing mark in `input`, blames that mark instead.
#[cold]
pub(crate) fn blame_the_mark(fault: Fault, input: &str) -> Fault {
    match fault
        .offset
        .and_then(|offset| strip_split_mark(input.get(offset..)?))
    {
        Some((mark, _)) => Fault {
            character: Some(mark),
            offset: None,
            ..fault
        },
        None => fault,
    }
}
