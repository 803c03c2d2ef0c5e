//! The Bidi Rule: RFC 5893 §2.

use icu_properties::props::BidiClass;

use crate::unicode::value;

const L: BidiClass = BidiClass::LeftToRight;
const R: BidiClass = BidiClass::RightToLeft;
const AL: BidiClass = BidiClass::ArabicLetter;
const AN: BidiClass = BidiClass::ArabicNumber;
const EN: BidiClass = BidiClass::EuropeanNumber;
const ES: BidiClass = BidiClass::EuropeanSeparator;
const CS: BidiClass = BidiClass::CommonSeparator;
const ET: BidiClass = BidiClass::EuropeanTerminator;
const ON: BidiClass = BidiClass::OtherNeutral;
const BN: BidiClass = BidiClass::BoundaryNeutral;
const NSM: BidiClass = BidiClass::NonspacingMark;

/// Whether `text` holds an R, AL or AN character (RFC 5893 §1.4).
pub fn has_rtl(text: &str) -> bool {
    text.chars().any(|c| [R, AL, AN].contains(&value(c)))
}

/// The number of the first condition that `text` fails. An empty string fails none.
pub fn failed_condition(text: &str) -> Option<u8> {
    let classes: Vec<BidiClass> = text.chars().map(value).collect();
    let first = *classes.first()?;
    let (rtl, ltr) = ([R, AL].contains(&first), first == L);
    let only = |allowed: &[BidiClass]| classes.iter().all(|class| allowed.contains(class));
    let end = classes.iter().rfind(|&&class| class != NSM);
    let ends_in = |allowed: &[BidiClass]| end.is_some_and(|class| allowed.contains(class));
    let conditions = [
        rtl || ltr,
        !rtl || only(&[R, AL, AN, EN, ES, CS, ET, ON, BN, NSM]),
        !rtl || ends_in(&[R, AL, EN, AN]),
        !(rtl && classes.contains(&EN) && classes.contains(&AN)),
        !ltr || only(&[L, EN, ES, CS, ET, ON, BN, NSM]),
        !ltr || ends_in(&[L, EN]),
    ];
    (1..).zip(conditions).find(|(_, met)| !met).map(|(n, _)| n)
}

/// The place, in characters, of the one that breaks the first condition that fails.
pub fn culprit(text: &str) -> Option<usize> {
    let classes: Vec<BidiClass> = text.chars().map(value).collect();
    let first = |wanted| classes.iter().position(|&class| class == wanted);
    let outside = |allowed: &[BidiClass]| classes.iter().position(|class| !allowed.contains(class));
    match failed_condition(text)? {
        1 => Some(0),
        2 => outside(&[R, AL, AN, EN, ES, CS, ET, ON, BN, NSM]),
        4 => first(EN).max(first(AN)),
        5 => outside(&[L, EN, ES, CS, ET, ON, BN, NSM]),
        _ => classes.iter().rposition(|&class| class != NSM),
    }
}
