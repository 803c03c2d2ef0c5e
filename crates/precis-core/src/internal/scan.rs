//! The loop that reads facts straight from UTF-8: the bits of each byte index the
//! tables as they are, with no `char` in between.

use crate::internal::facts::{SHORT, ScanFacts};
use crate::tables::facts::{BMP, FACTS, SUPPLEMENTARY};

/// How far a scan has come in a string, and what it has met.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// The offset of the next character.
    pub at: usize,
    /// The facts of all the characters before it.
    pub seen: ScanFacts,
    /// The facts of the one just before it.
    pub last: ScanFacts,
}

impl Scan {
    /// At the beginning.
    pub const START: Self = Scan {
        at: 0,
        seen: ScanFacts::NONE,
        last: ScanFacts::NONE,
    };

    /// Moves past a character of `length` bytes.
    #[inline(always)]
    pub fn pass(&mut self, length: usize, facts: ScanFacts) {
        *self = Scan {
            at: self.at + length,
            seen: self.seen | facts,
            last: facts,
        };
    }

    /// Advances to the next character that has one of the facts in `stop`, or that the one before
    /// it [interacts with](ScanFacts::interacts_with). If there is none, it advances to the end.
    #[inline(never)]
    pub fn advance(&mut self, text: &str, stop: ScanFacts) {
        let mut scan = *self;
        let mut rest = text.split_at(scan.at).1.as_bytes();
        let bits = |byte: u8, count: u8| usize::from(byte) & ((1 << count) - 1);
        // The letters of one script mostly have one length in UTF-8, so each length has its own
        // loop.
        macro_rules! run_of {
            ($label:lifetime, [$($byte:pat),*] => $facts:expr) => {
                while let [$($byte),*, ref after @ ..] = *rest {
                    let facts = $facts;
                    if facts.any(stop | scan.last.interacts_with()) {
                        break $label;
                    }
                    scan.pass(0, facts);
                    rest = after;
                }
            };
        }
        'text: while !rest.is_empty() {
            run_of!('text, [a @ ..0x80] => SHORT[usize::from(a)]);
            run_of!('text, [a @ 0xC0..0xE0, b] => SHORT[bits(a, 5) << 6 | bits(b, 6)]);
            run_of!('text, [a @ 0xE0..0xF0, b, c] => FACTS[BMP.get(bits(a, 4) << 6 | bits(b, 6), bits(c, 6))]);
            run_of!('text, [a @ 0xF0..=0xFF, b, c, d] => {
                let cp = bits(a, 3) << 18 | bits(b, 6) << 12 | bits(c, 6) << 6 | bits(d, 6);
                FACTS[SUPPLEMENTARY.get(cp as u32) as usize]
            });
        }
        scan.at = text.len() - rest.len();
        *self = scan;
    }
}
