//! The checks that the fuzz targets share with the tests.

#[path = "../../crates/precis-idna/tests/idna/oracle.rs"]
pub mod domains;
#[path = "../../crates/precis-policy/tests/policy/oracle/mod.rs"]
pub mod policies;
#[path = "../../crates/precis-profiles/tests/profiles/oracle.rs"]
pub mod profiles;

/// The valid stretches of `bytes`, so that a mutation which breaks one character is not wasted.
pub fn text(bytes: &[u8]) -> String {
    bytes.utf8_chunks().map(|chunk| chunk.valid()).collect()
}
