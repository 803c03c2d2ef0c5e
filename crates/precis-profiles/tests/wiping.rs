//! A `Secret` frees no memory that still holds the password.

#![allow(
    unsafe_code,
    reason = "only an allocator can see memory as it is freed"
)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use precis_profiles::{ErrorKind, Nickname, OpaqueString, Profile, Secret, SecretError};

const MARKER: &[u8] = b"hunter2";

thread_local!(static LEAKS: Cell<usize> = const { Cell::new(0) });

struct Inspector;

// SAFETY: both methods hand their arguments to the system allocator unchanged.
// The default `realloc` goes through them, so it is inspected too.
unsafe impl GlobalAlloc for Inspector {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the block is still allocated, and was zeroed when it was handed out.
        let bytes = unsafe { std::slice::from_raw_parts(pointer, layout.size()) };
        if bytes.windows(MARKER.len()).any(|window| window == MARKER) {
            LEAKS.set(LEAKS.get() + 1);
        }
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Inspector = Inspector;

fn leaks(work: impl FnOnce()) -> usize {
    let before = LEAKS.get();
    work();
    LEAKS.get() - before
}

#[test]
fn the_inspector_sees_a_result_that_is_not_wiped() {
    assert_eq!(leaks(|| drop(OpaqueString.enforce("hunter2\u{A0}"))), 1);
}

#[test]
fn nothing_is_left_on_any_path() {
    let tails = [
        "",
        "é",
        "e\u{301}",
        "\u{A0}",
        "\u{958}",
        "\u{FDFA}",
        "e\u{301}\t",
        "\u{A0}a·b",
    ];
    for profile in [&OpaqueString as &dyn Profile, &Nickname] {
        for password in tails
            .iter()
            .flat_map(|tail| [1, 300].map(|count| format!("hunter2{}", tail.repeat(count))))
        {
            assert_eq!(
                leaks(|| drop(profile.enforce_secret(&password))),
                0,
                "{password:?}"
            );
        }
    }
}

#[test]
fn neither_a_secret_nor_its_error_shows_the_input() {
    assert_eq!(
        format!("{:?}", OpaqueString.enforce_secret("hunter2")),
        "Ok(Secret(..))"
    );
    let error = OpaqueString.enforce_secret("hunter2·").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Context);
    assert_eq!(
        format!("{error} {error:?}"),
        "the password holds a character that is not allowed where it stands SecretError(Context)"
    );
}

#[test]
fn a_parsed_secret_and_its_clone_are_wiped() {
    let parse_and_clone = || drop("hunter2\u{A0}".parse::<Secret>().unwrap().clone());
    assert_eq!(leaks(parse_and_clone), 0);
}

#[test]
fn a_conversion_wipes_what_it_is_given_whether_it_accepts_or_refuses() {
    let cases: [(&[u8], Result<&str, ErrorKind>); 6] = [
        (b"hunter2", Ok("hunter2")),
        ("hunter2\u{A0}e\u{301}".as_bytes(), Ok("hunter2 é")),
        (b"hunter2\t", Err(ErrorKind::Disallowed)),
        ("hunter2\u{A0}·".as_bytes(), Err(ErrorKind::Context)),
        (b"hunter2\xE9", Err(ErrorKind::Malformed)),
        (b"\xED\xA0\x80hunter2", Err(ErrorKind::Malformed)),
    ];
    for (bytes, expected) in cases {
        let check = |made: Result<Secret, SecretError>| {
            let outcome = made.as_ref().map(Secret::expose).map_err(SecretError::kind);
            assert_eq!(outcome, expected);
        };
        assert_eq!(leaks(|| drop(bytes.to_vec())), 1);
        assert_eq!(leaks(|| check(bytes.try_into())), 0);
        assert_eq!(leaks(|| check(bytes.to_vec().try_into())), 0);
        if let Ok(text) = str::from_utf8(bytes) {
            assert_eq!(leaks(|| check(text.to_owned().try_into())), 0);
        }
    }
}

#[test]
fn a_conversion_wipes_the_spare_capacity_too() {
    let cut_short = || {
        let mut line = String::from("pw\nhunter2");
        line.truncate(2);
        line
    };
    assert_eq!(leaks(|| drop(cut_short())), 1);
    assert_eq!(leaks(|| drop(Secret::try_from(cut_short()))), 0);
}

#[test]
fn the_error_for_other_bytes_holds_no_byte_and_no_offset() {
    let error = Secret::try_from(&b"hunter2\xE9"[..]).unwrap_err();
    assert_eq!(
        format!("{error} {error:?}"),
        "the password is not UTF-8 SecretError(Malformed)"
    );
}

#[cfg(feature = "serde")]
#[test]
fn a_request_body_leaves_no_copy() {
    #[derive(serde::Deserialize)]
    struct Login<Password> {
        #[expect(dead_code, reason = "it is only dropped")]
        password: Password,
    }
    /// From borrowed text, and from a value that hands over its string.
    fn copies<Password: serde::de::DeserializeOwned>(body: &str) -> [usize; 2] {
        let value: serde_json::Value = serde_json::from_str(body).unwrap();
        [
            leaks(|| drop(serde_json::from_str::<Login<Password>>(body))),
            leaks(|| drop(serde_json::from_value::<Login<Password>>(value))),
        ]
    }

    for tail in ["", "\u{A0}", "e\u{301}", "\u{958}", "·"] {
        let body = format!(r#"{{"password": "hunter2{tail}"}}"#);
        assert_eq!(copies::<Secret>(&body), [0, 0], "{body}");
        assert_eq!(copies::<String>(&body), [1, 1], "{body}");
    }
    // The limit that the docs state: serde_json resolves an escape in a buffer of its own.
    let [from_text, from_value] = copies::<Secret>(r#"{"password": "hunter2\""}"#);
    assert!(from_text > 0 && from_value == 0);
}
