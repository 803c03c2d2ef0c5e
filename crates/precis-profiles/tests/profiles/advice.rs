//! What the manual warns of, so that each warning stays true.

use precis_core::{DerivedProperty, UnicodeVersion, age, derived_property};
use precis_profiles::*;

#[test]
fn prepare_refuses_what_enforce_accepts() {
    let strict = UsernameCaseMapped::builder()
        .class_check(ClassCheck::BeforeAndAfterMapping)
        .build();
    let differs = |text: &str| {
        UsernameCaseMapped.prepare(text).is_err() && UsernameCaseMapped.enforce(text).is_ok()
    };
    for text in ["\u{95B}", "\u{1F71}", "\u{1112}\u{1161}\u{11AB}"] {
        assert!(differs(text) && strict.enforce(text).is_err(), "{text:?}");
    }
    let characters =
        ('\0'..=char::MAX).filter(|&c| age(c).is_some() && age(c) <= UnicodeVersion::new(18, 0));
    assert_eq!(characters.filter(|c| differs(&c.to_string())).count(), 1127);
}

#[test]
fn lowercasing_keeps_some_names_from_their_capitals_and_folding_does_not() {
    let folding = UsernameCaseMapped::builder()
        .case_mapping(CaseMapping::Fold)
        .build();
    for (a, b) in [("ΝΙΚΟΣ.ΠΑΠΑΣ", "Νικος.Παπας"), ("STRAUSS", "Strauß")] {
        assert_eq!(
            (UsernameCaseMapped.compare(a, b), folding.compare(a, b)),
            (Ok(false), Ok(true))
        );
    }
}

#[test]
fn a_password_depends_on_the_keyboard_and_may_be_refused_or_grow() {
    assert_eq!(OpaqueString.compare("it’s", "it's"), Ok(false));
    for (password, kind) in [
        ("a·b", ErrorKind::Context),
        ("a・b", ErrorKind::Context),
        ("ب\u{640}ب", ErrorKind::Disallowed),
        ("\u{661}\u{6F2}", ErrorKind::Context),
        ("❤\u{FE0F}", ErrorKind::Disallowed),
    ] {
        assert_eq!(
            OpaqueString.enforce(password).unwrap_err().kind(),
            kind,
            "{password}"
        );
    }
    for (password, typed, enforced) in [
        ("\u{95B}".repeat(12) + "!", 37, 73),
        ("\u{1D160}".into(), 4, 12),
    ] {
        assert_eq!(
            (
                password.len(),
                OpaqueString.enforce(&password).unwrap().len()
            ),
            (typed, enforced)
        );
    }
}

#[test]
fn the_rfcs_changed_three_things_of_their_drafts() {
    assert_eq!(UsernameCaseMapped.enforce("Strauß").unwrap(), "strauß");
    for letter in ['ª', 'ﬁ'] {
        assert_eq!(derived_property(letter), DerivedProperty::FreePval);
    }
    for c in ['-', '\u{2B9}', '\u{483}', '\u{3005}'] {
        assert_eq!(
            (derived_property(c), ContextRule::of(c)),
            (DerivedProperty::Pvalid, None)
        );
    }
    assert_eq!(derived_property('\u{303B}'), DerivedProperty::Disallowed);
}
