//! What must hold on any input. Each check panics if it does not. The property tests give them
//! seeded random strings, and the fuzz targets give them the fuzzer's.

#![allow(missing_docs, missing_debug_implementations)]

pub mod accounts;
pub mod domains;
pub mod policies;
pub mod profiles;
pub mod revisions;
