//! The three stages of a policy: identify a name, admit it, and give it its keys.

use std::borrow::Cow;
use std::convert::Infallible;
use std::ops::ControlFlow;

use crate::admission::Admission;
use crate::error::Fault;
use crate::identity::Identity;
use crate::{Error, LookAlikes, Name};

/// What a policy has chosen for each stage.
#[derive(Debug)]
pub(crate) struct Stages {
    pub(crate) identity: Identity,
    pub(crate) admission: Admission,
    pub(crate) look_alikes: LookAlikes,
}

/// A fault that has not been traced back to the input.
pub(crate) struct UntracedFault {
    /// The fault's offset is in `text`. If `text` is `None`, it is in the input.
    pub(crate) fault: Fault,
    /// The name's text, if it has a login key.
    pub(crate) text: Option<String>,
}

impl Stages {
    /// All three stages, for a new name.
    pub(crate) fn admit(&self, input: &str) -> Result<Name, UntracedFault> {
        let refused = |fault, text| UntracedFault { fault, text };
        let identified = self
            .identity
            .identify(input)
            .map_err(|fault| refused(fault, None))?;
        if let ControlFlow::Break(fault) = self.admission.examine(&identified, ControlFlow::Break) {
            return Err(refused(fault, Some(identified.text)));
        }
        let name = Name::with_keys(identified, &self.identity, self.look_alikes);
        match self.reserved(&name) {
            Some(fault) => Err(refused(fault, Some(name.identified.text))),
            None => Ok(name),
        }
    }

    /// Skips admission, for a name that an account has already.
    pub(crate) fn identify(&self, input: &str) -> Result<Name, Fault> {
        let identified = self.identity.identify(input)?;
        Ok(Name::with_keys(
            identified,
            &self.identity,
            self.look_alikes,
        ))
    }

    /// Every fault that admission finds in `name`, which is the result of identifying `input`.
    pub(crate) fn objections(&self, input: &str, name: &Name) -> Vec<Error> {
        let mut objections = Vec::new();
        let ControlFlow::Continue(()) =
            self.admission
                .examine::<Infallible>(&name.identified, |fault| {
                    objections.push(self.in_input(input, fault).into());
                    ControlFlow::Continue(())
                });
        objections.extend(self.reserved(name).map(Error::from));
        objections
    }

    /// Moves a fault from the text to the input.
    #[cold]
    pub(crate) fn in_input(&self, input: &str, fault: Fault) -> Fault {
        fault.traced(input, |offset| self.identity.origin(input, offset))
    }

    fn reserved(&self, name: &Name) -> Option<Fault> {
        let strict_keys = match self.look_alikes {
            _ if !self.admission.reserves_names() => return None,
            LookAlikes::Strict => Cow::Borrowed(name.look_alike_keys()),
            LookAlikes::Loose | LookAlikes::Off => name.forms().strict_keys().into(),
        };
        self.admission.reserved(name.forms(), &strict_keys)
    }
}
