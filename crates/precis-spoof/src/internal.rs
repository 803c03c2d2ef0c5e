//! Shared with `precis-policy`, and promised to nobody.

use unicode_script::Script;

use crate::cache::{Role, entry};
pub use crate::keys::{MOST_KEYS, keys_of_forms};
pub use crate::mark_order::in_mark_order;
pub use crate::marks::misused_marks;
pub use crate::normalization::{nfc, nfd, nfkd};
pub use crate::properties::Kind;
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

/// White_Space.
#[inline]
pub fn is_white_space(c: char) -> bool {
    entry(c).role == Role::Space
}

/// The value of a decimal digit of any system.
#[inline]
pub fn digit_value(c: char) -> Option<u32> {
    let Role::Digit(zero) = entry(c).role else {
        return None;
    };
    Some(u32::from(c) - u32::from(zero))
}

/// The case-folded skeleton of `c` on its own.
#[inline]
pub fn key_of_character(c: char) -> &'static str {
    &entry(c).key
}

/// Whether the Identifier_Status of `c` is Allowed (UTS #39 §3.1).
pub fn is_recommended(c: char) -> bool {
    unicode_security::GeneralSecurityProfile::identifier_allowed(c)
}
