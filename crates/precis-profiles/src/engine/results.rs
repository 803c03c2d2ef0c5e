//! What the tiers return: a string in its final form, or a fault.

use precis_core::internal::facts::Facts;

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
    /// The facts of its characters that `validity` must still check.
    pub(super) pending_checks: Facts,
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
