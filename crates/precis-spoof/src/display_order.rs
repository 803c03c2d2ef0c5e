//! The order in which a left-to-right line shows a text, as the `bidiSkeleton` of
//! UTS #39 §4 needs it: rules L1 to L4 of UAX #9.

use icu_properties::CodePointMapData;
use icu_properties::props::{BidiClass, BidiMirroringGlyph};
use precis_core::facts::{Facts, facts};
use precis_core::show::is_mark;
use unicode_bidi::{Level, ParagraphBidiInfo};

/// The characters of `text` from left to right. Marks stay after their base, and
/// a bracket in right-to-left text gives way to its mirror image.
pub(crate) fn display_order(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    if is_one_run(text) {
        push_reversed(text, &mut shown);
    } else {
        push_runs(text, &mut shown);
    }
    shown
}

/// Whether the text is right-to-left from end to end, with no digit. Most such
/// names are, and the whole algorithm would take several times as long.
fn is_one_run(text: &str) -> bool {
    let is_letter = |c: char| facts(c).any(Facts::BIDI_R);
    let last_base = text.chars().rfind(|&c| !facts(c).any(Facts::BIDI_NSM));
    let follows_suit = Facts::BIDI_R | Facts::BIDI_NSM | Facts::BIDI_NEUTRAL | Facts::SPACE;
    text.starts_with(is_letter)
        && last_base.is_some_and(is_letter)
        && text.chars().all(|c| facts(c).any(follows_suit))
}

fn push_runs(text: &str, shown: &mut String) {
    let classes = CodePointMapData::<BidiClass>::new();
    let paragraph = ParagraphBidiInfo::new_with_data_source(&classes, text, Some(Level::ltr()));
    let (levels, runs) = paragraph.visual_runs(0..text.len());
    for run in runs {
        if levels[run.start].is_rtl() {
            push_reversed(&text[run], shown);
        } else {
            shown.push_str(&text[run]);
        }
    }
}

fn push_reversed(run: &str, shown: &mut String) {
    let mut end = run.len();
    for (at, base) in run.char_indices().rev() {
        if at == 0 || !is_mark(base) {
            shown.push(mirrored(base));
            shown.extend(run[at..end].chars().skip(1));
            end = at;
        }
    }
}

fn mirrored(c: char) -> char {
    if !facts(c).any(Facts::BIDI_NEUTRAL) {
        return c;
    }
    let glyph = CodePointMapData::<BidiMirroringGlyph>::new().get(c);
    glyph.mirroring_glyph.unwrap_or(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_algorithm() {
        let pool: Vec<char> = "אבاب\u{5B4}\u{64E}\u{200C} ._-$()<1".chars().collect();
        let mut rng = fastrand::Rng::with_seed(9);
        let mut shortcuts = 0;
        for _ in 0..50_000 {
            let text: String = (0..rng.usize(1..8))
                .map(|_| pool[rng.usize(..pool.len())])
                .collect();
            let mut expected = String::new();
            push_runs(&text, &mut expected);
            assert_eq!(display_order(&text), expected, "{text:?}");
            shortcuts += usize::from(is_one_run(&text));
        }
        assert!(shortcuts > 2000, "{shortcuts}");
    }
}
