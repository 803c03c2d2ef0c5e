//! The order in which a line shows a text, as the `bidiSkeleton` of
//! UTS #39 §4 needs it: rules L1 to L4 of UAX #9.

use precis_core::internal::facts::{ScanFacts, facts};
use precis_text::{character, is_mark, mirrored};
use unicode_bidi::{BidiClass, BidiDataSource, Level, ParagraphBidiInfo};

struct Classes;

impl BidiDataSource for Classes {
    fn bidi_class(&self, c: char) -> BidiClass {
        character(c).bidi_class
    }
}

/// The characters of `text` from left to right, on a left-to-right line. Marks stay after their
/// base, and a bracket in right-to-left text is replaced by its mirror image.
pub(crate) fn display_order(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    match run_and_number(text) {
        Some((run, number)) => {
            shown.push_str(number);
            push_reversed(run, &mut shown);
        }
        None => push_runs(text, Level::ltr(), &mut shown),
    }
    shown
}

/// The characters of `text` from left to right, on a line that takes its direction from the first
/// letter (rules P2 and P3). `None` if the order is that of [`display_order`].
pub(crate) fn in_own_direction(text: &str) -> Option<String> {
    let first_letter = text
        .chars()
        .map(facts)
        .find(|facts| facts.any(ScanFacts::BIDI_L | ScanFacts::BIDI_R))?;
    (first_letter.any(ScanFacts::BIDI_R) && run_and_number(text).is_none()).then(|| {
        let mut shown = String::with_capacity(text.len());
        push_runs(text, Level::rtl(), &mut shown);
        shown
    })
}

/// Splits a text that is one right-to-left run and perhaps a number after it, as in `علي_12`. Most
/// right-to-left names have that shape, and the full algorithm would take several times as long on
/// them.
fn run_and_number(text: &str) -> Option<(&str, &str)> {
    let run = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = &text[run.len()..];
    // These separators take the direction of the run only because a number follows.
    let is_separator = |c: char| !number.is_empty() && matches!(c, ' ' | '.' | '_' | '-');
    is_one_run(run.trim_end_matches(is_separator)).then_some((run, number))
}

/// Whether the text is right-to-left from end to end, with no digit.
fn is_one_run(text: &str) -> bool {
    let is_letter = |c: char| facts(c).any(ScanFacts::BIDI_R);
    let last_base = text.chars().rfind(|&c| !facts(c).any(ScanFacts::BIDI_NSM));
    let follows_suit =
        ScanFacts::BIDI_R | ScanFacts::BIDI_NSM | ScanFacts::BIDI_NEUTRAL | ScanFacts::SPACE;
    text.starts_with(is_letter)
        && last_base.is_some_and(is_letter)
        && text.chars().all(|c| facts(c).any(follows_suit))
}

fn push_runs(text: &str, line: Level, shown: &mut String) {
    let paragraph = ParagraphBidiInfo::new_with_data_source(&Classes, text, Some(line));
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
            shown.push(mirror_image(base));
            if at + base.len_utf8() < end {
                shown.push_str(&run[at + base.len_utf8()..end]);
            }
            end = at;
        }
    }
}

fn mirror_image(c: char) -> char {
    if facts(c).any(ScanFacts::BIDI_NEUTRAL) {
        mirrored(c)
    } else {
        c
    }
}

#[cfg(test)]
mod tests {
    use sha2::{Digest, Sha256};

    use super::*;

    /// If this fails after an update of unicode-bidi, keys have changed: raise
    /// `LOOK_ALIKE_KEY_REVISION`.
    #[test]
    fn the_algorithm_keeps_its_digest() {
        let pool: Vec<char> = "aאا1١+$,\u{301}\u{AD} !()[]\u{2329}\u{3009}\u{202A}\u{202B}\u{202C}\u{202E}\u{2066}\u{2067}\u{2069}".chars().collect();
        let mut hasher = Sha256::new();
        for number in 0..pool.len().pow(4) {
            let digit = |place| pool[number / pool.len().pow(place) % pool.len()];
            hasher.update(display_order(
                &(0..4).map(digit).chain(['ב']).collect::<String>(),
            ));
        }
        assert_eq!(
            format!("{:x}", hasher.finalize())[..16],
            *"901de0b3249e76fe"
        );
    }

    #[test]
    fn the_shortcut_agrees_with_the_algorithm() {
        let pool: Vec<char> = "אבاب\u{5B4}\u{64E}\u{200C} ._-$()<112".chars().collect();
        let mut rng = fastrand::Rng::with_seed(9);
        let mut shortcuts = 0;
        for _ in 0..50_000 {
            let text: String = (0..rng.usize(1..8))
                .map(|_| pool[rng.usize(..pool.len())])
                .collect();
            let mut expected = String::new();
            push_runs(&text, Level::ltr(), &mut expected);
            assert_eq!(display_order(&text), expected, "{text:?}");
            if run_and_number(&text).is_some() {
                let mut in_own_direction = String::new();
                push_runs(&text, Level::rtl(), &mut in_own_direction);
                assert_eq!(in_own_direction, expected, "{text:?}");
                shortcuts += 1;
            }
        }
        assert!(shortcuts > 2000, "{shortcuts}");
    }
}
