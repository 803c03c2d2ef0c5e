//! Every fast path against `precis-reference`.

use fastrand::Rng;
use precis_reference::derivation::is_unassigned;
use precis_reference::profile::{Case, Form, Profile};
use precis_reference::samples;
use precis_reference::unicode::{is_mark, nfd};

use oracles::profiles::{check, check_equivalents, stock, verdict, with_custom};

/// The characters worth a closer look: not unassigned, private or a plain ideograph.
fn varied() -> impl Iterator<Item = char> {
    let uniform = |c| matches!(c, '\u{3500}'..'\u{9F00}' | '\u{E100}'..'\u{F800}' | '\u{20100}'..'\u{2F800}' | '\u{30100}'..'\u{E0000}' | '\u{F0100}'..);
    ('\0'..=char::MAX).filter(move |&c| !uniform(c) && !is_unassigned(c.into()))
}

#[test]
fn every_character() {
    for (ours, model) in stock() {
        for c in '\0'..=char::MAX {
            let input = &*c.encode_utf8(&mut [0; 4]).to_owned();
            assert_eq!(verdict(ours.enforce(input)), model.enforce(input), "{c:?}");
        }
    }
}

#[test]
fn varied_characters_through_every_entry_point() {
    for (ours, model) in stock() {
        for c in varied() {
            check(ours, &model, &c.to_string());
        }
    }
}

#[test]
fn varied_characters_among_others() {
    for (ours, model) in stock() {
        for c in varied() {
            for input in [
                format!("Abcdefg{c}\u{301}"),
                format!("ΑΣ{c}"),
                format!("Α{c}Σ"),
                nfd(&c.to_string()),
            ] {
                assert_eq!(
                    verdict(ours.comparison_key(&input)),
                    model.comparison_key(&input),
                    "{input:?}"
                );
            }
        }
    }
}

#[test]
fn varied_characters_under_the_other_case_rules_and_forms() {
    for (language, form) in [
        (None, Form::Nfc),
        (Some("tr"), Form::Nfd),
        (Some("lt"), Form::Nfkd),
    ] {
        let model = Profile {
            case: Case::Fold,
            language,
            form,
            ..Profile::opaque_string()
        };
        with_custom(&model, 2, |ours| {
            for input in varied().flat_map(|c| [format!("{c}"), format!("I{c}\u{307}")]) {
                assert_eq!(
                    verdict(ours.enforce(&input)),
                    model.enforce(&input),
                    "{input:?}"
                );
            }
        });
    }
}

#[test]
fn every_mark_after_letters_that_compose() {
    let (ours, model) = &stock()[0];
    for mark in varied().filter(|&c| is_mark(c)) {
        for letter in "aJHÁệИΑᾳカ\u{9C7}\u{B92}ا\u{301}\u{316}".chars() {
            for input in [format!("{letter}{mark}"), format!("abcdefg{letter}{mark}")] {
                assert_eq!(
                    verdict(ours.enforce(&input)),
                    model.enforce(&input),
                    "{input:?}"
                );
            }
        }
    }
}

/// Whatever is special, at every place in every length that the word loops tell apart.
#[test]
fn padded_across_the_word_boundaries() {
    let ascii = "\0\x1F !@AZ[`az{~\x7F".chars().map(String::from);
    let others = ["  ", "É", "é", "\u{301}", "\u{A0}", "א", "🐎", "\u{200D}"].map(String::from);
    let specials: Vec<String> = ascii.chain(others).collect();
    for (ours, model) in stock() {
        for length in (0..32).chain(60..66) {
            for (special, before) in specials
                .iter()
                .flat_map(|special| (0..=length).map(move |n| (special, n)))
            {
                let input = format!(
                    "{}{special}{}",
                    "e".repeat(before),
                    "y".repeat(length - before)
                );
                assert_eq!(
                    verdict(ours.comparison_key(&input)),
                    model.comparison_key(&input),
                    "{input:?}"
                );
            }
        }
    }
}

/// A difficult string, in every other case set in enough ASCII to take the Latin
/// path, and now and then too long for the stack.
fn padded(rng: &mut Rng) -> String {
    match rng.u8(..20) {
        0 => samples::string(rng).repeat(40),
        1..10 => samples::string(rng),
        _ => format!(
            "{}{}{}",
            &"xAbcdefgh"[..rng.usize(..10)],
            samples::string(rng),
            &"lstuvwxyZ"[..rng.usize(..10)]
        ),
    }
}

#[test]
fn random_strings_under_the_stock_profiles() {
    let mut rng = Rng::with_seed(8265);
    for (ours, model) in stock() {
        let mut accepted = 0;
        for _ in 0..20_000 {
            let input = padded(&mut rng);
            accepted += usize::from(check(ours, &model, &input));
            check_equivalents(ours, &input);
        }
        assert!(
            (4_000..16_000).contains(&accepted),
            "the samples are lopsided: {accepted}"
        );
    }
}

#[test]
fn random_strings_under_random_profiles() {
    let mut rng = Rng::with_seed(7790);
    for _ in 0..3_000 {
        let model = samples::profile(&mut rng);
        with_custom(&model, rng.u8(..), |ours| {
            for _ in 0..25 {
                check(ours, &model, &padded(&mut rng));
            }
        });
    }
}
