//! A display name's identity: that of a nickname, but emoji stay as they were typed.
//!
//! Each emoji gives way to a stand-in while the profile runs, and is then put back.

use std::borrow::Cow;
use std::ops::Range;

use precis_profiles::internal::map;
use precis_profiles::{CustomProfile, FreeformClass, Profile, ProfileBuilder};

use super::if_changed;
use crate::emoji;
use crate::error::{Cause, Fault};

/// An emoji itself, so any in the input is replaced too. No mapping changes it or makes it.
const STAND_IN: &str = "⌚";

static NFC: CustomProfile = ProfileBuilder::new(FreeformClass).build();

/// The key is `None` where it is the text.
pub(super) fn text_and_key<'a>(
    nickname: &CustomProfile<'_>,
    input: &'a str,
) -> Result<(Cow<'a, str>, Option<String>), Fault> {
    // What the profile leaves alone has no emoji that it would harm.
    if let Ok((text @ Cow::Borrowed(_), key)) = nickname.enforce_with_key(input) {
        return Ok((text, key));
    }
    let text = text(nickname, input)?;
    let key = key(nickname, &text)
        .map_err(|fault| fault.traced(input, |offset| origin(nickname, input, offset)))?;
    Ok((text.into(), key))
}

fn text(nickname: &CustomProfile<'_>, input: &str) -> Result<String, Fault> {
    let text = map_around_emoji(nickname, input)?;
    // Marks that the mapping moves can come to compose with an emoji's last character.
    if text != input && emoji::find(&text).next().is_some() && map(&NFC, &text)? != text {
        return Err(Cause::Unstable.into());
    }
    Ok(text)
}

fn map_around_emoji(nickname: &CustomProfile<'_>, input: &str) -> Result<String, Fault> {
    let masked = Masked::new(input)?;
    let enforced = nickname
        .enforce(&masked.text)
        .map_err(|error| Fault::from(error).traced(input, |offset| masked.origin(offset)))?;
    let mut typed = masked
        .emoji
        .iter()
        .map(|place| &masked.composed[place.clone()]);
    Ok(emoji::replace(&enforced, stand_ins(&enforced), |_| {
        typed.next().unwrap_or_default()
    }))
}

fn key(nickname: &CustomProfile<'_>, text: &str) -> Result<Option<String>, Fault> {
    let visible = |emoji: &str| emoji.replace(emoji::is_invisible_part, "");
    let bare = emoji::replace(text, emoji::find(text), visible);
    let key = nickname.comparison_key(&bare).map_err(|error| {
        let lengths = emoji::find(text).map(|place| (visible(&text[place.clone()]).len(), place));
        Fault::from(error).traced(text, |offset| before_replacing(offset, lengths))
    })?;
    Ok(Some(if_changed(key).unwrap_or(bare)).filter(|key| key != text))
}

/// The offset in `input` of the character behind the one at `offset` of its text.
pub(super) fn origin(nickname: &CustomProfile<'_>, input: &str, offset: usize) -> Option<usize> {
    let masked = Masked::new(input).ok()?;
    let enforced = nickname.enforce(&masked.text).ok()?;
    let lengths = masked
        .emoji
        .iter()
        .map(Range::len)
        .zip(stand_ins(&enforced));
    let in_enforced = before_replacing(offset, lengths);
    Some(masked.origin(nickname.origin(&masked.text, in_enforced)))
}

/// The input, composed and with a stand-in for each emoji.
struct Masked<'a> {
    input: &'a str,
    composed: Cow<'a, str>,
    /// Their places in `composed`.
    emoji: Vec<Range<usize>>,
    text: String,
}

impl<'a> Masked<'a> {
    fn new(input: &'a str) -> Result<Self, Fault> {
        let composed = map(&NFC, input)?;
        let emoji: Vec<_> = emoji::find(&composed).collect();
        let text = emoji::replace(&composed, emoji.iter().cloned(), |_| STAND_IN);
        Ok(Masked {
            input,
            composed,
            emoji,
            text,
        })
    }

    /// The offset in the input of the character behind the one at `offset` of the masked text.
    fn origin(&self, offset: usize) -> usize {
        let lengths = self
            .emoji
            .iter()
            .map(|place| (STAND_IN.len(), place.clone()));
        NFC.origin(self.input, before_replacing(offset, lengths))
    }
}

fn stand_ins(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices(STAND_IN)
        .map(|(at, _)| at..at + STAND_IN.len())
}

/// Where `offset` was before some places were replaced by strings of the given
/// lengths. An offset inside a replacement goes to the start of its place.
fn before_replacing(offset: usize, replaced: impl Iterator<Item = (usize, Range<usize>)>) -> usize {
    // The end of the last replacement, before and after.
    let (mut old_end, mut new_end) = (0, 0);
    for (length, place) in replaced {
        let new_start = new_end + (place.start - old_end);
        if offset < new_start {
            break;
        } else if offset < new_start + length {
            return place.start;
        }
        (old_end, new_end) = (place.end, new_start + length);
    }
    old_end + (offset - new_end)
}
