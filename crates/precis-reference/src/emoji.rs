//! The emoji that release 1.0.0 found in a display name, by the grammar of UTS #51 §1.4.9.

use icu_properties::props::{
    Emoji, EmojiModifier, EmojiModifierBase, EmojiPresentation, ExtendedPictographic,
};

use crate::derivation::is_unassigned;
use crate::unicode::has;

/// `text` as single characters and whole emoji, each with whether it is an emoji.
pub fn split(text: &str) -> Vec<(String, bool)> {
    let is_pictograph = |c: char| has::<ExtendedPictographic>(c) && !is_unassigned(c.into());
    let characters: Vec<char> = text.chars().collect();
    let (mut rest, mut pieces) = (&characters[..], Vec::new());
    while let [first, ..] = *rest {
        let mut length = element(rest);
        while let ['\u{200D}', next, ..] = rest[length..]
            && is_pictograph(first)
            && is_pictograph(next)
        {
            length += 1 + element(&rest[length + 1..]);
        }
        pieces.push((
            rest[..length].iter().collect(),
            length > 1 || has::<EmojiPresentation>(first),
        ));
        rest = &rest[length..];
    }
    pieces
}

/// The length of the first character with whatever is attached to it.
fn element(text: &[char]) -> usize {
    match *text {
        [base, '\u{FE0F}', '\u{20E3}', ..] if base.is_ascii() && has::<Emoji>(base) => 3,
        [base, '\u{FE0F}', ..] if has::<Emoji>(base) => 2,
        [base, tone, ..] if has::<EmojiModifierBase>(base) && has::<EmojiModifier>(tone) => 2,
        ['🇦'..='🇿', '🇦'..='🇿', ..] => 2,
        ['🏴', ref rest @ ..] => match rest
            .iter()
            .position(|c| !('\u{E0020}'..'\u{E007F}').contains(c))
        {
            Some(tags @ 1..=7) if rest[tags] == '\u{E007F}' => tags + 2,
            _ => 1,
        },
        _ => 1,
    }
}
