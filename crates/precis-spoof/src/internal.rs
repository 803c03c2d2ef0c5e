//! Shared with `precis-policy`, and promised to nobody.

pub use crate::drawn::BUILT_OF_PARTS;
pub use crate::keys::{MOST_KEYS, keys_of_forms};
pub use crate::marks::misused_marks;

/// Whether the Identifier_Status of `c` is Allowed (UTS #39 §3.1).
pub fn is_recommended(c: char) -> bool {
    unicode_security::GeneralSecurityProfile::identifier_allowed(c)
}
