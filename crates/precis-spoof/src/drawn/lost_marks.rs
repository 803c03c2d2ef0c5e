//! *Lost* marks: those that fonts draw inside their letter, or that are too slight to notice.
//!
//! Wrongly treating a mark as lost does little harm. It only refuses a second name that differs
//! from the first in nothing but that mark. So a mark is kept only where some language writes it.

use precis_text::{Kind, Slot, character, composes, is_mark, kind};

use super::tables::{ABOVE, BELOW, DESCENDING, TALL, WITH_NUKTA, WRITTEN};

/// `text`, which is in NFD, without its lost marks. `None` if it has none.
pub(super) fn without_lost_marks(text: &str) -> Option<String> {
    let shown = || {
        text.chars().scan(' ', |base, c| {
            if !is_mark(c) {
                *base = c;
            }
            Some((*base == c || !is_lost(c, *base)).then_some(c))
        })
    };
    shown()
        .any(|c| c.is_none())
        .then(|| shown().flatten().collect())
}

fn is_lost(mark: char, base: char) -> bool {
    match mark {
        // The keycap shows on anything.
        '\u{20E3}' => false,
        // The marks that any script may use, and those of Church Slavonic.
        '\u{300}'..='\u{36F}'
        | '\u{483}'..='\u{489}'
        | '\u{1AB0}'..='\u{1AFF}'
        | '\u{1DC0}'..='\u{1DFF}'
        | '\u{20D0}'..='\u{20FF}'
        | '\u{2DE0}'..='\u{2DFF}'
        | '\u{A66F}'..='\u{A67D}'
        | '\u{FE20}'..='\u{FE2F}' => !has_room_for(mark, base) && !is_written(mark, base),
        // The cantillation marks and the rare dots of Hebrew.
        '\u{591}'..='\u{5AF}' | '\u{5C4}' | '\u{5C5}' => true,
        // The small signs of the Quran, and other slight Arabic marks.
        '\u{610}'..='\u{61A}'
        | '\u{656}'..='\u{65F}'
        | '\u{6D6}'..='\u{6ED}'
        | '\u{8CA}'..='\u{8FF}' => true,
        // Kashmiri oe, Vedic accents, two Tibetan marks of emphasis, and Kayah oe.
        '\u{93A}' | '\u{951}'..='\u{954}' | '\u{F35}' | '\u{F37}' | '\u{1072}' => true,
        '\u{900}'..='\u{DFF}' if character(mark).slot == Some(Slot::Nukta) => {
            !WITH_NUKTA.contains(base)
        }
        // Only a consonant takes a vowel sign. On a vowel letter it sinks into that letter's own.
        '\u{900}'..='\u{DFF}' => {
            is_vowel_letter(base)
                && character(mark).slot == Some(Slot::Vowel)
                && kind(mark) == Kind::NonspacingMark
        }
        // The Thai phinthu under a letter that reaches below the line, and the Tibetan flag on a
        // letter that has one already.
        '\u{E3A}' => "ฤฦๅๆฎฏ".contains(base),
        '\u{F39}' => "ཙཚཛ".contains(base),
        _ => false,
    }
}

/// The scripts from Devanagari to Malayalam have their vowel letters at the same place in their
/// blocks.
fn is_vowel_letter(c: char) -> bool {
    ('\u{900}'..'\u{D80}').contains(&c) && (0x04..=0x14).contains(&(u32::from(c) % 0x80))
}

/// Whether `mark` is an ordinary accent, and `base` a letter that does not reach into the accent's
/// position.
fn has_room_for(mark: char, base: char) -> bool {
    let kind = kind(base);
    let is_tall = kind == Kind::Capital || TALL.contains(base);
    kind.is_letter()
        && (ABOVE.contains(mark) && !is_tall || BELOW.contains(mark) && !DESCENDING.contains(base))
}

fn is_written(mark: char, base: char) -> bool {
    composes(base, mark)
        || WRITTEN
            .iter()
            .any(|(marks, letters)| marks.contains(mark) && letters.contains(base))
}
