//! A username's identity, in two stages: the text as it was typed, then its key.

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

#[derive(Debug)]
pub(super) struct Username {
    /// Used only for its mappings. The `key` profile decides what is valid.
    text: CustomProfile<'static>,
    key: CustomProfile<'static>,
    forgiving: bool,
    spaces: bool,
    lowercases: bool,
}

impl Username {
    /// A bare RFC profile is not `forgiving`.
    pub(super) fn new(forgiving: bool, case: CaseMapping, spaces: bool) -> Self {
        let mut text = ProfileBuilder::new(FreeformClass)
            .width(Width::Map)
            .trimming(match (forgiving, spaces) {
                (true, true) => Trimming::EndsAndRuns,
                (true, false) => Trimming::Ends,
                (false, true) => Trimming::Runs,
                (false, false) => Trimming::None,
            });
        let mut key = UsernameCasePreserved::builder().case_mapping(case);
        if forgiving {
            (text, key) = (
                text.mappings(APOSTROPHE),
                key.mappings(&[Mapping::Table(EVERYDAY_LIGATURES)]),
            );
        }
        Username {
            text: text.build(),
            key: key.build(),
            forgiving,
            spaces,
            lowercases: case == CaseMapping::Lowercase,
        }
    }

    /// The key is `None` where it is the text.
    pub(super) fn text_and_key<'a>(
        &self,
        input: &'a str,
    ) -> Result<(Cow<'a, str>, Option<String>), Fault> {
        // What the stock profiles accept needs none of our mappings, and they are faster.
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

    /// The places of the compatibility forms that the text keeps.
    pub(super) fn kept(&self, text: &str) -> Vec<Range<usize>> {
        let is_kept = |c: char| self.forgiving && EVERYDAY_LIGATURES.iter().any(|row| row.0 == c);
        text.match_indices(is_kept)
            .map(|(at, kept)| at..at + kept.len())
            .collect()
    }

    /// Moves a fault from the text to the input.
    pub(super) fn in_input(&self, input: &str, fault: Fault) -> Fault {
        fault.traced(input, |offset| self.text_origin(input, offset))
    }

    /// The offset in `input` of the character behind the one at `offset` of its text.
    pub(super) fn text_origin(&self, input: &str, offset: usize) -> usize {
        self.text.origin(input, offset)
    }

    /// The same for an offset in its key.
    pub(super) fn key_origin(&self, input: &str, offset: usize) -> Option<usize> {
        let in_text = self.key.origin(&self.text(input).ok()?, offset);
        Some(self.text_origin(input, in_text))
    }
}
