//! The limits on a policy, and on the work that a refusal can cause.

/// The most bytes of a policy file.
pub const FILE_BYTES: usize = 1 << 20;

/// The most entries of `reserved` or of `scripts`.
pub const LIST_ENTRIES: usize = 50_000;

/// The most bytes of a reserved name.
pub const RESERVED_NAME_BYTES: usize = 256;

/// The most bytes of input that gets a suggestion.
pub const SUGGESTION_INPUT_BYTES: usize = 1024;

/// The most changes that go into a suggestion.
pub const SUGGESTION_CHANGES: usize = 100;
