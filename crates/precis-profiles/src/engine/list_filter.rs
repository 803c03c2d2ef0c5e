//! A quick test that spares most characters a search of a custom profile's mappings and exclusions.

use crate::choices::Choices;
use crate::steps::case;
use crate::{CharSet, Mapping};

/// A superset of the characters that a profile's own mappings, exclusions, language and repertoire
/// apply to. It has a flag for each ASCII character, and one for all the rest.
#[derive(Clone, Debug)]
pub(super) struct ListFilter {
    flags: [bool; BEYOND_ASCII + 1],
    is_empty: bool,
}

const BEYOND_ASCII: usize = 0x80;

/// The index of the flag for a code point. A byte of UTF-8 gives the same index as the character
/// that it is part of.
const fn slot(unit: u32) -> usize {
    match unit {
        0..=0x7F => unit as usize,
        _ => BEYOND_ASCII,
    }
}

impl ListFilter {
    // Loops over slices are spelt out because iterators are not `const`.
    pub(super) const fn new(choices: &Choices<'_>) -> Self {
        let mut filter = ListFilter {
            flags: [false; BEYOND_ASCII + 1],
            is_empty: true,
        };
        let (mut mappings, mut exclusions) = (choices.mappings, choices.exclusions);
        while let [mapping, rest @ ..] = mappings {
            match *mapping {
                Mapping::Replace(set, _) | Mapping::Delete(set) => filter.add(set),
                Mapping::Function(_) => filter.add(CharSet::Range('\0', char::MAX)),
                Mapping::Table(mut table) => {
                    while let [(c, _), rest @ ..] = table {
                        filter.set(slot(*c as u32));
                        table = rest;
                    }
                }
            }
            mappings = rest;
        }
        while let [set, rest @ ..] = exclusions {
            filter.add(*set);
            exclusions = rest;
        }
        if choices.case.language().is_some() {
            filter.add(case::LOCAL);
        }
        if choices.repertoire.is_some() {
            filter.set(BEYOND_ASCII);
        }
        filter
    }

    pub(super) const fn add(&mut self, set: CharSet<'_>) {
        match set {
            CharSet::Chars(chars) => {
                let mut bytes = chars.as_bytes();
                while let [byte, rest @ ..] = bytes {
                    self.set(slot(*byte as u32));
                    bytes = rest;
                }
            }
            CharSet::Range(first, last) => {
                let mut next = slot(first as u32);
                while next <= slot(last as u32) {
                    self.set(next);
                    next += 1;
                }
            }
            CharSet::Predicate(_) => self.add(CharSet::Range('\0', char::MAX)),
        }
    }

    const fn set(&mut self, slot: usize) {
        self.flags[slot] = true;
        self.is_empty = false;
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.is_empty
    }

    #[inline]
    pub(super) fn includes(&self, c: char) -> bool {
        self.flags[slot(c.into())]
    }
}
