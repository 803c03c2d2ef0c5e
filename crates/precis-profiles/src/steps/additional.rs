//! The additional mapping rule (RFC 8264 §5.2.2, RFC 7790 §2.1 and §2.2).

use precis_core::internal::facts::{ScanFacts, facts};

use super::Emit;
use crate::choices::Choices;
use crate::{Replacement, Spaces};

pub(crate) fn replacement<'a>(choices: &Choices<'a>, c: char) -> Option<Replacement<'a>> {
    let own = || choices.own_lists.mappings.iter().find(|entry| entry.0 == c);
    let borrowed = choices.mappings.iter().find_map(|mapping| mapping.apply(c));
    borrowed.or_else(|| own().map(|entry| Replacement::Str(&entry.1)))
}

pub(super) fn may_change(choices: &Choices<'_>, text: &str, seen: ScanFacts) -> bool {
    let Choices {
        mappings,
        own_lists,
        spaces,
        trimming,
        ..
    } = *choices;
    let has_lists = !(mappings.is_empty() && own_lists.mappings.is_empty());
    spaces == Spaces::MapToAscii && seen.any(ScanFacts::NON_ASCII_SPACE)
        || trimming.ends() && (text.starts_with(' ') || text.ends_with(' '))
        || trimming.runs()
            && seen.any(ScanFacts::SPACE)
            && text.as_bytes().windows(2).any(|pair| pair == b"  ")
        || has_lists && text.chars().any(|c| replacement(choices, c).is_some())
}

pub(super) fn apply_with_origins(choices: &Choices<'_>, text: &str, emit: Emit<'_>) {
    // A first pass counts the characters up to the last one that is not a space, so that the second
    // can drop the trailing spaces.
    let mut kept = usize::MAX;
    if choices.trimming.ends() {
        let mut count = 0;
        kept = 0;
        replace(choices, text, &mut |_, c| {
            count += 1;
            kept = if c == ' ' { kept } else { count };
        });
    }
    let (mut count, mut previous) = (0, None);
    replace(choices, text, &mut |at, c| {
        count += 1;
        let is_leading = choices.trimming.ends() && previous.is_none();
        let is_repeat = choices.trimming.runs() && previous == Some(' ');
        if c != ' ' || count < kept && !is_leading && !is_repeat {
            emit(at, c);
            previous = Some(c);
        }
    });
}

/// Applies the profile's additional mappings and maps non-ASCII spaces. It trims nothing.
fn replace(choices: &Choices<'_>, text: &str, emit: Emit<'_>) {
    let mut emit = |at, c| match choices.spaces {
        Spaces::MapToAscii if facts(c).any(ScanFacts::NON_ASCII_SPACE) => emit(at, ' '),
        _ => emit(at, c),
    };
    for (at, c) in text.char_indices() {
        match replacement(choices, c).unwrap_or(Replacement::Char(c)) {
            Replacement::Char(c) => emit(at, c),
            Replacement::Str(text) => text.chars().for_each(|c| emit(at, c)),
        }
    }
}
