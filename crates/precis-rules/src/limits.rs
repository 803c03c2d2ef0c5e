//! What a rule file and a label may not exceed. A later release may raise these.

/// The size of a rule file, in bytes of UTF-8.
pub const FILE_BYTES: usize = 1 << 20;

/// The depth of brackets and parentheses.
pub const NESTING: usize = 32;

/// The ranges of code points that working out a file's sets may go through. A
/// variable counts its ranges at each use, and a property at least 1,000.
pub const SET_RANGES: usize = 2_000_000;

/// The characters, sets, anchors and alternatives in all the rules, with counted
/// repetitions written out.
pub const RULE_ELEMENTS: usize = 10_000;

/// The ranges of code points that those elements expand to.
pub const RULE_RANGES: usize = 200_000;

/// The length of a label, in characters. A valid U-label has at most 59.
pub const LABEL_CHARS: usize = 255;
