//! What the fast path and the pipeline return: a mapped string, or a fault.

use crate::error::Fault;

/// Where the result of an accepted string is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Location {
    /// The result is the input itself, and nothing was written.
    Input,
    /// The result was appended to the buffer.
    Buffer,
}

/// A string that has been mapped and not yet checked. If it is sure to be refused, its ASCII
/// capitals may not have been lowercased.
#[derive(Clone, Copy)]
pub(super) struct Mapped {
    pub(super) location: Location,
    pub(super) pending_checks: PendingChecks,
}

/// The checks that a mapped string still needs. The module `validity` runs them.
///
/// The low 16 bits have a flag for each check. The high 16 bits may hold the offset of a refused
/// character. They share one integer so that `Mapped` fits in a register. With a separate field for
/// the offset, enforcing ASCII takes a fifth longer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct PendingChecks(u32);

impl PendingChecks {
    pub(super) const NONE: Self = Self(0);
    /// The string class, with its contextual rules.
    pub(super) const CLASS: Self = Self(1);
    /// The profile's own exclusions.
    pub(super) const EXCLUSIONS: Self = Self(1 << 1);
    pub(super) const BIDI_RULE: Self = Self(1 << 2);
    const HAS_OFFENDER: Self = Self(1 << 3);

    /// Records that the string class refuses the character at `offset` of the trimmed input, and
    /// none before it.
    pub(super) fn refusal_at(offset: u16) -> Self {
        Self(Self::HAS_OFFENDER.0 | u32::from(offset) << 16)
    }

    /// The offset of the character that the string class refuses, if the scan has found it.
    pub(super) fn offender(self) -> Option<usize> {
        self.has(Self::HAS_OFFENDER)
            .then_some((self.0 >> 16) as usize)
    }

    /// Adds `check` to the pending checks if `is_needed` is true.
    pub(super) const fn with(self, check: Self, is_needed: bool) -> Self {
        Self(self.0 | if is_needed { check.0 } else { 0 })
    }

    pub(super) const fn has(self, check: Self) -> bool {
        self.0 & check.0 != 0
    }
}

/// A fault that has not been traced back to the input. The variant says whether its offset points
/// into the input, the result, or the prepared string.
pub(crate) enum UntracedFault {
    Input(Fault),
    Result(Fault),
    /// The offset points into the prepared string. Some profiles prepare a string before they
    /// enforce it.
    Prepared(Fault),
}

impl UntracedFault {
    pub(crate) fn fault(self) -> Fault {
        let (Self::Input(fault) | Self::Result(fault) | Self::Prepared(fault)) = self;
        fault
    }
}
