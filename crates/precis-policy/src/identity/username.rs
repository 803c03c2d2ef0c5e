//! A username's identity, in two stages: the text as it was typed, then its login key.

use std::borrow::Cow;
use std::ops::Range;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_profiles::internal::{accepted, map};
use precis_profiles::{
    CaseMapping, CustomProfile, FreeformClass, Mapping, Profile, ProfileBuilder, Separated,
    Trimming, UsernameCaseMapped, UsernameCasePreserved, Width,
};

use super::if_changed;
use crate::error::Fault;

/// Phones curl the apostrophe.
const APOSTROPHE: &[Mapping<'_>] = &[Mapping::Table(&[('’', "'")])];

/// Compatibility forms that ordinary Armenian, Thai and Lao names hold.
const EVERYDAY_LIGATURES: &[(char, &str)] = &[
    ('\u{587}', "\u{565}\u{582}"),
    ('\u{E33}', "\u{E4D}\u{E32}"),
    ('\u{EB3}', "\u{ECD}\u{EB2}"),
    ('\u{EDC}', "\u{EAB}\u{E99}"),
    ('\u{EDD}', "\u{EAB}\u{EA1}"),
];

pub(super) const LIGATURES: &[Mapping<'_>] = &[Mapping::Table(EVERYDAY_LIGATURES)];

#[derive(Debug)]
pub(super) struct Username {
    /// Used only for its mappings. The `key` profile decides what is valid.
    text: CustomProfile<'static>,
    key: CustomProfile<'static>,
    is_ready: bool,
    spaces: bool,
    lowercases: bool,
}

impl Username {
    /// A ready policy trims spaces, straightens apostrophes and allows everyday ligatures. A bare
    /// RFC profile does not.
    pub(super) fn new(is_ready: bool, case: CaseMapping, spaces: bool) -> Self {
        let mut text = ProfileBuilder::new(FreeformClass)
            .width(Width::Map)
            .trimming(match (is_ready, spaces) {
                (true, true) => Trimming::EndsAndRuns,
                (true, false) => Trimming::Ends,
                (false, true) => Trimming::Runs,
                (false, false) => Trimming::None,
            });
        let mut key = UsernameCasePreserved::builder().case_mapping(case);
        if is_ready {
            (text, key) = (text.mappings(APOSTROPHE), key.mappings(LIGATURES));
        }
        Username {
            text: text.build(),
            key: key.build(),
            is_ready,
            spaces,
            lowercases: case == CaseMapping::Lowercase,
        }
    }

    /// The login key is `None` if it equals the text.
    pub(super) fn text_and_key<'a>(
        &self,
        input: &'a str,
    ) -> Result<(Cow<'a, str>, Option<String>), Fault> {
        // Try the stock profiles first, because they are faster. A name that they accept needs none
        // of our mappings.
        if self.lowercases
            && let Some(text) = accepted(&UsernameCasePreserved, input)
            && let Some(key) = accepted(&UsernameCaseMapped, &text).map(if_changed)
        {
            return Ok((text, key));
        }
        let text = self.text(input)?;
        let key = self
            .key(&text)
            .map_err(|fault| self.in_input(input, fault))?;
        let key = if_changed(key);
        Ok((text, key))
    }

    pub(super) fn text<'a>(&self, input: &'a str) -> Result<Cow<'a, str>, Fault> {
        Ok(map(&self.text, input)?)
    }

    pub(super) fn key<'a>(&self, text: &'a str) -> Result<Cow<'a, str>, Fault> {
        if self.spaces && text.contains(' ') {
            Ok(Separated::new(&self.key, ' ').enforce(text)?)
        } else {
            Ok(self.key.enforce(text)?)
        }
    }

    pub(super) fn may_hold(&self, c: char) -> bool {
        !facts(c).any(ScanFacts::NOT_IDENTIFIER) || self.spaces && c == ' '
    }

    /// The byte ranges of the compatibility forms that the text keeps.
    pub(super) fn kept(&self, text: &str) -> Vec<Range<usize>> {
        let is_kept = |c: char| self.is_ready && EVERYDAY_LIGATURES.iter().any(|row| row.0 == c);
        text.match_indices(is_kept)
            .map(|(at, kept)| at..at + kept.len())
            .collect()
    }

    /// Moves a fault from the text to the input.
    pub(super) fn in_input(&self, input: &str, fault: Fault) -> Fault {
        fault.traced(input, |offset| self.text_origin(input, offset))
    }

    /// Converts an offset in the name's text to the offset of the same character in `input`.
    pub(super) fn text_origin(&self, input: &str, offset: usize) -> usize {
        self.text.origin(input, offset)
    }

    /// Converts an offset in the login key to the offset of the same character in `input`.
    pub(super) fn key_origin(&self, input: &str, offset: usize) -> Option<usize> {
        let in_text = self.key.origin(&self.text(input).ok()?, offset);
        Some(self.text_origin(input, in_text))
    }
}
