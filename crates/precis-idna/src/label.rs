//! One label: its two forms, and the tests of RFC 5891 §4.2 and §5.4.

use alloc::borrow::Cow;
use alloc::string::String;

use precis_context::ContextRule;
use precis_context::internal::Context;
use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::{IdnaProperty, idna_category, idna_property};

use crate::error::{Cause, Fault};
use crate::nfc::nfc;
use crate::punycode::{self, ACE_PREFIX, has_ace_prefix};
use crate::{Idna, Protocol};

pub(crate) const MAX_LEN: usize = 63;

/// The label as its tests see it: an ASCII one in lowercase, and an A-label decoded.
pub(crate) fn unicode_form(label: &str) -> Result<Cow<'_, str>, Fault> {
    if !label.is_ascii() {
        Ok(Cow::Borrowed(label))
    } else if label.len() > MAX_LEN {
        Err(Cause::LabelTooLong.into())
    } else if has_ace_prefix(label) {
        // It encodes back to the same: a string has only one Punycode (RFC 3492 §6.2).
        match punycode::decode(&label[ACE_PREFIX.len()..].to_ascii_lowercase()) {
            Some(decoded) if !decoded.iter().all(char::is_ascii) => {
                let mut text = String::with_capacity(decoded.iter().map(|c| c.len_utf8()).sum());
                text.extend(decoded);
                Ok(Cow::Owned(text))
            }
            _ => Err(Cause::NotAnALabel.into()),
        }
    } else if label.bytes().any(|byte| byte.is_ascii_uppercase()) {
        Ok(Cow::Owned(label.to_ascii_lowercase()))
    } else {
        Ok(Cow::Borrowed(label))
    }
}

/// Makes every test of a single label except its length. Returns the union of its characters'
/// facts.
pub(crate) fn validate(label: &str, idna: Idna) -> Result<ScanFacts, Fault> {
    let first = label.chars().next().ok_or(Cause::EmptyLabel)?;
    let (mut seen, mut previous, mut may_compose) = (ScanFacts::NONE, ScanFacts::NONE, false);
    for current in label.chars().map(facts) {
        may_compose |= current.any(previous.interacts_with());
        seen |= current;
        previous = current;
    }
    if seen.any(ScanFacts::NOT_IDNA) {
        permitted_characters(label, idna.protocol)?;
    }
    // What NFC changes wherever it stands is Unstable, and has been refused.
    if may_compose
        && let normalized = nfc(label)
        && normalized != label
    {
        let mut pairs = label.char_indices().zip(normalized.chars());
        let culprit = pairs
            .find(|&((_, given), normal)| given != normal)
            .map(|pair| pair.0);
        return Err(Fault {
            cause: Cause::NotNfc,
            culprit,
        });
    }
    hyphens(label, idna)?;
    if facts(first).any(ScanFacts::MARK) {
        return Err(Fault::at(0, first, Cause::LeadingMark));
    }
    Ok(seen)
}

/// §4.2.2 and §4.2.3.3.
fn permitted_characters(label: &str, protocol: Protocol) -> Result<(), Fault> {
    let mut context = Context::new(label);
    for (offset, c) in label.char_indices() {
        let cause = match (idna_property(c), ContextRule::of(c)) {
            (IdnaProperty::Pvalid, _) => continue,
            (IdnaProperty::ContextO, Some(_)) if protocol == Protocol::Lookup => continue,
            (_, Some(rule)) if context.confirms(rule, offset) => continue,
            (_, Some(rule)) => Cause::Context(rule),
            (IdnaProperty::Unassigned, None) => Cause::Unassigned,
            (_, None) => Cause::Disallowed(idna_category(c)),
        };
        return Err(Fault::at(offset, c, cause));
    }
    Ok(())
}

/// §4.2.3.1.
fn hyphens(label: &str, idna: Idna) -> Result<(), Fault> {
    if let Some((third, _)) = label.char_indices().nth(2)
        && label[third..].starts_with("--")
        && !(idna.allows_reserved_ldh && label.is_ascii())
    {
        return Err(Fault::at(third, '-', Cause::ReservedHyphens));
    }
    match idna.protocol {
        Protocol::Registration if label.starts_with('-') => {
            Err(Fault::at(0, '-', Cause::HyphenAtEnd))
        }
        Protocol::Registration if label.ends_with('-') => {
            Err(Fault::at(label.len() - 1, '-', Cause::HyphenAtEnd))
        }
        _ => Ok(()),
    }
}
