//! The contextual rules and the Bidi Rule: by example, and against the reference.

use precis_context::BidiCondition::*;
use precis_context::ContextRule::{self, *};
use precis_context::internal::is_plainly_rtl;
use precis_context::{check_bidi_rule, check_context_rules, has_rtl};
use precis_core::internal::facts::{facts, survey};
use precis_core::{DerivedProperty, derived_property};
use precis_reference::{bidi, context, samples};

#[test]
fn each_contextual_rule_accepts_and_refuses() {
    let cases = [
        (
            ZeroWidthNonJoiner,
            "ب\u{64E}\u{200C}\u{64E}ا",
            "ا\u{200C}ب",
            2,
        ),
        (ZeroWidthNonJoiner, "क्\u{200C}", "ب\u{200C}", 2),
        (ZeroWidthJoiner, "क्\u{200D}", "क\u{200D}", 3),
        (MiddleDot, "l·l", "l·L", 1),
        (GreekLowerNumeralSign, "͵α", "α͵", 2),
        (HebrewPunctuationGeresh, "א׳", "׳א", 0),
        (HebrewPunctuationGershayim, "א״", "a״", 1),
        (KatakanaMiddleDot, "・a漢", "a・b", 1),
        (ArabicIndicDigits, "٠1٩", "a٠۰", 1),
        (ExtendedArabicIndicDigits, "۰1۹", "a۰٠", 1),
    ];
    for (rule, accepted, refused, offset) in cases {
        assert_eq!(check_context_rules(accepted), Ok(()));
        let error = check_context_rules(refused).unwrap_err();
        assert_eq!((error.rule(), error.offset()), (rule, offset), "{refused}");
        assert!(refused[offset..].starts_with(error.character()));
        assert!(
            error
                .to_string()
                .ends_with(&format!("(RFC 5892 A.{})", rule as u8 + 1))
        );
    }
}

#[test]
fn each_bidi_condition_blames_its_character() {
    let cases = [
        (FirstCharacter, "1א", 0),
        (RtlCharacters, "אaבb", 2),
        (RtlEnd, "א!\u{5B4}", 2),
        (RtlDigits, "ا1١1", 3),
        (RtlDigits, "ا١1١", 4),
        (LtrCharacters, "aא", 1),
        (LtrEnd, "a-\u{301}", 1),
    ];
    for (condition, text, offset) in cases {
        let error = check_bidi_rule(text).unwrap_err();
        assert_eq!(
            (error.condition(), error.offset()),
            (condition, offset),
            "{text}"
        );
        assert!(text[offset..].starts_with(error.character()));
        assert!(
            error
                .to_string()
                .ends_with(&format!("condition {})", condition.number()))
        );
    }
    assert_eq!(check_bidi_rule(""), Ok(()));
}

#[test]
fn exactly_the_contextual_characters_have_a_rule() {
    for c in '\0'..=char::MAX {
        let contextual = matches!(
            derived_property(c),
            DerivedProperty::ContextJ | DerivedProperty::ContextO
        );
        assert_eq!(ContextRule::of(c).is_some(), contextual, "{c:?}");
    }
}

fn agree(text: &str) {
    let chars: Vec<char> = text.chars().collect();
    let refused =
        |&at: &usize| ContextRule::of(chars[at]).is_some() && !context::confirms(&chars, at);
    let ours = check_context_rules(text)
        .err()
        .map(|error| text[..error.offset()].chars().count());
    assert_eq!(ours, (0..chars.len()).find(refused), "{text:?}");

    let condition = check_bidi_rule(text)
        .err()
        .map(|error| error.condition().number());
    assert_eq!(condition, bidi::failed_condition(text), "{text:?}");
    assert_eq!(has_rtl(text), bidi::has_rtl(text), "{text:?}");
    let plain = is_plainly_rtl(facts(chars[0]), survey(text), facts(chars[chars.len() - 1]));
    assert!(!plain || condition.is_none(), "{text:?}");
}

#[test]
fn every_character_as_a_neighbour_agrees_with_the_reference() {
    let assigned =
        ('\0'..=char::MAX).filter(|&c| derived_property(c) != DerivedProperty::Unassigned);
    for c in assigned.filter(|&c| c < '\u{F0000}') {
        for pattern in [
            "_\u{200C}ب",
            "ب_\u{200C}ب",
            "ب\u{200C}_",
            "_\u{200D}",
            "͵_",
            "_׳",
            "・_",
            "א_",
            "א_1",
        ] {
            agree(&pattern.replace('_', c.encode_utf8(&mut [0; 4])));
        }
    }
}

#[test]
fn random_strings_agree_with_the_reference() {
    let mut rng = fastrand::Rng::with_seed(5892);
    (0..100_000).for_each(|_| agree(&samples::string(&mut rng)));
}

#[test]
fn an_ordinary_right_to_left_name_takes_the_shortcut() {
    for name in ["שרה_1", "ليلى١"] {
        let (first, last) = (name.chars().next().unwrap(), name.chars().last().unwrap());
        assert!(is_plainly_rtl(facts(first), survey(name), facts(last)));
    }
}

#[test]
fn the_bidi_rule_blames_no_right_to_left_text_that_is_not_there() {
    assert_eq!(
        ["abc!", "1abc", "a bc"].map(|text| check_bidi_rule(text).unwrap_err().to_string()),
        [
            "U+0021 '!' at byte 3 cannot end left-to-right text (Bidi Rule, condition 6)",
            "U+0031 '1' at byte 0 cannot come first (Bidi Rule, condition 1)",
            "U+0020 ' ' at byte 1 cannot appear in text that begins left-to-right (Bidi Rule, condition 5)",
        ]
    );
}
