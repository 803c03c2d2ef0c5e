//! The skeleton of UTS #39 §4, step by step. `cache.rs` keeps its result for each character.

use std::sync::LazyLock;

use precis_core::internal::mappings::fold;

use crate::normalization::nfd;
use crate::properties::properties;
use crate::tables::prototypes::PROTOTYPES;

/// What `c` can be confused with, if that is not `c` itself.
fn prototype(c: char) -> Option<&'static str> {
    static ENTRIES: LazyLock<Vec<&str>> =
        LazyLock::new(|| PROTOTYPES.split_terminator('\t').collect());
    let place = ENTRIES.binary_search_by_key(&Some(c), |entry| entry.chars().next());
    ENTRIES[place.ok()?].strip_prefix(c)
}

pub(crate) fn skeleton(text: &str) -> String {
    let mut mapped = String::with_capacity(text.len());
    for c in nfd(text).chars().filter(|&c| !properties(c).is_ignorable) {
        match prototype(c) {
            Some(prototype) => mapped.push_str(prototype),
            None => mapped.push(c),
        }
    }
    nfd(&mapped).into()
}

/// The skeleton, case-folded because the skeleton of `0` is `O`.
pub(crate) fn folded_skeleton(text: &str) -> String {
    skeleton(text).chars().flat_map(fold).collect()
}
