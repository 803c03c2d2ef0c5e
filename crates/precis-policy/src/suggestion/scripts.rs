//! Brings stray letters and digits into the script of the rest of a name.

use precis_text::{Kind, digit_value, is_mark, kind, script_name, skeleton_of_character};

use super::{Draft, MOST_STRAY_LETTERS};
use crate::Script;
use crate::admission::separates_words;
use crate::spelling::tables::{LATIN_FOR_CYRILLIC, OTHERS_FOR_LATIN, PALOCHKA};

impl Draft<'_> {
    /// `wanted` is the script in which to write the character at `offset`.
    pub(super) fn mend_script(&mut self, offset: usize, wanted: Option<Script>) -> Option<String> {
        let culprit = self.text.get(offset..)?.chars().next()?;
        if is_mark(culprit) {
            return Some(self.without(|_, c| c == culprit));
        } else if kind(culprit) == Kind::Digit {
            return Some(with_digits_from('0', &self.text));
        }
        let by_word = || {
            let words = self.text.split_inclusive(separates_words);
            words
                .map(|word| without_borrowed_letters(word).unwrap_or(word.into()))
                .collect()
        };
        let respelled: String = without_borrowed_letters(&self.text).unwrap_or_else(by_word);
        if respelled != self.text {
            return Some(respelled);
        }
        let twin = self.twin(culprit, wanted?)?;
        Some(format!(
            "{}{twin}{}",
            &self.text[..offset],
            &self.text[offset + culprit.len_utf8()..]
        ))
    }

    /// The twin of `c` in `script`, unless `MOST_STRAY_LETTERS` letters of the name have been
    /// replaced already.
    pub(super) fn twin(&mut self, c: char, script: Script) -> Option<char> {
        self.twins += 1;
        twin(c, script).filter(|_| self.twins <= MOST_STRAY_LETTERS)
    }
}

/// Rewrites `text` in one script, if each letter of the other script is one that people type
/// because their keyboard lacks the right one.
fn without_borrowed_letters(text: &str) -> Option<String> {
    // `jоsh` with a Cyrillic `о` is a Latin name, although Cyrillic has all of its letters.
    let is_cyrillic = |c: &char| script_name(*c) == Some("Cyrillic");
    let is_latin = || {
        let latin = text.chars().filter(char::is_ascii_alphabetic).count();
        let mut cyrillic = text.chars().filter(is_cyrillic);
        cyrillic.clone().count() < latin
            && cyrillic.all(|c| Script::of('a').and_then(|latin| twin(c, latin)).is_some())
    };
    respell(text, "Cyrillic", LATIN_FOR_CYRILLIC)
        .filter(|_| !is_latin())
        .or_else(|| respell(text, "Latin", OTHERS_FOR_LATIN))
}

fn respell(text: &str, script: &str, borrowed: &[(&str, &str)]) -> Option<String> {
    let (mut respelled, mut is_inside, mut has_own_letter) = (String::new(), false, false);
    for c in text.chars() {
        let is_letter = kind(c).is_letter();
        match script_name(c).filter(|_| is_letter) {
            Some(other) if other != script => {
                let (_, meant) = borrowed.iter().find(|(typed, _)| typed.starts_with(c))?;
                respelled += if c == 'I' && is_inside {
                    PALOCHKA
                } else {
                    meant
                };
            }
            own => {
                has_own_letter |= own.is_some();
                respelled.push(c);
            }
        }
        is_inside = is_letter || is_mark(c);
    }
    has_own_letter.then_some(respelled)
}

/// The letter of `script` that `c` is mistaken for, among those that people have on their
/// keyboards.
fn twin(c: char, script: Script) -> Option<char> {
    let looks = |c: char| (skeleton_of_character(c), kind(c) == Kind::Capital);
    let wanted = looks(c);
    let mut alphabets = ('A'..='z').chain('Α'..='ω').chain('А'..='я');
    alphabets.find(|&letter| looks(letter) == wanted && Script::of(letter) == Some(script))
}

/// `text` with every digit in the same system as its first digit.
pub(super) fn with_one_kind_of_digit(text: &str) -> Option<String> {
    let zero = text
        .chars()
        .find_map(|c| char::from_u32(u32::from(c) - digit_value(c)?))?;
    Some(with_digits_from(zero, text))
}

pub(super) fn with_digits_from(zero: char, text: &str) -> String {
    let converted = |c| char::from_u32(u32::from(zero) + digit_value(c)?);
    text.chars().map(|c| converted(c).unwrap_or(c)).collect()
}
