//! What stringprep (RFC 3454) made of a stored string, for a service that moves to PRECIS.
//!
//! ```
//! use precis_stringprep::{nodeprep, saslprep};
//!
//! assert_eq!(saslprep("I\u{AD}X").as_deref(), Some("IX"));
//! assert_eq!(nodeprep("Straße").as_deref(), Some("strasse"));
//! assert_eq!(nodeprep("ᴮᴵᴳ"), None); // Not in Unicode 3.2.
//! ```

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod unicode_3_2;

use stringprep::tables;

use unicode_3_2::{Direction, direction, nfkc};

/// SASLprep (RFC 4013). `None` is a refusal.
pub fn saslprep(input: &str) -> Option<String> {
    // U+200B is in both tables. The RFC lists the mapping to a space first.
    let mapped = input
        .chars()
        .map(|c| {
            if tables::non_ascii_space_character(c) {
                ' '
            } else {
                c
            }
        })
        .filter(|&c| !tables::commonly_mapped_to_nothing(c));
    finish(mapped.collect())
}

/// Nodeprep (RFC 3920 appendix A). `None` is a refusal.
pub fn nodeprep(input: &str) -> Option<String> {
    let mapped = input
        .chars()
        .filter(|&c| !tables::commonly_mapped_to_nothing(c))
        .flat_map(tables::case_fold_for_nfkc);
    finish(mapped.collect())
        .filter(|output| !output.contains([' ', '"', '&', '\'', '/', ':', '<', '>', '@']))
}

/// RFC 3454 §4 to §7, as the two profiles share them.
fn finish(mapped: String) -> Option<String> {
    if mapped.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Some(mapped);
    }
    // First, because today's NFKC turns some newer characters into older ones.
    if mapped.contains(tables::unassigned_code_point) {
        return None;
    }
    Some(nfkc(&mapped))
        .filter(|output| !output.contains(is_prohibited) && has_one_direction(output))
}

/// Tables C.1.2 to C.9. No string holds the surrogates of C.5.
fn is_prohibited(c: char) -> bool {
    tables::non_ascii_space_character(c)
        || tables::ascii_control_character(c)
        || tables::non_ascii_control_character(c)
        || tables::private_use(c)
        || tables::non_character_code_point(c)
        || tables::inappropriate_for_plain_text(c)
        || tables::inappropriate_for_canonical_representation(c)
        || tables::change_display_properties_or_deprecated(c)
        || tables::tagging_character(c)
}

/// RFC 3454 §6.
fn has_one_direction(text: &str) -> bool {
    let is_rtl = |c| direction(c) == Direction::RightToLeft;
    let is_ltr = |c| direction(c) == Direction::LeftToRight;
    !text.contains(is_rtl)
        || text.starts_with(is_rtl) && text.ends_with(is_rtl) && !text.contains(is_ltr)
}
