//! Shared with the crates above this one, and promised to nobody.

use precis_core::internal::facts::Facts;

use crate::StringClass;

/// The fact of the characters that `class` refuses in any context.
#[inline]
pub const fn refused_by(class: StringClass) -> Facts {
    match class {
        StringClass::IdentifierClass => Facts::NOT_IDENTIFIER,
        StringClass::FreeformClass => Facts::NOT_FREEFORM,
    }
}
