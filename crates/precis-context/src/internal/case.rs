//! The one lowercase that depends on a character's neighbours in every language.

use precis_core::internal::context_facts::ContextFacts;
use precis_core::internal::mappings;

/// toLowerCase of `c`, which stands at `at` in `text`.
#[inline]
pub fn lowercase(text: &str, at: usize, c: char) -> (char, Option<char>) {
    match c {
        'Σ' if is_final(text, at) => ('ς', None),
        _ => mappings::lowercase(c),
    }
}

/// The Final_Sigma condition.
fn is_final(text: &str, at: usize) -> bool {
    let (head, tail) = text.split_at(at);
    ContextFacts::CASED.holds_past(ContextFacts::CASE_IGNORABLE, head.chars().rev())
        && !ContextFacts::CASED.holds_past(ContextFacts::CASE_IGNORABLE, tail.chars().skip(1))
}
