//! The CONTEXTJ and CONTEXTO rules: RFC 5892 appendix A.

use core::fmt;

use precis_core::internal::context_facts::ContextFacts;
use precis_core::internal::padding::pad;
use precis_core::internal::show::Character;

/// A rule of RFC 5892 appendix A. Displays as what the rule allows, with its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ContextRule {
    /// A.1: U+200C follows a virama, or stands between letters that would join.
    ZeroWidthNonJoiner,
    /// A.2: U+200D follows a virama.
    ZeroWidthJoiner,
    /// A.3: U+00B7 stands between two `l`.
    MiddleDot,
    /// A.4: U+0375 precedes a Greek character.
    GreekLowerNumeralSign,
    /// A.5: U+05F3 follows a Hebrew character.
    HebrewPunctuationGeresh,
    /// A.6: U+05F4 follows a Hebrew character.
    HebrewPunctuationGershayim,
    /// A.7: U+30FB is in a string that holds Hiragana, Katakana or Han.
    KatakanaMiddleDot,
    /// A.8: U+0660 to U+0669 are not mixed with U+06F0 to U+06F9.
    ArabicIndicDigits,
    /// A.9: U+06F0 to U+06F9 are not mixed with U+0660 to U+0669.
    ExtendedArabicIndicDigits,
}

impl ContextRule {
    /// The rule that governs `c`, if it is a contextual character.
    ///
    /// ```
    /// use precis_context::ContextRule;
    ///
    /// assert_eq!(ContextRule::of('·'), Some(ContextRule::MiddleDot));
    /// assert_eq!(ContextRule::of('.'), None);
    /// ```
    pub const fn of(c: char) -> Option<Self> {
        Some(match c {
            '\u{200C}' => Self::ZeroWidthNonJoiner,
            '\u{200D}' => Self::ZeroWidthJoiner,
            '\u{B7}' => Self::MiddleDot,
            '\u{375}' => Self::GreekLowerNumeralSign,
            '\u{5F3}' => Self::HebrewPunctuationGeresh,
            '\u{5F4}' => Self::HebrewPunctuationGershayim,
            '\u{30FB}' => Self::KatakanaMiddleDot,
            '\u{660}'..='\u{669}' => Self::ArabicIndicDigits,
            '\u{6F0}'..='\u{6F9}' => Self::ExtendedArabicIndicDigits,
            _ => return None,
        })
    }
}

impl fmt::Display for ContextRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (number, place) = match self {
            Self::ZeroWidthNonJoiner => (1, "after a virama or between letters that would join"),
            Self::ZeroWidthJoiner => (2, "after a virama"),
            Self::MiddleDot => (3, "between two lowercase letters l"),
            Self::GreekLowerNumeralSign => (4, "before a Greek character"),
            Self::HebrewPunctuationGeresh => (5, "after a Hebrew character"),
            Self::HebrewPunctuationGershayim => (6, "after a Hebrew character"),
            Self::KatakanaMiddleDot => (7, "together with Hiragana, Katakana or Han"),
            Self::ArabicIndicDigits => (8, "without extended Arabic-Indic digits"),
            Self::ExtendedArabicIndicDigits => (9, "without Arabic-Indic digits"),
        };
        pad(
            f,
            format_args!("allowed only {place} (RFC 5892 A.{number})"),
        )
    }
}

/// A contextual character that its rule does not confirm.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} at byte {offset} is {rule}", Character(*.character))]
pub struct ContextError {
    rule: ContextRule,
    character: char,
    offset: usize,
}

impl ContextError {
    /// The rule that refuses the character.
    pub const fn rule(&self) -> ContextRule {
        self.rule
    }

    /// The character.
    pub const fn character(&self) -> char {
        self.character
    }

    /// Its byte offset in the string.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

/// Applies its rule to each contextual character of `text`, and ignores the others.
///
/// # Errors
///
/// The leftmost character that its rule refuses.
///
/// ```
/// use precis_context::check_context_rules;
///
/// assert!(check_context_rules("می\u{200C}خو").is_ok());
/// assert_eq!(check_context_rules("ab\u{200C}c").unwrap_err().offset(), 2);
/// ```
pub fn check_context_rules(text: &str) -> Result<(), ContextError> {
    let mut context = Context::new(text);
    for (offset, character) in text.char_indices() {
        match ContextRule::of(character) {
            Some(rule) if !context.confirms(rule, offset) => {
                return Err(ContextError {
                    rule,
                    character,
                    offset,
                });
            }
            _ => {}
        }
    }
    Ok(())
}

/// A string, and the verdicts of the rules that look at all of it. Each is
/// worked out once, or a string of contextual characters would take quadratic time.
#[derive(Debug)]
pub struct Context<'a> {
    text: &'a str,
    has_kana_or_han: Option<bool>,
    mixes_digits: Option<bool>,
}

impl<'a> Context<'a> {
    /// Nothing is computed until a rule needs it.
    pub const fn new(text: &'a str) -> Self {
        Context {
            text,
            has_kana_or_han: None,
            mixes_digits: None,
        }
    }

    /// Whether `rule` confirms its character, which begins at `offset`.
    pub fn confirms(&mut self, rule: ContextRule, offset: usize) -> bool {
        use ContextRule as Rule;
        let text = self.text;
        let (head, tail) = text.split_at(offset);
        let (before, after) = (head.chars().rev(), tail.chars().skip(1));
        let (previous, next) = (before.clone().next(), after.clone().next());
        let is = |traits: ContextFacts, c: Option<char>| c.is_some_and(|c| traits.holds_for(c));
        let holds = |rule| text.chars().any(|c| Rule::of(c) == Some(rule));
        match rule {
            // A joiner is not transparent, so no run is walked more than twice.
            Rule::ZeroWidthNonJoiner => {
                is(ContextFacts::VIRAMA, previous)
                    || ContextFacts::JOINS_NEXT.holds_past(ContextFacts::TRANSPARENT, before)
                        && ContextFacts::JOINS_PREVIOUS.holds_past(ContextFacts::TRANSPARENT, after)
            }
            Rule::ZeroWidthJoiner => is(ContextFacts::VIRAMA, previous),
            Rule::MiddleDot => previous == Some('l') && next == Some('l'),
            Rule::GreekLowerNumeralSign => is(ContextFacts::GREEK, next),
            Rule::HebrewPunctuationGeresh | Rule::HebrewPunctuationGershayim => {
                is(ContextFacts::HEBREW, previous)
            }
            Rule::KatakanaMiddleDot => *self.has_kana_or_han.get_or_insert_with(|| {
                text.chars().any(|c| ContextFacts::KANA_OR_HAN.holds_for(c))
            }),
            Rule::ArabicIndicDigits | Rule::ExtendedArabicIndicDigits => {
                !*self.mixes_digits.get_or_insert_with(|| {
                    holds(Rule::ArabicIndicDigits) && holds(Rule::ExtendedArabicIndicDigits)
                })
            }
        }
    }
}
