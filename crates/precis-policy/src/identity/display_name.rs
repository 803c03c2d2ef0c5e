//! A display name's identity. It is that of a nickname, except that emoji and the characters in
//! `kept.rs` stay as they were typed.
//!
//! Each kept part is replaced by a placeholder while the profile runs, and is then put back. The
//! login key is made from the *plain* text, in which only emoji are kept. So keeping another
//! character in the text changes no login key.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use precis_context::check_context_rules;
use precis_core::internal::facts::{ScanFacts, survey};
use precis_profiles::internal::{accepted, map};
use precis_profiles::{
    CaseMapping, CustomProfile, FreeformClass, Nickname, Profile, ProfileBuilder,
};
use precis_text::{TextFacts, nfc, nfkd};

use super::Identified;
use super::if_changed;
use super::kept::{self, KOREAN_LETTERS, is_compatibility_ideograph, is_dropped_from_keys};
use crate::error::{Cause, Fault};
use crate::{emoji, joiners};

/// The placeholder is itself an emoji, so one in the input is masked too. No mapping changes it or
/// produces it.
const PLACEHOLDER: &str = "⌚";

static NFC: CustomProfile = ProfileBuilder::new(FreeformClass).build();

#[derive(Debug)]
pub(super) struct DisplayName {
    pub(super) nickname: CustomProfile<'static>,
    /// A profile whose `enforce` gives the comparison key of `nickname`.
    key: CustomProfile<'static>,
}

impl DisplayName {
    pub(super) fn new(case: CaseMapping) -> Self {
        DisplayName {
            nickname: Nickname::builder()
                .case_mapping_for_comparison(case)
                .build(),
            key: Nickname::builder().case_mapping(case).build(),
        }
    }

    pub(super) fn name(&self, input: &str) -> Result<Identified, Fault> {
        // The fast path: if the profile changes nothing, there is nothing to protect from it.
        if !survey(input).any(ScanFacts::NOT_NFKC | ScanFacts::NOT_FREEFORM)
            && let Some(Cow::Borrowed(text)) = accepted(&self.nickname, input)
            && let Some(key) = accepted(&self.key, text).map(if_changed)
        {
            return Ok(Identified::new(text.into(), key));
        }
        let composed = compose(input)?;
        let (masked, enforced) = self.enforce(input, &composed)?;
        let text = masked.restore(&enforced);
        // Marks that the mapping moves can come to compose with an emoji's last character.
        if text != input && !masked.ranges.is_empty() && compose(&text)? != text {
            return Err(Cause::Unstable.into());
        }
        let emoji: Vec<_> = emoji::find(&composed).collect();
        let key = match emoji == masked.ranges {
            true => self.key(&text)?,
            false => self.key(&mapped_except(&composed, emoji)?)?,
        };
        check_context(&key, input)?;
        let key = (key != text).then_some(key);
        Ok(Identified::new(text, key))
    }

    /// Enforces the profile, with a placeholder for each kept part.
    ///
    /// A placeholder can hide a character that its neighbour needs, such as the Han character that
    /// allows `・`, or the `ㄱ` that a conjoining vowel joins. So if the profile refuses the text,
    /// try again without keeping ideographs, and then with only emoji kept.
    fn enforce<'a>(
        &self,
        input: &'a str,
        composed: &'a str,
    ) -> Result<(Masked<'a>, String), Fault> {
        let around = |ranges| {
            let masked = Masked::new(input, composed, ranges);
            let enforced = self.nickname.enforce(&masked.text).map(String::from);
            (masked, enforced)
        };
        let (mut masked, mut enforced) = around(kept::find(composed));
        let is_ideograph =
            |range: &Range<usize>| composed[range.clone()].starts_with(is_compatibility_ideograph);
        if enforced.is_err() && masked.ranges.iter().any(is_ideograph) {
            masked.ranges.retain(|range| !is_ideograph(range));
            (masked, enforced) = around(masked.ranges);
        }
        let error = match enforced {
            Ok(enforced) => return Ok((masked, enforced)),
            Err(error) => error,
        };
        let only_emoji =
            Some(emoji::find(composed).collect()).filter(|emoji| *emoji != masked.ranges);
        match only_emoji.map(around) {
            Some((masked, Ok(enforced))) => Ok((masked, enforced)),
            _ => Err(Fault::from(error).traced(input, |offset| masked.origin(offset))),
        }
    }

    fn key(&self, plain: &str) -> Result<String, Fault> {
        let visible = |emoji: &str| emoji.replace(emoji::is_invisible_part, "");
        let mut key =
            emoji::replace(plain, emoji::find(plain), visible).replace(is_dropped_from_keys, "");
        // Dropping a joiner can let its neighbours compose, which can leave another joiner
        // misplaced.
        for _ in 0..4 {
            let mapped = map(&self.key, &key)?;
            let joined = joiners::without_misplaced(&mapped);
            if joined.len() == mapped.len() {
                return Ok(joined.chars().map(as_korean_letter).collect());
            }
            key = joined;
        }
        Err(Cause::Unstable.into())
    }

    /// Converts an offset in the name's text to the offset of the same character in `input`.
    pub(super) fn origin(&self, input: &str, offset: usize) -> Option<usize> {
        let composed = compose(input).ok()?;
        let (masked, enforced) = self.enforce(input, &composed).ok()?;
        let lengths = masked
            .ranges
            .iter()
            .map(Range::len)
            .zip(placeholders(&enforced));
        let in_enforced = before_replacing(offset, lengths);
        Some(masked.origin(self.nickname.origin(&masked.text, in_enforced)))
    }
}

