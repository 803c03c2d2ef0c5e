//! The mappings that are common enough for tier 2 to make itself.
//!
//! Tier 2 lowercases a letter, maps a space or a fullwidth or styled ASCII character, and composes
//! a letter with its accent. Composing keeps a string canonically equivalent, so a result that
//! passes the scan is normalized.

use precis_context::internal::case::lowercase;
use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::mappings::{fullwidth_ascii, styled_ascii};
use precis_core::internal::scan::Scan;

use super::results::{Location, Mapped, PendingChecks};
use super::rules::Rules;
use crate::buffer::Buffer;
use crate::steps::normalization;
use crate::{Spaces, Trimming, Width};

/// A result that the table scan is building. It consists of the text in `output`, followed by the
/// input from the offset `copied` on. ASCII capitals are lowercased all at once, at the end.
pub(super) struct Edit<'a, B> {
    rules: &'a Rules<'a>,
    input: &'a str,
    output: &'a mut B,
    copied: usize,
    /// The offset in `output` at which the result begins.
    start: usize,
    /// The offset in the input of the first character that the string class refuses. `None` if
    /// there is none, or if a mapping produced that character or may have changed it.
    offender: Option<u16>,
}

impl<'a, B: Buffer> Edit<'a, B> {
    #[inline(always)]
    pub(super) fn new(rules: &'a Rules<'a>, input: &'a str, output: &'a mut B) -> Self {
        Edit {
            rules,
            input,
            copied: 0,
            start: output.as_str().len(),
            output,
            offender: None,
        }
    }

    /// Completes the result and returns it. `seen` holds the union of the flags of all the result's
    /// characters.
    #[inline(always)]
    pub(super) fn finish(mut self, seen: ScanFacts) -> (Mapped, &'a str) {
        let mut mapped = Mapped {
            location: Location::Input,
            pending_checks: self.rules.checks_for(seen),
        };
        let mut lowercases = self.rules.lowercases(seen);
        // If some character has a contextual rule, the leftmost fault may be there and not at the
        // offender. The whole string must then be checked.
        if let Some(offset) = self.offender
            && !seen.any(ScanFacts::CONTEXTUAL)
        {
            (mapped.pending_checks, lowercases) = (PendingChecks::refusal_at(offset), false);
        }
        if self.copied == 0 && !lowercases {
            return (mapped, self.input);
        }
        self.copy_up_to(self.input.len());
        let result = &mut self.output.as_mut_str()[self.start..];
        if lowercases {
            result.make_ascii_lowercase();
        }
        mapped.location = Location::Buffer;
        (mapped, result)
    }

    /// Maps `c`, the character at which `scan` stopped, and returns the flags of its replacement.
    /// Returns `None` if the fast path cannot map it, so that the string needs tier 3.
    #[inline(always)]
    pub(super) fn map_character(&mut self, c: char, scan: &Scan) -> Option<ScanFacts> {
        let (current, at, end) = (facts(c), scan.at, scan.at + c.len_utf8());
        if current.any(ScanFacts::NON_ASCII_SPACE)
            && self.rules.choices.spaces == Spaces::MapToAscii
        {
            self.put_space(at, end)
        } else if current.any(self.rules.needs_pipeline) {
            None
        } else if current.any(self.rules.needs_mapping) {
            self.copy_up_to(at);
            self.copied = end;
            let Some(lower) = current.regular_lowercase(c) else {
                return self.put_irregular_lowercase(c, at);
            };
            self.output.push(lower);
            Some(current)
        } else if !current.any(scan.last.interacts_with()) {
            // Record a refused character only if the profile has no lists of its own. Its mappings
            // could delete this character, and its exclusions could refuse an earlier one.
            if current.any(self.rules.stops(scan)) && self.rules.has_no_lists() {
                self.offender = at.try_into().ok();
            }
            Some(current)
        } else if current.any(ScanFacts::SPACE) {
            (!self.rules.choices.trimming.runs()).then_some(current)
        } else {
            self.combine(c, at, end)
        }
    }

