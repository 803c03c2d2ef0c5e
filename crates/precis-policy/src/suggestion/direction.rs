//! Mends a name that fails the Bidi Rule.

use precis_core::internal::facts::{ScanFacts, facts, survey};
use precis_profiles::BidiCondition;
use precis_text::kind;

use super::characters::hebrew_sign;
use super::{Draft, MOST_STRAY_LETTERS, Purpose, scripts};
use crate::admission::separates_words;

const STRONG: ScanFacts = ScanFacts::of(&[ScanFacts::BIDI_L, ScanFacts::BIDI_R]);
const ENDS_A_NAME: ScanFacts = ScanFacts::of(&[STRONG, ScanFacts::BIDI_EN, ScanFacts::BIDI_AN]);

impl Draft<'_> {
    /// `culprit` is the offset of the character to blame.
    pub(super) fn mend_direction(
        &mut self,
        condition: BidiCondition,
        culprit: usize,
    ) -> Option<String> {
        if let Some(respelled) = self.respelled(condition).filter(|text| *text != self.text) {
            return Some(respelled);
        }
        let is = |c: char, classes: ScanFacts| facts(c).any(classes);
        let (before, after) = self.text.split_at_checked(culprit)?;
        let next_letter = culprit + after.find(|c| is(c, STRONG)).unwrap_or(after.len());
        let last_good_end = before
            .trim_end_matches(|c| !is(c, ENDS_A_NAME | ScanFacts::BIDI_NSM))
            .len();
        Some(match condition {
            BidiCondition::FirstCharacter => {
                self.without(|at, _| (culprit..next_letter).contains(&at))
            }
            BidiCondition::RtlEnd | BidiCondition::LtrEnd => {
                self.without(|at, _| (last_good_end..=culprit).contains(&at))
            }
            BidiCondition::RtlCharacters => self.without_stray(ScanFacts::BIDI_L)?,
            BidiCondition::LtrCharacters => self.without_stray(ScanFacts::RTL)?,
            BidiCondition::RtlDigits => return None,
        })
    }

    /// Drops the characters of one direction. `None` if they make up a whole word, because dropping
    /// a word gives a different name.
    fn without_stray(&mut self, direction: ScanFacts) -> Option<String> {
        let is_stray = |c: char| facts(c).any(direction);
        let is_stray_word = |word: &str| {
            let mut letters = word.chars().filter(|&c| kind(c).is_letter()).peekable();
            letters.peek().is_some() && letters.all(is_stray)
        };
        let stray_letters = self.text.matches(|c| is_stray(c) && kind(c).is_letter());
        let loses_a_word = stray_letters.count() > MOST_STRAY_LETTERS
            || self.text.split(separates_words).any(is_stray_word);
        if loses_a_word && self.purpose == Purpose::Offer {
            return None;
        }
        Some(self.without(|_, c| is_stray(c)))
    }

    fn respelled(&self, condition: BidiCondition) -> Option<String> {
        match condition {
            BidiCondition::RtlDigits => scripts::with_one_kind_of_digit(&self.text),
            // The name has no right-to-left letter, so only its Arabic digits bring in the Bidi
            // Rule.
            _ if !survey(&self.text).any(ScanFacts::BIDI_R) => {
                Some(scripts::with_digits_from('0', &self.text))
            }
            // Unlike an apostrophe, a geresh is right-to-left, so it can end a name.
            BidiCondition::RtlEnd => {
                let characters = self.text.char_indices();
                Some(
                    characters
                        .map(|(at, c)| hebrew_sign(c, &self.text[..at]).unwrap_or(c))
                        .collect(),
                )
            }
            BidiCondition::FirstCharacter
            | BidiCondition::RtlCharacters
            | BidiCondition::LtrCharacters
            | BidiCondition::LtrEnd => None,
        }
    }
}
