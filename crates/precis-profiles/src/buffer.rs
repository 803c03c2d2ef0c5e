//! Where the engine writes: the caller's `String`, the stack, or memory that is wiped.

use alloc::string::String;

use arrayvec::ArrayString;

pub(crate) trait Buffer: Default {
    /// The type of buffer for the pipeline's intermediate strings. A password's must be wiped too.
    type Working: Buffer;

    fn as_str(&self) -> &str;
    fn as_mut_str(&mut self) -> &mut str;
    fn reserve(&mut self, additional: usize);
    fn push_str(&mut self, text: &str);
    fn truncate(&mut self, length: usize);

    fn push(&mut self, c: char) {
        self.push_str(c.encode_utf8(&mut [0; 4]));
    }

    /// Appends `text`, and returns the part of the buffer that now holds it.
    #[inline(always)]
    fn append(&mut self, text: &str) -> &mut str {
        let start = self.as_str().len();
        self.reserve(text.len());
        self.push_str(text);
        &mut self.as_mut_str()[start..]
    }
}

impl Buffer for String {
    type Working = Scratch;

    #[inline]
    fn as_str(&self) -> &str {
        self
    }

    #[inline]
    fn as_mut_str(&mut self) -> &mut str {
        self
    }

    #[inline]
    fn reserve(&mut self, additional: usize) {
        // `with_capacity` is faster than `reserve` on an empty string, and allocates no more than
        // is asked.
        match self.capacity() {
            0 => *self = String::with_capacity(additional),
            _ => String::reserve(self, additional),
        }
    }

    #[inline]
    fn push_str(&mut self, text: &str) {
        String::push_str(self, text);
    }

    #[inline]
    fn truncate(&mut self, length: usize) {
        String::truncate(self, length);
    }

    #[inline]
    fn push(&mut self, c: char) {
        String::push(self, c);
    }
}

/// A string buffer that is on the stack for text as short as a name, and on the heap for longer
/// text.
#[expect(
    clippy::large_enum_variant,
    reason = "boxing it would be the allocation that it avoids"
)]
pub(crate) enum Scratch {
    Stack(ArrayString<256>),
    Heap(String),
}

impl Default for Scratch {
    #[inline]
    fn default() -> Self {
        Self::Stack(ArrayString::new())
    }
}

impl Buffer for Scratch {
    type Working = Scratch;

    #[inline]
    fn as_str(&self) -> &str {
        match self {
            Self::Stack(text) => text,
            Self::Heap(text) => text,
        }
    }

    #[inline]
    fn as_mut_str(&mut self) -> &mut str {
        match self {
            Self::Stack(text) => text,
            Self::Heap(text) => text,
        }
    }

    #[inline]
    fn reserve(&mut self, additional: usize) {
        if let Self::Stack(text) = self
            && text.remaining_capacity() < additional
        {
            let mut spilled = String::with_capacity(text.len() + additional);
            spilled.push_str(text);
            *self = Self::Heap(spilled);
        }
    }

    #[inline]
    fn push_str(&mut self, more: &str) {
        self.reserve(more.len());
        match self {
            Self::Stack(text) => text.push_str(more),
            Self::Heap(text) => text.push_str(more),
        }
    }

    #[inline]
    fn truncate(&mut self, length: usize) {
        match self {
            Self::Stack(text) => text.truncate(length),
            Self::Heap(text) => text.truncate(length),
        }
    }

    #[inline]
    fn push(&mut self, c: char) {
        self.reserve(c.len_utf8());
        match self {
            Self::Stack(text) => text.push(c),
            Self::Heap(text) => text.push(c),
        }
    }
}
