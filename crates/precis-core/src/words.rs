//! Tests on ASCII text, eight bytes at a time.

/// Where the tests on a word leave their answers.
pub const HIGH_BITS: u64 = each_byte(0x80);

const fn each_byte(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// Sets the high bit of each byte that is from `low` to `high`, and clears it in
/// the others. No sum carries into the next byte as long as the word is ASCII.
#[inline(always)]
pub const fn within(word: u64, low: u8, high: u8) -> u64 {
    word.wrapping_add(each_byte(0x80 - low)) & !word.wrapping_add(each_byte(0x7F - high))
}

/// Visits words that between them hold all of `bytes`, each two neighbours side by
/// side. They overlap, so that most names take one path whatever their length:
/// a mispredicted branch costs more than all the arithmetic. The shortest
/// strings are padded with `a`.
#[inline(always)]
pub fn for_each_word(bytes: &[u8], mut visit: impl FnMut(u64)) {
    if let Some(last) = bytes.len().checked_sub(8) {
        let word = |at: usize| {
            bytes[at.min(last)..]
                .first_chunk()
                .map_or(0, |&word| u64::from_le_bytes(word))
        };
        visit(word(0));
        visit(word(7));
        for at in (14..last).step_by(7) {
            visit(word(at));
        }
        visit(word(last));
    } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        visit(u64::from(u32::from_le_bytes(head)) | u64::from(u32::from_le_bytes(tail)) << 32);
    } else if let [first, .., last] | [first @ last] = *bytes {
        let middle = bytes[bytes.len() / 2];
        visit(u64::from_le_bytes([
            first, middle, last, b'a', b'a', b'a', b'a', b'a',
        ]));
    }
}
