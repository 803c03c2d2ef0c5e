//! Shared with `precis-policy`, and promised to nobody.

use unicode_script::Script;

use crate::cache::entry;
pub use crate::keys::{MOST_KEYS, keys_of_forms};
pub use crate::mark_order::in_mark_order;
pub use crate::normalization::{nfc, nfd, nfkd};
pub use crate::properties::{Kind, is_white_space, zero_of};
pub use crate::rewrites::{Rewrites, Row};

/// The General_Category of `c`.
#[inline]
pub fn kind(c: char) -> Kind {
    entry(c).properties.kind
}

/// The name of the Script of `c`, such as `Latin`. `None` for Common and Inherited.
pub fn script_name(c: char) -> Option<&'static str> {
    let script = entry(c).script;
    (!matches!(script, Script::Common | Script::Inherited)).then(|| script.full_name())
}

/// Default_Ignorable_Code_Point.
#[inline]
pub fn is_ignorable(c: char) -> bool {
    entry(c).properties.is_ignorable
}