    /// Maps the run of fullwidth or styled ASCII at `scan` to plain ASCII. Returns whether there
    /// was one.
    #[inline(never)]
    pub(super) fn map_ascii_forms(&mut self, scan: &mut Scan) -> bool {
        let (choices, start) = (&self.rules.choices, scan.at);
        let maps_styles = choices
            .normalizer
            .is_some_and(|normalizer| normalizer.changes.any(ScanFacts::NOT_NFKC));
        // Leave this to the pipeline if the profile has its own mappings or exclusions. They must
        // see each capital before it is lowercased.
        if !self.rules.has_no_lists() {
            return false;
        }
        if maps_styles || choices.width == Width::Map {
            self.put_run(scan, fullwidth_ascii);
        }
        if maps_styles {
            self.put_run(scan, styled_ascii);
        }
        scan.at > start
    }

    /// Writes the plain ASCII form of each character from `scan` on, and stops at the first
    /// character for which `plain` returns `None`.
    #[inline(always)]
    fn put_run(&mut self, scan: &mut Scan, plain: impl Fn(&str) -> Option<(char, &str)>) {
        let mut rest = &self.input[scan.at..];
        if plain(rest).is_none() {
            return;
        }
        self.copy_up_to(scan.at);
        let mut moved = *scan;
        while let Some((c, after)) = plain(rest) {
            self.output.push(c);
            moved.pass(rest.len() - after.len(), facts(c));
            rest = after;
        }
        (*scan, self.copied) = (moved, moved.at);
    }

    /// Writes U+0020 in place of a non-ASCII space. Returns `None` if trimming may remove the
    /// space.
    #[inline(always)]
    fn put_space(&mut self, at: usize, end: usize) -> Option<ScanFacts> {
        self.copy_up_to(at);
        self.copied = end;
        let is_spare = at == 0
            || self.output.as_str().ends_with(' ')
            || matches!(self.input.as_bytes().get(end), None | Some(b' '));
        if is_spare && self.rules.choices.trimming != Trimming::None {
            return None;
        }
        self.output.push(' ');
        Some(facts(' '))
    }

    #[inline(always)]
    fn put_irregular_lowercase(&mut self, c: char, at: usize) -> Option<ScanFacts> {
        let (lower, dot) = lowercase(self.input, at, c);
        let current = self.put(lower)?;
        // Only `İ` lowercases to two characters, and its dot does not compose with the `i`.
        match dot {
            Some(dot) => Some(current | self.put(dot)?),
            None => Some(current),
        }
    }

    /// Maps a character that may compose with the one before it, or be reordered before it.
    #[inline(always)]
    fn combine(&mut self, c: char, at: usize, end: usize) -> Option<ScanFacts> {
        let current = facts(c);
        let Some(form) = self.rules.choices.normalizer else {
            return Some(current);
        };
        let so_far = if self.copied == at {
            self.output.as_str()
        } else {
            &self.input[..at]
        };
        let mut before = so_far.chars().next_back()?;
        if self.rules.choices.case.maps() {
            before.make_ascii_lowercase();
        }
        if !(form.composes() && current.any(ScanFacts::COMBINES_BACKWARD)) {
            return normalization::in_order(before, c).then_some(current);
        }
        let composite = normalization::compose(before, c)?;
        // Forget a refused jamo, since the class allows the syllable that it has become part of.
        self.offender = None;
        if self.copied == at {
            self.output
                .truncate(self.output.as_str().len() - before.len_utf8());
        } else {
            self.copy_up_to(at - before.len_utf8());
        }
        self.copied = end;
        self.put(composite)
            .filter(|composite| !composite.any(ScanFacts::COMBINES_BACKWARD))
    }

    /// Writes `c` and returns its flags. Returns `None` if `c` itself needs further mapping.
    #[inline(always)]
    fn put(&mut self, c: char) -> Option<ScanFacts> {
        self.output.push(c);
        Some(facts(c)).filter(|current| !current.any(self.rules.needs_mapping))
    }

    #[inline(always)]
    fn copy_up_to(&mut self, at: usize) {
        if self.copied == 0 {
            self.output.reserve(self.input.len());
        }
        if self.copied != at {
            self.output.push_str(&self.input[self.copied..at]);
        }
    }
}
