//! Tests on ASCII text, eight bytes at a time.

/// The high bit of each byte, which is where [`within`] puts its answer.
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

/// Visits 8-byte words that cover `bytes`, so that any two adjacent bytes are together in some
/// word. The words overlap, so that most names take the same branches whatever their length: a
/// mispredicted branch costs more than the repeated work.
///
/// `visit` gets each word's offset and the word. Fewer than eight bytes are padded to one word,
/// with repeats or with `a`.
#[inline(always)]
pub fn for_each_word(bytes: &[u8], mut visit: impl FnMut(usize, u64)) {
    if let Some(last) = bytes.len().checked_sub(8) {
        let mut visit_at = |at: usize| {
            let word = bytes[at..].first_chunk().copied().unwrap_or_default();
            visit(at, u64::from_le_bytes(word));
        };
        visit_at(0);
        visit_at(last.min(7));
        let mut at = 14;
        while at < last {
            visit_at(at);
            at += 7;
        }
        visit_at(last);
    } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        visit(
            0,
            u64::from(u32::from_le_bytes(head)) | u64::from(u32::from_le_bytes(tail)) << 32,
        );
    } else if let [first, .., last] | [first @ last] = *bytes {
        let middle = bytes[bytes.len() / 2];
        visit(
            0,
            u64::from_le_bytes([first, middle, last, b'a', b'a', b'a', b'a', b'a']),
        );
    }
}

/// The offsets of the non-ASCII characters of a `text` of 8 to 64 bytes, found
/// without a branch for each of the others. `None` for any other length.
#[inline(always)]
pub fn non_ascii_offsets(text: &str) -> Option<impl Iterator<Item = usize>> {
    /// Multiplying by this gathers a word's high bits in its top byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    if !(8..=64).contains(&text.len()) {
        return None;
    }
    let mut offsets = 0_u64;
    for_each_word(text.as_bytes(), |at, word| {
        let first_bytes = word & word << 1 & HIGH_BITS;
        offsets |= first_bytes.wrapping_mul(GATHER) >> 56 << at;
    });
    Some(core::iter::from_fn(move || {
        let next = (offsets != 0).then_some(offsets.trailing_zeros() as usize);
        offsets &= offsets.wrapping_sub(1);
        next
    }))
}
