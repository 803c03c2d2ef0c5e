//! What the fuzz targets share.

/// The valid stretches of `bytes`, so that a mutation which breaks one character is not wasted.
pub fn text(bytes: &[u8]) -> String {
    bytes.utf8_chunks().map(|chunk| chunk.valid()).collect()
}
