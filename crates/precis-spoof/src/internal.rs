//! Shared with `precis-policy`, and promised to nobody.

use unicode_script::Script;

pub use crate::keys::{MOST_KEYS, keys_of_forms};
pub use crate::normalization::{nfc, nfd, nfkd};
pub use crate::properties::{Kind, zero_of};

/// The General_Category of `c`.
#[inline]
pub fn kind(c: char) -> Kind {
    crate::cache::entry(c).properties.kind
}

/// The name of the Script of `c`, such as `Latin`. `None` for Common and Inherited.
pub fn script_name(c: char) -> Option<&'static str> {
    let script = crate::cache::entry(c).script;
    (!matches!(script, Script::Common | Script::Inherited)).then(|| script.full_name())
}
