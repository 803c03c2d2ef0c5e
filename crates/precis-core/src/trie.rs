//! The two shapes in which the tables map a code point to a byte.

pub(crate) const LAST_CODE_POINT: u32 = char::MAX as u32;

/// A small trie. A look-up takes three steps, through blocks of 512 code points and leaves of 16.
pub(crate) struct Trie<const BLOCKS: usize, const LEAVES: usize> {
    pub(crate) top: [u8; 0x11_0000 / 512],
    pub(crate) blocks: [[u16; 32]; BLOCKS],
    pub(crate) leaves: [[u8; 16]; LEAVES],
}

impl<const BLOCKS: usize, const LEAVES: usize> Trie<BLOCKS, LEAVES> {
    /// `cp` is at most [`LAST_CODE_POINT`].
    #[inline]
    pub(crate) const fn get(&self, cp: u32) -> usize {
        let cp = cp as usize;
        let block = self.top[cp / 512] as usize;
        let leaf = self.blocks[block][cp / 16 % 32] as usize;
        self.leaves[leaf][cp % 16] as usize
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
