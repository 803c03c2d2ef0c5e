//! What the tiers hand on: a string in its final form, or a refusal.

use precis_core::internal::facts::Facts;

use crate::error::Fault;

/// Where the result of an accepted string is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// It is the input. Nothing was written.
    Unchanged,
    /// It was appended to the buffer.
    Written,
}

/// A string in its final form.
#[derive(Clone, Copy)]
pub(super) struct Settled {
    pub(super) outcome: Outcome,
    /// The facts that may yet make it invalid.
    pub(super) doubts: Facts,
}

/// A fault that has not yet been traced back to the input, by where its offset lies.
pub(crate) enum Refusal {
    Input(Fault),
    Result(Fault),
    /// In the result of the preparation that a profile may demand first.
    Prepared(Fault),
}

impl Refusal {
    pub(crate) fn fault(self) -> Fault {
        let (Self::Input(fault) | Self::Result(fault) | Self::Prepared(fault)) = self;
        fault
    }
}
