//! The characters that a new name may not hold.

use precis_spoof::internal::is_recommended;
use precis_spoof::is_blank;
use precis_text::{Kind, is_blank_glyph, is_mark, kind, nfkd};

use super::Admission;
use crate::error::{Cause, Fault};
use crate::identity::Identified;
use crate::{Characters, UnicodeVersion, emoji};

/// The ASCII punctuation and symbols that are allowed.
#[derive(Debug)]
pub(crate) struct Punctuation {
    allowed: Box<str>,
    is_refused: [bool; 256],
}

impl Punctuation {
    pub(crate) fn new(listed: &str) -> Self {
        let mut allowed = String::new();
        for c in listed.chars() {
            if !allowed.contains(c) {
                allowed.push(c);
            }
        }
        let is_refused =
            |byte: u8| byte.is_ascii_punctuation() && !allowed.as_bytes().contains(&byte);
        Punctuation {
            is_refused: std::array::from_fn(|byte| is_refused(byte as u8)),
            allowed: allowed.into(),
        }
    }
}

impl Admission {
    /// Whether admission allows `c` in at least some position outside an emoji.
    pub(crate) fn allows(&self, c: char) -> bool {
        if c.is_ascii() {
            return !self
                .punctuation
                .as_ref()
                .is_some_and(|punctuation| punctuation.is_refused[c as usize]);
        }
        let is_new = |limit: UnicodeVersion| c.to_lowercase().chain([c]).any(|c| limit.predates(c));
        let is_refused =
            self.unicode.is_some_and(is_new) || self.base.is_ready && is_blank_glyph(c);
        !is_refused
    }

    pub(super) fn too_new(&self, name: &Identified) -> Option<Fault> {
        let limit = self.unicode?;
        let is_new = |c: char| !c.is_ascii() && limit.predates(c);
        // A small letter can be newer than its capital, as in Cherokee.
        let is_new_in_key = name.key().contains(is_new);
        let is_culprit = |c: char| is_new(c) || is_new_in_key && c.to_lowercase().any(is_new);
        let culprit = name.text.char_indices().find(|&(_, c)| is_culprit(c));
        culprit
            .map(|(offset, c)| Cause::Unassigned.at(offset, c))
            .or_else(|| is_new_in_key.then(|| Cause::Unassigned.into()))
    }

    pub(super) fn blank(&self, name: &Identified) -> Option<Fault> {
        let first = name.text.chars().next()?;
        if is_blank(&name.text) {
            return Some(Cause::Blank.at(0, first));
        }
        // A run of blank glyphs can push what follows a name off the screen.
        let (offset, c) = name
            .text
            .char_indices()
            .find(|&(_, c)| self.base.is_ready && is_blank_glyph(c))?;
        Some(Cause::BlankGlyph.at(offset, c))
    }

    /// Tag characters show nothing and can hide a word, so only those of a recommended flag pass.
    pub(super) fn hidden_tags(&self, name: &Identified) -> Option<Fault> {
        let offset = emoji::hidden_tags(&name.text).next()?.start;
        Some(Cause::Disallowed.at(offset, name.text[offset..].chars().next()?))
    }

    pub(super) fn excluded(&self, name: &Identified) -> Option<Fault> {
        let punctuation = self.punctuation.as_ref()?;
        let text = self.without_emoji(self.local_part(name));
        let offset = text
            .bytes()
            .position(|byte| punctuation.is_refused[usize::from(byte)])?;
        Some(
            Cause::Excluded(punctuation.allowed.clone()).at(offset, text.as_bytes()[offset].into()),
        )
    }

    pub(super) fn outside_characters(&self, name: &Identified) -> Option<Fault> {
        match self.characters {
            Characters::All => None,
            Characters::Recommended => self.not_recommended(name),
            Characters::Ascii => {
                let mut characters = self.local_part(name).char_indices();
                let (offset, c) = characters.find(|(_, c)| !c.is_ascii())?;
                Some(Cause::NotAscii.at(offset, c))
            }
        }
    }

    fn not_recommended(&self, name: &Identified) -> Option<Fault> {
        // Skip the keycap mark, which the login key keeps from an emoji such as `1️⃣`. A keycap
        // outside an emoji is refused below.
        let is_judged = |c: char| {
            (kind(c).is_letter() || kind(c) == Kind::Digit || is_mark(c)) && c != emoji::KEYCAP
        };
        let stray_keycap = self
            .without_emoji(&name.text)
            .contains(emoji::KEYCAP)
            .then_some(emoji::KEYCAP);
        let culprit = name
            .key()
            .chars()
            .find(|&c| is_judged(c) && !is_recommended(c))
            .or(stray_keycap)?;
        let is_behind_it = |c: char| {
            c == culprit
                || c.to_lowercase()
                    .chain(c.to_uppercase())
                    .any(|other| other == culprit)
        };
        let mut characters = name.text.char_indices();
        let found = characters
            .clone()
            .find(|&(_, c)| is_behind_it(c))
            .or_else(|| {
                characters
                    .find(|&(_, c)| !c.is_ascii() && nfkd(&c.to_string()).contains(is_behind_it))
            });
        Some(found.map_or(Cause::NotRecommended.into(), |(offset, c)| {
            Cause::NotRecommended.at(offset, c)
        }))
    }
}
