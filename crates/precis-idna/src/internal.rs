//! Shared with `precis-policy`, and promised to nobody.

use alloc::borrow::Cow;

use crate::punycode::has_ace_prefix;
use crate::{Idna, Mapping, mapping};

/// The same rules, except that they let through an ASCII label such as `ab--cd`. It is a valid
/// host name, and only IDNA reserves it (RFC 5890 §2.3.1).
pub const fn allowing_reserved_ldh(idna: Idna) -> Idna {
    Idna {
        allows_reserved_ldh: true,
        ..idna
    }
}

/// The offset in `domain` of the character behind the one at `offset` of its
/// Unicode form. `None` if an A-label encodes it, or the domain is not valid.
pub fn unicode_origin(idna: Idna, domain: &str, offset: usize) -> Option<usize> {
    let unicode = idna.to_unicode(domain).ok()?;
    let mut before = unicode.get(..offset)?.split('.');
    let (in_label, index) = (before.next_back()?.len(), before.count());
    let mapped = match idna.mapping {
        Mapping::None => Cow::Borrowed(domain),
        Mapping::Rfc5895 => mapping::map(domain),
    };
    let start: usize = mapped
        .split('.')
        .take(index)
        .map(|label| label.len() + 1)
        .sum();
    match idna.mapping {
        _ if has_ace_prefix(&mapped[start..]) => None,
        Mapping::None => Some(start + in_label),
        Mapping::Rfc5895 => Some(mapping::origin(domain, start + in_label)),
    }
}
