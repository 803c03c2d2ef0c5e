//! The four rules that change a string (RFC 8264 §5.2.1 to §5.2.4).

pub(crate) mod additional;
pub(crate) mod case;
pub(crate) mod normalization;

use core::fmt;

use precis_core::facts::Facts;
use precis_core::mappings::width;

use crate::engine::Buffer;
use crate::{Normalization, ProfileBuilder, Width};

/// One of the rules that change a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// In the order of RFC 8264 §7.
    pub const ALL: [Self; 4] = [
        Self::Width,
        Self::Additional,
        Self::Case,
        Self::Normalization,
    ];

    /// False only if the step would leave `text`, whose facts are `seen`, as it is.
    pub(crate) fn may_change(self, options: &ProfileBuilder<'_>, text: &str, seen: Facts) -> bool {
        match self {
            Self::Composition => {
                options.case.language().is_some()
                    && text.contains(|c| case::LOCAL.contains(c))
                    && !Normalization::Nfc.holds_for(text)
            }
            Self::Width => options.width == Width::Map && seen.any(Facts::WIDTH_VARIANT),
            Self::Additional => additional::may_change(options, text, seen),
            Self::Case => case::may_change(options.case, seen),
            Self::Normalization => options
                .normalization
                .is_some_and(|form| !form.holds_for(text)),
        }
    }

    pub(crate) fn apply(self, options: &ProfileBuilder<'_>, text: &str, output: &mut impl Buffer) {
        match (self, options.normalization) {
            (Self::Composition, _) => Normalization::Nfc.apply(text, output),
            (Self::Normalization, Some(form)) => form.apply(text, output),
            _ => self.map(options, text, |_, c| output.push(c)),
        }
    }

    /// The offset in `text` of the character behind the one at `offset` of the step's result.
    pub(crate) fn origin(self, options: &ProfileBuilder<'_>, text: &str, offset: usize) -> usize {
        match (self, options.normalization) {
            (Self::Composition, _) => Normalization::Nfc.origin(text, offset),
            (Self::Normalization, Some(form)) => form.origin(text, offset),
            _ => find_origin(offset, |emit| self.map(options, text, emit)),
        }
    }

    /// Gives `emit` each character of a mapping's result, after the offset that it came from.
    fn map(self, options: &ProfileBuilder<'_>, text: &str, mut emit: impl FnMut(usize, char)) {
        match self {
            Self::Additional => additional::map(options, text, emit),
            Self::Case => case::map(options.case, text, emit),
            _ => text.char_indices().for_each(|(at, c)| emit(at, width(c))),
        }
    }
}

/// The origin of the character at `offset` among those that `produce` emits.
fn find_origin(offset: usize, produce: impl FnOnce(&mut dyn FnMut(usize, char))) -> usize {
    let (mut written, mut found) = (0, 0);
    produce(&mut |origin, c| {
        if written == offset {
            found = origin;
        }
        written += c.len_utf8();
    });
    found
}

/// Hands what ICU4X writes to a function.
struct Sink<F>(F);

impl<F: FnMut(&str)> fmt::Write for Sink<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0(text);
        Ok(())
    }
}
