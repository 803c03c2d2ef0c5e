//! The limits on a policy.

/// The most bytes of a policy file.
pub const FILE_BYTES: usize = 1 << 20;

/// The most entries of `reserved`, `reserved_words` or `scripts`.
pub const LIST_ENTRIES: usize = 50_000;

/// The most bytes of a reserved name or word.
pub const RESERVED_NAME_BYTES: usize = 256;
