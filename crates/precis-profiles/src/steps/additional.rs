//! The additional mapping rule (RFC 8264 §5.2.2, RFC 7790 §2.1 and §2.2).

use precis_core::facts::{Facts, facts};

use crate::{ProfileBuilder, Replacement, Spaces};

pub(crate) fn replacement<'a>(options: &ProfileBuilder<'a>, c: char) -> Option<Replacement<'a>> {
    let own = || options.own_lists.mappings.iter().find(|entry| entry.0 == c);
    let borrowed = options.mappings.iter().find_map(|mapping| mapping.apply(c));
    borrowed.or_else(|| own().map(|entry| Replacement::Str(&entry.1)))
}

pub(super) fn may_change(options: &ProfileBuilder<'_>, text: &str, seen: Facts) -> bool {
    let ProfileBuilder {
        mappings,
        own_lists,
        spaces,
        trimming,
        ..
    } = *options;
    spaces == Spaces::MapToAscii && seen.any(Facts::NON_ASCII_SPACE)
        || trimming.ends() && (text.starts_with(' ') || text.ends_with(' '))
        || trimming.runs() && text.contains("  ")
        || !(mappings.is_empty() && own_lists.mappings.is_empty())
            && text.chars().any(|c| replacement(options, c).is_some())
}

pub(super) fn map(options: &ProfileBuilder<'_>, text: &str, mut emit: impl FnMut(usize, char)) {
    let trimming = options.trimming;
    let mapped = || {
        text.char_indices().flat_map(|(at, c)| {
            let (one, more) = match replacement(options, c) {
                None => (Some(c), ""),
                Some(Replacement::Char(c)) => (Some(c), ""),
                Some(Replacement::Str(text)) => (None, text),
            };
            one.into_iter()
                .chain(more.chars())
                .map(move |c| (at, map_space(options.spaces, c)))
        })
    };
    let is_space = |&(_, c): &(usize, char)| c == ' ';
    let (mut leading, mut length) = (0, usize::MAX);
    if trimming.ends() {
        leading = mapped().take_while(is_space).count();
        length = mapped().count() - mapped().rev().take_while(is_space).count();
    }
    let mut previous = None;
    for (at, c) in mapped().take(length).skip(leading) {
        if !(trimming.runs() && c == ' ' && previous == Some(' ')) {
            emit(at, c);
        }
        previous = Some(c);
    }
}

fn map_space(spaces: Spaces, c: char) -> char {
    match spaces {
        Spaces::MapToAscii if facts(c).any(Facts::NON_ASCII_SPACE) => ' ',
        _ => c,
    }
}
