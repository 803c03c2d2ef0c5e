//! The smallest shape of table, for properties that few characters are asked about.

/// Maps each code point to a byte. A run is its first code point, shifted left by
/// eight bits, and then that byte. The first run begins at U+0000.
#[derive(Debug)]
pub struct Runs<const N: usize>(pub [u32; N]);

impl<const N: usize> Runs<N> {
    /// The byte of `code_point`, by binary search.
    pub const fn get(&self, code_point: u32) -> usize {
        let (mut low, mut high) = (0, N);
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.0[middle] >> 8 <= code_point {
                low = middle;
            } else {
                high = middle;
            }
        }
        (self.0[low] & 0xFF) as usize
    }
}
