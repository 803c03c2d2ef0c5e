//! `precis_rs._native`: translates arguments, results and errors, and holds no rule about strings.
//! `python/precis_rs/_native.pyi` gives its types.

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod accounts;
mod compat;
mod domains;
mod interpreters;
mod policy;
mod profile;
mod text;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::accounts::{Login, claim};
    #[pymodule_export]
    use crate::compat::CompatRules;
    #[pymodule_export]
    use crate::domains::{to_ascii, to_unicode};
    #[pymodule_export]
    use crate::policy::{Policy, policy_from_bytes};
    #[pymodule_export]
    use crate::profile::{Profile, explain_under};

    /// The PRECIS property of a code point, as IANA's table spells it.
    #[pyfunction]
    fn property_of(code_point: u32) -> Option<String> {
        precis_core::derived_property_u32(code_point).map(|property| property.to_string())
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::interpreters::warn_of_a_second(module.py())?;
        let (major, minor, update) = precis_core::UNICODE_VERSION;
        module.add("UNICODE_VERSION", format!("{major}.{minor}.{update}"))?;
        crate::profile::add_stock(module)
    }
}
