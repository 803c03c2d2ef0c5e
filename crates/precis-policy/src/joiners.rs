//! The zero width joiner and non-joiner, which RFC 5892 allows only in some places.

use precis_context::ContextRule;
use precis_context::internal::Context;

pub(crate) const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];

/// `text` without the joiners that the RFC does not allow where they stand.
pub(crate) fn without_misplaced(text: &str) -> String {
    let mut context = Context::new(text);
    let mut is_misplaced = |at, c| {
        JOINERS.contains(&c) && ContextRule::of(c).is_some_and(|rule| !context.confirms(rule, at))
    };
    text.char_indices()
        .filter(|&(at, c)| !is_misplaced(at, c))
        .map(|(_, c)| c)
        .collect()
}
