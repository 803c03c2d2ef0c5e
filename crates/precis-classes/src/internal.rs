//! Shared with the crates above this one, and promised to nobody.

use precis_core::internal::facts::ScanFacts;

use crate::StringClass;

/// The fact of the characters that `class` refuses in any context.
#[inline]
pub const fn refused_by(class: StringClass) -> ScanFacts {
    match class {
        StringClass::IdentifierClass => ScanFacts::NOT_IDENTIFIER,
        StringClass::FreeformClass => ScanFacts::NOT_FREEFORM,
    }
}
