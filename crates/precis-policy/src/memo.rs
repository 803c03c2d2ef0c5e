//! Remembers the answers to a question about single characters.

use std::sync::OnceLock;

/// The answers are worked out for 128 characters at a time, and only for the Basic Multilingual Plane.
pub(crate) struct Memo {
    question: fn(char) -> bool,
    pages: [OnceLock<u128>; 512],
}

impl Memo {
    pub(crate) const fn new(question: fn(char) -> bool) -> Self {
        Memo {
            question,
            pages: [const { OnceLock::new() }; 512],
        }
    }

    #[inline]
    pub(crate) fn holds_for(&self, c: char) -> bool {
        let (page, place) = (u32::from(c) / 128, u32::from(c) % 128);
        let Some(answers) = self.pages.get(page as usize) else {
            return (self.question)(c);
        };
        let ask = |place: &u32| char::from_u32(page * 128 + place).is_some_and(self.question);
        answers.get_or_init(|| (0..128).filter(ask).map(|place| 1 << place).sum()) >> place & 1 == 1
    }
}