/// `composed` after Nickname's mappings, except for the byte ranges that are `kept`.
pub(crate) fn mapped_except(composed: &str, kept: Vec<Range<usize>>) -> Result<String, Fault> {
    let masked = Masked::new(composed, composed, kept);
    Ok(masked.restore(&map(&Nickname, &masked.text)?))
}

/// A login key must be a valid name itself. It can break a contextual rule even if the text does
/// not, because a kept character is decomposed in the key. A geresh after that character may then
/// no longer follow a Hebrew letter.
fn check_context(key: &str, input: &str) -> Result<(), Fault> {
    check_context_rules(&key.replace('·', " ")).map_err(|error| {
        let (cause, c) = (Cause::Context(error.rule()), error.character());
        input
            .find(c)
            .map_or(cause.clone().into(), |offset| cause.at(offset, c))
    })
}

/// NFKC turns a Korean letter such as `ㅋ` into a conjoining jamo, which no profile allows. This
/// turns it back, and leaves any other character as it is.
fn as_korean_letter(c: char) -> char {
    static JAMO: LazyLock<String> =
        LazyLock::new(|| nfkd(&String::from_iter(KOREAN_LETTERS)).into());
    if !('\u{1100}'..='\u{11FF}').contains(&c) {
        return c;
    }
    let mut pairs = JAMO.chars().zip(KOREAN_LETTERS);
    pairs.find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
}

/// NFC, except that compatibility ideographs stay. They compose with nothing.
pub(crate) fn compose(text: &str) -> Result<Cow<'_, str>, Fault> {
    // Only the profile can refuse a text, but plain NFC is faster, so use that where nothing can
    // be refused.
    let may_be_refused = text.len() > 1 << 16 || survey(text).any(ScanFacts::UNASSIGNED);
    let composed = if may_be_refused {
        map(&NFC, text)?
    } else {
        nfc(text)
    };
    if composed == text || !text.contains(is_compatibility_ideograph) {
        return Ok(composed);
    }
    let is_han = |&c: &char| TextFacts::HAN.holds_for(c);
    let mut typed = text.chars().filter(is_han);
    Ok(composed
        .chars()
        .map(|c| {
            if is_han(&c) {
                typed.next().unwrap_or(c)
            } else {
                c
            }
        })
        .collect())
}

/// The composed input, with a placeholder for each part that is kept.
struct Masked<'a> {
    input: &'a str,
    composed: &'a str,
    /// The byte ranges of the kept parts in `composed`.
    ranges: Vec<Range<usize>>,
    text: String,
}

impl<'a> Masked<'a> {
    fn new(input: &'a str, composed: &'a str, ranges: Vec<Range<usize>>) -> Self {
        let text = emoji::replace(composed, ranges.iter().cloned(), |_| PLACEHOLDER);
        Masked {
            input,
            composed,
            ranges,
            text,
        }
    }

    /// Puts the kept parts back into the profile's result.
    fn restore(&self, mapped: &str) -> String {
        let mut typed = self
            .ranges
            .iter()
            .map(|range| &self.composed[range.clone()]);
        emoji::replace(mapped, placeholders(mapped), |_| {
            typed.next().unwrap_or_default()
        })
    }

    /// Converts an offset in the masked text to the offset of the same character in the input.
    fn origin(&self, offset: usize) -> usize {
        let lengths = self
            .ranges
            .iter()
            .map(|range| (PLACEHOLDER.len(), range.clone()));
        let offset = before_replacing(offset, lengths);
        // A compatibility ideograph may have another length than its NFC.
        let before = self.composed.get(..offset).map(nfc);
        NFC.origin(self.input, before.map_or(offset, |before| before.len()))
    }
}

fn placeholders(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices(PLACEHOLDER)
        .map(|(at, _)| at..at + PLACEHOLDER.len())
}

/// Converts an offset in a text with replacements to the offset in the original text. `replaced`
/// gives each replacement's length and the range that it replaced. An offset inside a replacement
/// becomes the start of that range.
fn before_replacing(offset: usize, replaced: impl Iterator<Item = (usize, Range<usize>)>) -> usize {
    // Where the last replacement ends, in the original text and in the new one.
    let (mut old_end, mut new_end) = (0, 0);
    for (length, range) in replaced {
        let new_start = new_end + (range.start - old_end);
        if offset < new_start {
            break;
        } else if offset < new_start + length {
            return range.start;
        }
        (old_end, new_end) = (range.end, new_start + length);
    }
    old_end + (offset - new_end)
}
