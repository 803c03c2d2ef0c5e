//! Finds what displays as an emoji, by the grammar of UTS #51 §1.4.9.

use std::ops::{Range, RangeInclusive};

use precis_text::TextFacts;

const SELECTOR: char = '\u{FE0F}';
const JOINER: char = '\u{200D}';
pub(crate) const KEYCAP: char = '\u{20E3}';
const BLACK_FLAG: char = '\u{1F3F4}';
const REGIONAL_INDICATORS: RangeInclusive<char> = '\u{1F1E6}'..='\u{1F1FF}';
const CANCEL_TAG: char = '\u{E007F}';
/// The longest code of a region's subdivision has this many characters. More tags could hide a
/// message.
const MOST_TAGS: usize = 7;

/// Whether `c` is one of the invisible characters that shape an emoji.
pub(crate) fn is_invisible_part(c: char) -> bool {
    c == SELECTOR || c == JOINER || c == CANCEL_TAG || is_tag(c)
}

fn is_tag(c: char) -> bool {
    ('\u{E0020}'..CANCEL_TAG).contains(&c)
}

/// Whether an emoji is an ASCII character with a selector and no keycap.
pub(crate) fn is_only_a_selector(emoji: &str) -> bool {
    emoji.starts_with(|c: char| c.is_ascii()) && !emoji.contains(KEYCAP)
}

/// The byte ranges of the tags in `text`. Those in the flags of England, Scotland and Wales are
/// left out, because Unicode recommends these three flags.
pub(crate) fn hidden_tags(text: &str) -> impl Iterator<Item = Range<usize>> {
    let has_tags = !text.is_ascii() && text.contains(CANCEL_TAG);
    let flags = if has_tags { text } else { "" }.match_indices(BLACK_FLAG);
    flags.filter_map(|(at, flag)| {
        let after = &text[at + flag.len()..];
        let tags = &after[..after.len() - after_attachments(BLACK_FLAG, after).len()];
        let code = tags.strip_suffix(CANCEL_TAG)?.chars().map(|tag| tag as u8);
        let is_recommended = ["gbeng", "gbsct", "gbwls"]
            .iter()
            .any(|region| code.clone().eq(region.bytes()));
        (!is_recommended).then(|| at + flag.len()..at + flag.len() + tags.len())
    })
}

/// The byte range of each emoji in `text`.
pub(crate) fn find(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut rest = if text.is_ascii() { "" } else { text };
    std::iter::from_fn(move || {
        loop {
            let start = text.len() - rest.len();
            if let Some(after) = after_emoji(rest) {
                rest = after;
                return Some(start..text.len() - rest.len());
            }
            rest = split_first(rest)?.1;
        }
    })
}

fn split_first(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    Some((chars.next()?, chars.as_str()))
}

/// If `text` begins with an emoji, the rest of `text`.
fn after_emoji(text: &str) -> Option<&str> {
    let (first, alone) = split_first(text)?;
    // Below U+2000, a character is an emoji only with a selector or a joiner after it.
    if first < '\u{2000}' && !alone.starts_with([SELECTOR, JOINER]) {
        return None;
    }
    let mut rest = after_attachments(first, alone);
    while TextFacts::PICTOGRAPHIC.holds_for(first)
        && let Some((next, after)) = rest.strip_prefix(JOINER).and_then(split_first)
        && TextFacts::PICTOGRAPHIC.holds_for(next)
    {
        rest = after_attachments(next, after);
    }
    (rest.len() < alone.len() || TextFacts::EMOJI_PRESENTATION.holds_for(first)).then_some(rest)
}

/// `text` follows the character `base`. Returns `text` without the selector, keycap, skin tone,
/// tags or second half of a flag that belongs to `base`.
fn after_attachments(base: char, text: &str) -> &str {
    match split_first(text) {
        Some((SELECTOR, rest)) if TextFacts::EMOJI.holds_for(base) => {
            let keycap = rest.strip_prefix(KEYCAP).filter(|_| base.is_ascii());
            keycap.unwrap_or(rest)
        }
        Some((tone, rest))
            if TextFacts::EMOJI_MODIFIER.holds_for(tone)
                && TextFacts::EMOJI_MODIFIER_BASE.holds_for(base) =>
        {
            rest
        }
        Some((second, rest))
            if REGIONAL_INDICATORS.contains(&base) && REGIONAL_INDICATORS.contains(&second) =>
        {
            rest
        }
        Some((tag, _)) if base == BLACK_FLAG && is_tag(tag) => {
            let count = text
                .chars()
                .take(MOST_TAGS)
                .take_while(|&c| is_tag(c))
                .count();
            text[count * tag.len_utf8()..]
                .strip_prefix(CANCEL_TAG)
                .unwrap_or(text)
        }
        _ => text,
    }
}

/// Replaces each of the byte ranges in `text` with the result of `replacement`.
pub(crate) fn replace<R: AsRef<str>>(
    text: &str,
    ranges: impl IntoIterator<Item = Range<usize>>,
    mut replacement: impl FnMut(&str) -> R,
) -> String {
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for range in ranges {
        result += &text[copied..range.start];
        copied = range.end;
        result += replacement(&text[range]).as_ref();
    }
    result + &text[copied..]
}
