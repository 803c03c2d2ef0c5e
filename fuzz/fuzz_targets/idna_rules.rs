//! Our rule file against the hand-coded rules, on what a rule file can decide.

#![no_main]

use std::sync::LazyLock;

use precis_idna::{ErrorKind, Idna};
use precis_reference::unicode::nfc;
use precis_rules::{IDNA2008, RuleFile};

static RULES: LazyLock<RuleFile> = LazyLock::new(|| IDNA2008.parse().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let label = nfc(&precis_fuzz::text(bytes));
    let verdict = Idna::new()
        .label_to_ascii(&label)
        .map(drop)
        .map_err(|error| error.kind());
    let is_a_label = label.is_ascii() && label.to_ascii_lowercase().starts_with("xn--");
    if verdict != Err(ErrorKind::TooLong) && !is_a_label {
        assert_eq!(RULES.check(&label).is_ok(), verdict.is_ok(), "{label:?}");
    }
});
