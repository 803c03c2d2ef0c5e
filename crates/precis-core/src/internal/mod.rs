//! Shared with the crates above this one, and promised to nobody.

pub mod facts;
pub mod mappings;
pub mod runs;
pub mod scan;
pub mod show;
pub mod traits;
pub mod words;
