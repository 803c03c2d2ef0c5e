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

/// A string in its final form. One that is sure to be refused may keep its ASCII capitals.
#[derive(Clone, Copy)]
pub(super) struct Mapped {
    pub(super) location: Location,
    pub(super) pending_checks: PendingChecks,
}

/// The checks that mapping a string could not rule out, and that `validity` must make.
///
/// The low half has a bit for each check, and the high half may hold the offender's offset. With a
/// field of its own for that, `Mapped` is returned in memory, and ASCII takes a fifth longer.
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

    /// For a string that the class is sure to refuse first at `offset` of the trimmed input.
    pub(super) fn refusal_at(offset: u16) -> Self {
        Self(Self::HAS_OFFENDER.0 | u32::from(offset) << 16)
    }

    /// The offset that was given to [`refusal_at`](Self::refusal_at).
    pub(super) fn offender(self) -> Option<usize> {
        self.has(Self::HAS_OFFENDER)
            .then_some((self.0 >> 16) as usize)
    }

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
