//! The rules for each part (RFC 7622 §3.2 to §3.4). Each appends to the address.

use alloc::string::String;
use core::net::Ipv6Addr;

use precis_idna::{Idna, Mapping};
use precis_profiles::{CharSet, CustomProfile, OpaqueString, Profile, UsernameCaseMapped};

use crate::Error;

pub(crate) const MAX_PART_LEN: usize = 1023;

static LOCALPART: CustomProfile = UsernameCaseMapped::builder()
    .exclusions(&[CharSet::Chars("\"&'/:<>@")])
    .max_output_len(MAX_PART_LEN)
    .build();

static RESOURCEPART: CustomProfile = OpaqueString::builder().max_output_len(MAX_PART_LEN).build();

/// A valid domain has at most 253 characters, so it is within [`MAX_PART_LEN`] too.
const DOMAINPART: Idna = Idna::new().mapping(Mapping::Rfc5895);

pub(crate) fn localpart(part: &str, address: &mut String) -> Result<(), Error> {
    LOCALPART
        .enforce_into(part, address)
        .map_err(Error::Localpart)
}

/// `start` is the part's offset in the input. An IPv4 address needs no rule of
/// its own: its numbers pass as labels.
pub(crate) fn domainpart(part: &str, start: usize, address: &mut String) -> Result<(), Error> {
    if let Some(literal) = part.strip_prefix('[') {
        let ip = without_final_dot(literal).strip_suffix(']');
        let ip = ip
            .filter(|ip| ip.parse::<Ipv6Addr>().is_ok())
            .ok_or(Error::IpLiteral)?;
        address.extend(["[", &ip.to_ascii_lowercase(), "]"]);
    } else {
        let name = DOMAINPART
            .to_unicode(part)
            .map_err(|error| Error::Domainpart(error.shifted(start)))?;
        // After the mapping, which can make a final dot of U+3002.
        address.push_str(without_final_dot(&name));
    }
    Ok(())
}

/// `start` is the part's offset in the input.
pub(crate) fn resourcepart(part: &str, start: usize, address: &mut String) -> Result<(), Error> {
    RESOURCEPART
        .enforce_into(part, address)
        .map_err(|error| Error::Resourcepart(error.shifted(start)))
}

fn without_final_dot(name: &str) -> &str {
    name.strip_suffix('.').unwrap_or(name)
}
