//! The generated tables and the code over them, against ICU4X and unicode-security.

use precis_reference::{samples, unicode};
use precis_text::{Rewrites, TextFacts, is_mark, lowercase, nfc, nfd, nfkd, skeleton};

fn agrees_with_the_reference(text: &str) {
    let standard = String::from_iter(unicode_security::skeleton(text));
    assert_eq!(skeleton(text).0, unicode::fold(&standard), "{text:?}");
    assert_eq!(lowercase(text), unicode::lowercase(text), "{text:?}");
    let expected = [unicode::nfc, unicode::nfd, unicode::nfkd].map(|form| form(text));
    assert_eq!([nfc(text), nfd(text), nfkd(text)], expected, "{text:?}");
}

#[test]
fn every_character() {
    for c in '\0'..=char::MAX {
        agrees_with_the_reference(&c.to_string());
        assert_eq!(is_mark(c), unicode::is_mark(c), "{c:?}");
    }
}

#[test]
fn characters_that_act_on_each_other() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..100_000 {
        let text = samples::string(&mut rng);
        agrees_with_the_reference(&text);
        if text.chars().all(|c| TextFacts::INERT.holds_for(c)) {
            assert_eq!(unicode::nfc(&unicode::fold(&unicode::nfkd(&text))), text);
        }
    }
}

#[test]
fn rewriting_takes_the_longest_sequence_and_goes_on_from_what_it_wrote() {
    let rewrites = Rewrites::new([("x", "ab"), ("y", "b"), ("z", "xc"), ("", "ḳ")]);
    assert_eq!(rewrites.apply("abc b k\u{323}!"), "z y !");
    assert!(rewrites.concerns("ḳ") && rewrites.concerns("b") && !rewrites.concerns("ṛk"));
    assert!(rewrites.is_triggered_by('ṛ') && !rewrites.is_triggered_by('é'));
}
