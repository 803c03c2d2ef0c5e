//! The Bidi Rule: RFC 5893 §2.

use core::fmt;

use precis_core::internal::facts::{ScanFacts, facts, survey};
use precis_core::internal::padding::pad;
use precis_core::internal::show::Character;

const NOT_IN_RTL: ScanFacts = ScanFacts::of(&[ScanFacts::BIDI_L, ScanFacts::BIDI_OTHER]);
const NOT_IN_LTR: ScanFacts = ScanFacts::of(&[ScanFacts::RTL, ScanFacts::BIDI_OTHER]);
const ENDS_RTL: ScanFacts = ScanFacts::of(&[ScanFacts::RTL, ScanFacts::BIDI_EN]);
const ENDS_LTR: ScanFacts = ScanFacts::of(&[ScanFacts::BIDI_L, ScanFacts::BIDI_EN]);
const DIGITS: ScanFacts = ScanFacts::of(&[ScanFacts::BIDI_EN, ScanFacts::BIDI_AN]);

/// One of the six conditions of the Bidi Rule. Displays as what it forbids a
/// character to do, with its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BidiCondition {
    /// 1: the first character is L, R or AL.
    FirstCharacter = 1,
    /// 2: a right-to-left label holds only R, AL, AN, EN, ES, CS, ET, ON, BN and NSM.
    RtlCharacters,
    /// 3: a right-to-left label ends in R, AL, EN or AN, and any NSM.
    RtlEnd,
    /// 4: a right-to-left label does not hold both EN and AN.
    RtlDigits,
    /// 5: a left-to-right label holds only L, EN, ES, CS, ET, ON, BN and NSM.
    LtrCharacters,
    /// 6: a left-to-right label ends in L or EN, and any NSM.
    LtrEnd,
}

impl BidiCondition {
    /// The condition's number in RFC 5893 §2.
    pub const fn number(self) -> u8 {
        self as u8
    }

    fn write(self, circumstance: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match self {
            Self::FirstCharacter => "come first",
            Self::RtlCharacters => "appear in text that begins right-to-left",
            Self::RtlEnd => "end right-to-left text",
            Self::RtlDigits => "join digits of another kind in right-to-left text",
            Self::LtrCharacters => "appear in text that begins left-to-right",
            Self::LtrEnd => "end left-to-right text",
        };
        let number = self.number();
        pad(
            f,
            format_args!("cannot {fault}{circumstance} (Bidi Rule, condition {number})"),
        )
    }
}

impl fmt::Display for BidiCondition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write("", f)
    }
}

/// `Display` for a caller that applies the rule only where there is right-to-left
/// text. The message then says so, since that is what the person must change.
#[expect(clippy::missing_errors_doc, reason = "it fails as `Display` does")]
pub fn fmt_beside_rtl(condition: BidiCondition, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let circumstance = match condition {
        BidiCondition::FirstCharacter => " where there is right-to-left text",
        BidiCondition::LtrEnd => " that stands beside right-to-left text",
        BidiCondition::RtlCharacters
        | BidiCondition::RtlEnd
        | BidiCondition::RtlDigits
        | BidiCondition::LtrCharacters => "",
    };
    condition.write(circumstance, f)
}

/// A string that fails the Bidi Rule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} at byte {offset} {condition}", Character(*.character))]
pub struct BidiError {
    condition: BidiCondition,
    character: char,
    offset: usize,
}

impl BidiError {
    /// The first condition that the string fails.
    pub const fn condition(&self) -> BidiCondition {
        self.condition
    }

    /// The character that breaks it.
    pub const fn character(&self) -> char {
        self.character
    }

    /// That character's byte offset in the string.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

/// Whether `text` holds a character of Bidi class R, AL or AN (RFC 5893 §1.4).
///
/// A profile applies the Bidi Rule only to such a string, and IDNA2008 only to
/// the labels of such a domain.
///
/// ```
/// assert!(precis_context::has_rtl("ليلى"));
/// assert!(!precis_context::has_rtl("layla"));
/// ```
#[must_use]
pub fn has_rtl(text: &str) -> bool {
    survey(text).any(ScanFacts::RTL)
}

/// Applies the six conditions to `text`, whether or not it [`has_rtl`]. An
/// empty string fails none.
///
/// # Errors
///
/// The lowest-numbered condition that fails.
///
/// ```
/// use precis_context::{BidiCondition, check_bidi_rule};
///
/// assert!(check_bidi_rule("علّام").is_ok());
/// assert_eq!(check_bidi_rule("א!").unwrap_err().condition(), BidiCondition::RtlEnd);
/// ```
pub fn check_bidi_rule(text: &str) -> Result<(), BidiError> {
    use BidiCondition as Condition;
    let is = |c: char, classes: ScanFacts| facts(c).any(classes);
    let find = |classes: ScanFacts| text.char_indices().find(|&(_, c)| is(c, classes));
    let end = text
        .char_indices()
        .rfind(|&(_, c)| !is(c, ScanFacts::BIDI_NSM));
    let bad_end = |allowed: ScanFacts| end.filter(|&(_, c)| !is(c, allowed));
    let require = |condition, culprit: Option<(usize, char)>| match culprit {
        Some((offset, character)) => Err(BidiError {
            condition,
            character,
            offset,
        }),
        None => Ok(()),
    };
    match text.chars().next() {
        Some(first) if is(first, ScanFacts::BIDI_R) => {
            require(Condition::RtlCharacters, find(NOT_IN_RTL))?;
            require(Condition::RtlEnd, bad_end(ENDS_RTL))?;
            let second_kind =
                find(ScanFacts::BIDI_AN).and_then(|an| Some(an.max(find(ScanFacts::BIDI_EN)?)));
            require(Condition::RtlDigits, second_kind)
        }
        Some(first) if is(first, ScanFacts::BIDI_L) => {
            require(Condition::LtrCharacters, find(NOT_IN_LTR))?;
            require(Condition::LtrEnd, bad_end(ENDS_LTR))
        }
        first => require(Condition::FirstCharacter, first.map(|c| (0, c))),
    }
}

/// Whether the facts that a scan gathered already prove conditions 1 to 4.
#[inline]
pub fn is_plainly_rtl(first: ScanFacts, seen: ScanFacts, last: ScanFacts) -> bool {
    first.any(ScanFacts::BIDI_R)
        && !seen.any(NOT_IN_RTL)
        && last.any(ENDS_RTL)
        && seen & DIGITS != DIGITS
}
