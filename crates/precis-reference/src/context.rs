//! The contextual rules: RFC 5892 appendix A.

use icu_properties::props::{CanonicalCombiningClass, JoiningType, Script};

use crate::unicode::value;

/// Whether a rule confirms `text[at]`. A character that has no rule fails.
pub fn confirms(text: &[char], at: usize) -> bool {
    let before = text[..at].last().copied();
    let after = text.get(at + 1).copied();
    let script = |c: Option<char>| c.map(value::<Script>);
    let after_virama = before.map(value) == Some(CanonicalCombiningClass::Virama);
    let japanese = [Script::Hiragana, Script::Katakana, Script::Han];
    match text[at] {
        '\u{200C}' => after_virama || breaks_a_join(text, at),
        '\u{200D}' => after_virama,
        '\u{B7}' => before == Some('l') && after == Some('l'),
        '\u{375}' => script(after) == Some(Script::Greek),
        '\u{5F3}' | '\u{5F4}' => script(before) == Some(Script::Hebrew),
        '\u{30FB}' => text.iter().any(|&c| japanese.contains(&value(c))),
        '\u{660}'..='\u{669}' => !text.iter().any(|c| matches!(c, '\u{6F0}'..='\u{6F9}')),
        '\u{6F0}'..='\u{6F9}' => !text.iter().any(|c| matches!(c, '\u{660}'..='\u{669}')),
        _ => false,
    }
}

/// Whether the letters on both sides would join, skipping transparent characters (appendix A.1).
fn breaks_a_join(text: &[char], at: usize) -> bool {
    use JoiningType as Jt;
    let unless_transparent = |&c: &char| Some(value::<Jt>(c)).filter(|&jt| jt != Jt::Transparent);
    let before = text[..at].iter().rev().find_map(unless_transparent);
    let after = text[at + 1..].iter().find_map(unless_transparent);
    matches!(before, Some(Jt::LeftJoining | Jt::DualJoining))
        && matches!(after, Some(Jt::RightJoining | Jt::DualJoining))
}
