//! The test that look-alike keys do not change without `KEY_VERSION`.

use oracles::revisions::{Pin, digest, pin};

use super::REGIONAL_A;
use super::tables::{
    ABOVE, BELOW, BUILT_OF_PARTS, DESCENDING, FLAGS, JOINED_MARKS, TALL, TWINS, TWO_VOWEL_SIGNS,
    WITH_NUKTA, WRITTEN,
};
use crate::{KEY_VERSION, LookAlikeKeys};

const PINS: &[Pin<'_>] = &[
    ("3180000", "b0cd4cbba9550b60"),
    ("4180000", "feeebcdb26281ff8"),
];

/// Each of `letters` with each of `marks`.
fn marked(letters: &str, marks: &str) -> Vec<String> {
    let with_each_mark = |letter| marks.chars().map(move |mark| format!("{letter}{mark}"));
    letters.chars().flat_map(with_each_mark).collect()
}

fn flag(region: &str) -> String {
    let indicator = |letter: u8| char::from_u32(REGIONAL_A + u32::from(letter - b'A'));
    region.bytes().filter_map(indicator).collect()
}

#[test]
fn look_alike_keys_change_only_with_their_revision() {
    let rows = [TWINS, BUILT_OF_PARTS, TWO_VOWEL_SIGNS].concat();
    let twins = rows.iter().flat_map(|row| row.1.split(' '));
    let mut sequences: Vec<String> = twins.map(String::from).collect();
    sequences.extend(FLAGS.iter().flat_map(|row| row.1.split(' ')).map(flag));
    for (mark, pairs) in JOINED_MARKS {
        sequences.extend(marked(pairs, &mark.to_string()));
    }
    for (marks, letters) in WRITTEN {
        sequences.extend(marked(letters, marks));
    }
    sequences.extend(marked(
        &["a", TALL, DESCENDING].concat(),
        &[ABOVE, BELOW].concat(),
    ));
    sequences.extend(marked(WITH_NUKTA, "\u{93C}"));
    // `lost_marks.rs` decides by ranges, so every mark is tried on a letter.
    let marks = ('\0'..'\u{10000}').filter(|&c| precis_text::is_mark(c));
    let marks = marks.filter(|&c| precis_core::age(c) <= precis_core::UnicodeVersion::new(18, 0));
    sequences.extend(marked("aअ", &String::from_iter(marks)));

    let digest = digest(sequences, |text| LookAlikeKeys::of(text, text).into());
    pin(
        PINS,
        (&KEY_VERSION.to_string(), &digest),
        "LOOK_ALIKE_KEY_REVISION in crates/precis-spoof/src/lib.rs",
    );
}

/// The text is put in mark order first, so a row in another order would never match.
#[test]
fn two_vowel_signs_are_written_in_mark_order() {
    for sequence in TWO_VOWEL_SIGNS.iter().flat_map(|row| row.1.split(' ')) {
        let decomposed = precis_text::nfd(sequence);
        assert_eq!(
            precis_text::in_mark_order(&decomposed),
            None,
            "{sequence:?}"
        );
    }
}

/// A quick test decides whether a text is worth drawing, and must let every row through.
#[test]
fn every_row_takes_effect() {
    for (_, sequence) in super::rows() {
        let facts = precis_text::skeleton(&sequence).1;
        assert!(
            super::may_be_drawn_otherwise(&sequence, facts),
            "{sequence:?}"
        );
    }
}
