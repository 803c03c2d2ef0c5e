//! An email address's identity: a username, an `@` and a domain.

use std::borrow::Cow;

use precis_idna::internal::{allowing_reserved_ldh, unicode_origin};
use precis_idna::{Idna, Mapping};
use precis_profiles::internal::map;
use precis_profiles::{CustomProfile, FreeformClass, Profile, ProfileBuilder};

use super::Identified;
use super::username::{LIGATURES, Username};
use crate::error::{AddressCause, Cause, Fault};

/// As in an XMPP address (RFC 7622 §3.2).
const DOMAIN: Idna = allowing_reserved_ldh(Idna::new().mapping(Mapping::Rfc5895));

/// IDNA2008 refuses these ligatures, and a browser decomposes them. Used only for its mappings.
static DECOMPOSED: CustomProfile = ProfileBuilder::new(FreeformClass)
    .mappings(LIGATURES)
    .build();

pub(super) fn name(username: &Username, input: &str) -> Result<Identified, Fault> {
    let typed = username.text(input)?;
    join_parts(username, &typed).map_err(|fault| username.in_input(input, fault))
}

fn join_parts(username: &Username, typed: &str) -> Result<Identified, Fault> {
    let (local_part, domain) = split(typed)?;
    let local_key = username.key(local_part)?;
    let decomposed = decompose(domain)?;
    let unicode = DOMAIN.to_unicode(&decomposed).map_err(|error| {
        Fault::from(error)
            .traced(domain, |offset| DECOMPOSED.origin(domain, offset))
            .shifted(local_part.len() + 1)
    })?;
    let unicode = unicode.strip_suffix('.').unwrap_or(&unicode);
    let ascii = allowing_reserved_ldh(Idna::new()).to_ascii(unicode)?;
    let join = |local_part, domain| [local_part, "@", domain].concat();
    let key = (local_key != local_part).then(|| join(&local_key, unicode));
    Ok(Identified {
        address: Some(join(local_part, &ascii)),
        ..Identified::new(join(local_part, unicode), key)
    })
}

fn decompose(domain: &str) -> Result<Cow<'_, str>, Fault> {
    match domain.is_ascii() {
        true => Ok(domain.into()),
        false => Ok(map(&DECOMPOSED, domain)?),
    }
}

fn split(address: &str) -> Result<(&str, &str), Fault> {
    let Some((local_part, domain)) = address.split_once('@') else {
        let cause = if address.is_empty() {
            Cause::Empty
        } else {
            Cause::Address(AddressCause::NoAt)
        };
        return Err(cause.into());
    };
    let start = local_part.len() + 1;
    if let Some(at) = domain.find('@') {
        Err(Cause::Address(AddressCause::SecondAt).at(start + at, '@'))
    } else if local_part.is_empty() {
        Err(Cause::Address(AddressCause::NoLocalPart).into())
    } else if domain.starts_with('[') {
        Err(Cause::Address(AddressCause::Literal).at(start, '['))
    } else {
        Ok((local_part, domain))
    }
}

/// Converts an offset in the address's text to the offset of the same character in `input`. `None`
/// if that character is encoded in an A-label.
pub(super) fn origin(username: &Username, input: &str, offset: usize) -> Option<usize> {
    let typed = username.text(input).ok()?;
    let (local_part, domain) = split(&typed).ok()?;
    let start = local_part.len() + 1;
    let in_typed = match offset.checked_sub(start) {
        None => offset,
        Some(offset) => {
            let in_decomposed = unicode_origin(DOMAIN, &decompose(domain).ok()?, offset)?;
            start + DECOMPOSED.origin(domain, in_decomposed)
        }
    };
    Some(username.text_origin(input, in_typed))
}
