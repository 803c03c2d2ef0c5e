//! The string classes against the reference.

use precis_classes::{Category, ContextRule, FreeformClass, IdentifierClass, Reason};
use precis_reference::profile::Class;
use precis_reference::samples;

fn agree(text: &str) {
    let chars: Vec<char> = text.chars().collect();
    for (ours, class) in [
        (IdentifierClass, Class::Identifier),
        (FreeformClass, Class::Freeform),
    ] {
        let expected =
            (0..chars.len()).find_map(|at| Some((at, chars[at], class.refusal(&chars, at)?)));
        let found = ours.check(text).err().map(|error| {
            let kind = match error.reason() {
                Reason::Unassigned => "unassigned",
                Reason::Context(_) => "context",
                _ => "disallowed",
            };
            (
                text[..error.offset()].chars().count(),
                error.character(),
                kind,
            )
        });
        assert_eq!(found, expected, "{text:?}");
        assert_eq!(ours.contains(text), expected.is_none());
    }
}

#[test]
fn every_character() {
    ('\0'..=char::MAX).for_each(|c| agree(c.encode_utf8(&mut [0; 4])));
}

#[test]
fn random_strings() {
    let mut rng = fastrand::Rng::with_seed(8264);
    (0..100_000).for_each(|_| agree(&samples::string(&mut rng)));
    agree("");
}

#[test]
fn a_refusal_gives_its_reason() {
    let cases = [
        (
            "a b",
            Reason::Disallowed(Category::Spaces),
            "U+0020 ' ' at byte 1 is a space, which is not allowed",
        ),
        (
            "\u{378}",
            Reason::Unassigned,
            "U+0378 at byte 0 is not assigned in Unicode",
        ),
        (
            "é\u{200D}",
            Reason::Context(ContextRule::ZeroWidthJoiner),
            "U+200D at byte 2 is allowed only after a virama (RFC 5892 A.2)",
        ),
    ];
    for (text, reason, message) in cases {
        let error = IdentifierClass.check(text).unwrap_err();
        assert_eq!(
            (error.reason(), error.to_string().as_str()),
            (reason, message)
        );
    }
}

#[test]
fn nothing_is_allocated() {
    let counts = allocation_counter::measure(|| {
        assert!(IdentifierClass.contains("ア・col·legi٣"));
        assert!(!FreeformClass.contains("a·b"));
    });
    assert_eq!(counts.count_total, 0);
}

#[test]
fn short_displays_take_a_width() {
    use precis_classes::Reason;
    use precis_context::{BidiCondition, ContextRule};
    use precis_core::{Category, DerivedProperty, IdnaCategory, IdnaProperty, UnicodeVersion};

    let values: [&dyn std::fmt::Display; 12] = [
        &Category::Ascii7,
        &Category::Symbols,
        &IdnaCategory::Ldh,
        &IdnaCategory::Unstable,
        &DerivedProperty::Pvalid,
        &IdnaProperty::Pvalid,
        &UnicodeVersion::LATEST,
        &BidiCondition::RtlDigits,
        &ContextRule::ZeroWidthNonJoiner,
        &Reason::Unassigned,
        &Reason::Disallowed(Category::Symbols),
        &Reason::Context(ContextRule::ZeroWidthNonJoiner),
    ];
    for value in values {
        let text = value.to_string();
        assert_eq!(
            format!("{value:<14}|{value:*>99}|{value:^99.3}"),
            format!("{text:<14}|{text:*>99}|{text:^99.3}")
        );
    }
}
