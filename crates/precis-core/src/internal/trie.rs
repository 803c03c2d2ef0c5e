//! The three shapes in which the tables map a code point to a number.

pub(crate) const LAST_CODE_POINT: u32 = char::MAX as u32;

/// A small trie. A look-up takes three steps, through blocks of 512 code points and leaves of 16.
#[derive(Debug)]
pub struct Trie<T, const BLOCKS: usize, const LEAVES: usize> {
    pub top: [u8; 0x11_0000 / 512],
    pub blocks: [[u16; 32]; BLOCKS],
    pub leaves: [[T; 16]; LEAVES],
}

impl<T: Copy, const BLOCKS: usize, const LEAVES: usize> Trie<T, BLOCKS, LEAVES> {
    /// `cp` is at most U+10FFFF.
    #[inline]
    pub const fn get(&self, cp: u32) -> T {
        let cp = cp as usize;
        let block = self.top[cp / 512] as usize;
        let leaf = self.blocks[block][cp / 16 % 32] as usize;
        self.leaves[leaf][cp % 16]
    }

    /// The values of the first `N` code points, for a look-up of one step.
    pub const fn first<const N: usize>(&self) -> [T; N] {
        let (mut values, mut cp) = ([self.get(0); N], 0);
        while cp < N {
            values[cp] = self.get(cp as u32);
            cp += 1;
        }
        values
    }
}

/// A fast trie. A look-up takes two steps, through leaves of 64 code points, which is what the last
/// byte of UTF-8 spans. It has all 256 leaves, so a look-up needs no bounds check.
pub(crate) struct BmpTrie {
    pub(crate) top: [u8; 0x1_0000 / 64],
    pub(crate) leaves: [[u8; 64]; 256],
}

impl BmpTrie {
    /// The value of the code point `64 * high + low`.
    #[inline(always)]
    pub(crate) const fn get(&self, high: usize, low: usize) -> usize {
        self.leaves[self.top[high] as usize][low] as usize
    }
}

/// The smallest shape, for what is seldom asked. A run is its first code point, shifted left by
/// eight bits, and then its byte. The first run begins at U+0000.
pub(crate) struct Runs<const N: usize>(pub(crate) [u32; N]);

impl<const N: usize> Runs<N> {
    /// The byte of `code_point`, by binary search.
    pub(crate) const fn get(&self, code_point: u32) -> usize {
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
