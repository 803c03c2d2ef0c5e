//! The four rules that change a string (RFC 8264 §5.2.1 to §5.2.4).

pub(crate) mod additional;
pub(crate) mod case;
pub(crate) mod normalization;

use core::fmt;

use precis_core::internal::facts::ScanFacts;
use precis_core::internal::mappings::width;

use crate::Width;
use crate::buffer::Buffer;
use crate::choices::Choices;
use normalization::NFC;

/// A function that receives a step's result one character at a time, each with the offset in the
/// step's input that it came from.
type Emit<'a> = &'a mut dyn FnMut(usize, char);

/// One of the rules that change a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// NFC, once and before the rules, where local case mapping would otherwise
    /// tell a composed letter from its decomposed form.
    Composition,
    /// The width mapping rule.
    Width,
    /// The additional mapping rule.
    Additional,
    /// The case mapping rule.
    Case,
    /// The normalization rule.
    Normalization,
}

impl Step {
    /// One pass of the rules, in the order of RFC 8264 §7.
    pub(crate) const PASS: [Self; 4] = [
        Self::Width,
        Self::Additional,
        Self::Case,
        Self::Normalization,
    ];

    /// A stable name for logs and APIs, such as `width`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Composition => "composition",
            Self::Width => "width",
            Self::Additional => "additional",
            Self::Case => "case",
            Self::Normalization => "normalization",
        }
    }

    /// Whether the step may change `text`. It can be true for a string that the step leaves as it
    /// is. `seen` holds the union of the flags of all the characters of `text`.
    #[inline]
    pub(crate) fn may_change(self, choices: &Choices<'_>, text: &str, seen: ScanFacts) -> bool {
        match self {
            Self::Composition => choices.case.has_local_letter(text) && NFC.may_change(text, seen),
            Self::Width => choices.width == Width::Map && seen.any(ScanFacts::WIDTH_VARIANT),
            Self::Additional => additional::may_change(choices, text, seen),
            Self::Case => choices.case.may_change(seen),
            Self::Normalization => choices
                .normalizer
                .is_some_and(|normalizer| normalizer.may_change(text, seen)),
        }
    }

    pub(crate) fn apply(self, choices: &Choices<'_>, text: &str, output: &mut impl Buffer) {
        match self {
            Self::Composition => NFC.apply(text, output),
            Self::Normalization => choices.normalizer.unwrap_or(&NFC).apply(text, output),
            Self::Width | Self::Additional | Self::Case => {
                self.apply_with_origins(choices, text, &mut |_, c| output.push(c))
            }
        }
    }

    /// Takes an offset in the step's result, and returns the offset in `text` of the character that
    /// it came from.
    pub(crate) fn origin(self, choices: &Choices<'_>, text: &str, offset: usize) -> usize {
        find_origin(offset, &|emit| self.apply_with_origins(choices, text, emit))
    }

    /// Applies the step, and emits each character with the offset that it came from.
    fn apply_with_origins(self, choices: &Choices<'_>, text: &str, emit: Emit<'_>) {
        match self {
            Self::Composition => NFC.apply_with_origins(text, emit),
            Self::Width => text.char_indices().for_each(|(at, c)| emit(at, width(c))),
            Self::Additional => additional::apply_with_origins(choices, text, emit),
            Self::Case => choices.case.apply_with_origins(text, emit),
            Self::Normalization => choices
                .normalizer
                .unwrap_or(&NFC)
                .apply_with_origins(text, emit),
        }
    }
}

/// Writes [`as_str`](Self::as_str).
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Runs `produce`, and returns the origin that it emits with the character at `offset` of its
/// output.
fn find_origin(offset: usize, produce: &dyn Fn(Emit<'_>)) -> usize {
    let (mut written, mut found) = (0, 0);
    produce(&mut |origin, c| {
        if written == offset {
            found = origin;
        }
        written += c.len_utf8();
    });
    found
}

/// A writer that passes each character to a function, for ICU4X to write its results to.
struct Sink<F>(F);

impl<F: FnMut(char)> fmt::Write for Sink<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().for_each(&mut self.0);
        Ok(())
    }

    fn write_char(&mut self, c: char) -> fmt::Result {
        self.0(c);
        Ok(())
    }
}
