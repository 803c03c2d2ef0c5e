//! Application-layer constructs.

use std::borrow::Cow;

use precis_profiles::*;

static USERPARTS: Separated<UsernameCaseMapped> = Separated::new(UsernameCaseMapped, ' ');

fn fault(result: Result<Cow<'_, str>, Error>) -> (ErrorKind, Option<usize>) {
    let error = result.unwrap_err();
    (error.kind(), error.offset())
}

#[test]
fn each_part_is_judged_on_its_own() {
    assert_eq!(USERPARTS.enforce("Ａb שרה ΟΣ").unwrap(), "ab שרה ος");
    assert_eq!(USERPARTS.prepare("Ａb C").unwrap(), "Ab C");
    assert!(matches!(
        USERPARTS.enforce("foo bar"),
        Ok(Cow::Borrowed("foo bar"))
    ));
    assert_eq!(
        fault(USERPARTS.enforce("ア a・b")),
        (ErrorKind::Context, Some(5))
    );

    let path = Separated::new(Nickname, '→');
    assert_eq!(path.enforce("A → B").unwrap(), "A→B");
    assert_eq!(
        fault(path.enforce("A→B\t")),
        (ErrorKind::Disallowed, Some(5))
    );
    assert_eq!(
        (path.compare("A → B", "a→b"), path.compare("a→b", "a→c")),
        (Ok(true), Ok(false))
    );
}

#[test]
fn a_part_that_maps_to_the_separator_is_refused() {
    let error = Separated::new(UsernameCaseMapped, '.')
        .enforce("a.b．c")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Excluded);
    assert_eq!(
        error.to_string(),
        "U+FF0E '．' at byte 3 gives U+002E '.', and that is the separator, which a part cannot hold"
    );
    assert_eq!(
        fault(Separated::new(OpaqueString, ' ').enforce("a b\u{A0}c")),
        (ErrorKind::Excluded, Some(3))
    );
    for (separator, input) in [('x', "aXb"), ('é', "e\u{301}")] {
        assert_eq!(
            fault(Separated::new(UsernameCaseMapped, separator).enforce(input)).0,
            ErrorKind::Excluded
        );
    }
}

#[test]
fn empty_parts() {
    for repeats in [Repeats::Refuse, Repeats::Keep, Repeats::Collapse] {
        for (input, offset) in [("", 0), (" a", 0), ("a ", 2)] {
            assert_eq!(
                fault(USERPARTS.repeats(repeats).enforce(input)),
                (ErrorKind::Empty, Some(offset))
            );
        }
    }
    assert_eq!(
        USERPARTS.enforce("A   b").unwrap_err().to_string(),
        "the part at byte 2 is empty"
    );
    assert_eq!(
        USERPARTS.repeats(Repeats::Keep).enforce("A   b").unwrap(),
        "a   b"
    );
    assert_eq!(
        USERPARTS
            .repeats(Repeats::Collapse)
            .enforce("A   b")
            .unwrap(),
        "a b"
    );
}

#[test]
fn the_whole_is_limited_too() {
    let full = "a ".repeat((1 << 19) - 1) + "aa";
    assert!(USERPARTS.enforce(&full).is_ok());
    assert_eq!(
        fault(USERPARTS.enforce(&(full + "a"))).0,
        ErrorKind::TooLong
    );
    assert_eq!(
        fault(USERPARTS.enforce(&("İ ".repeat(300_000) + "a"))).0,
        ErrorKind::TooLong
    );
}
