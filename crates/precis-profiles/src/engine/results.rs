//! What the tiers return: a string in its final form, or a fault.

use crate::error::Fault;

/// Where the result of an accepted string is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Location {
    /// It is the input. Nothing was written.
    Input,
    /// It was appended to the buffer.
    Buffer,
}

/// A string in its final form.
#[derive(Clone, Copy)]
pub(super) struct Mapped {
    pub(super) location: Location,
    pub(super) pending_checks: PendingChecks,
}

/// The checks that mapping a string could not rule out, and that `validity` must make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct PendingChecks(u8);

impl PendingChecks {
    pub(super) const NONE: Self = Self(0);
    /// The string class, with its contextual rules.
    pub(super) const CLASS: Self = Self(1);
    /// The profile's own exclusions.
    pub(super) const EXCLUSIONS: Self = Self(1 << 1);
    pub(super) const BIDI_RULE: Self = Self(1 << 2);

    /// These, and `check` if it `is_needed`.
    pub(super) const fn with(self, check: Self, is_needed: bool) -> Self {
        Self(self.0 | if is_needed { check.0 } else { 0 })
    }

    pub(super) const fn has(self, check: Self) -> bool {
        self.0 & check.0 != 0
    }
}

/// A fault that has not been traced back to the input. The variant says which string its offset is
/// in.
pub(crate) enum UntracedFault {
    Input(Fault),
    Result(Fault),
    /// In the result of the preparation that a profile may demand first.
    Prepared(Fault),
}

impl UntracedFault {
    pub(crate) fn fault(self) -> Fault {
        let (Self::Input(fault) | Self::Result(fault) | Self::Prepared(fault)) = self;
        fault
    }
}
