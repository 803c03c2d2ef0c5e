//! Stringprep never changes, whatever Unicode does.

use precis_stringprep::{nodeprep, saslprep};
use sha2::{Digest, Sha256};

#[test]
fn the_examples_of_rfc_4013() {
    for (input, output) in [
        ("I\u{AD}X", Some("IX")),
        ("USER", Some("USER")),
        ("\u{AA}", Some("a")),
        ("\u{2168}", Some("IX")),
        ("\u{7}", None),
        ("\u{627}1", None),
    ] {
        assert_eq!(saslprep(input).as_deref(), output, "{input:?}");
    }
}

#[test]
fn the_data_is_that_of_unicode_3_2() {
    assert_eq!(saslprep("ᴮᴵᴳ"), None);
    assert_eq!(saslprep("\u{2F868}").as_deref(), Some("\u{2136A}"));
    assert_eq!(saslprep("א\u{2801}א").as_deref(), Some("א\u{2801}א"));
    assert_eq!(saslprep("א\u{17B4}א"), None);
}

/// The digest was computed with Python's `stringprep` module, its Unicode 3.2
/// database, and table B.2 as the RFC prints it.
#[test]
fn every_character_alone_and_in_either_direction() {
    let mut hasher = Sha256::new();
    for c in '\0'..'\u{30000}' {
        for input in [format!("{c}"), format!("a{c}"), format!("א{c}א")] {
            for result in [saslprep(&input), nodeprep(&input)] {
                hasher.update(result.as_deref().unwrap_or("!!"));
                hasher.update("\n");
            }
        }
    }
    assert_eq!(
        format!("{:x}", hasher.finalize()),
        "843141426885f2524b43348c94dfe40adc7f938e5752a22237a138dd81705141"
    );
}
