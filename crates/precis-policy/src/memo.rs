//! Remembers the answers to a question about single characters.

use std::sync::OnceLock;

/// The answers are worked out for 128 characters at a time, and only for the Basic Multilingual Plane.
pub(crate) struct Memo {
    question: fn(char) -> bool,
    pages: [OnceLock<[u64; 2]>; 512],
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
        let answers = answers.get_or_init(|| self.answers(page));
        answers[place as usize / 64] >> (place % 64) & 1 == 1
    }

    #[cold]
    fn answers(&self, page: u32) -> [u64; 2] {
        [page * 128, page * 128 + 64].map(|first| {
            let ask = |place: &u32| char::from_u32(first + place).is_some_and(self.question);
            (0..64).filter(ask).map(|place| 1 << place).sum()
        })
    }
}
