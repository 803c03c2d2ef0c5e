//! Shared with the crates above this one, and promised to nobody.

pub mod context_facts;
pub mod facts;
pub mod mappings;
pub mod padding;
pub mod scan;
pub mod show;
pub mod trie;
pub mod words;
