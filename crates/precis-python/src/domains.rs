//! IDNA2008.

use precis_idna::{Idna, Mapping, Protocol};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::text::Text;

fn idna(map: bool, lookup: bool) -> Idna {
    Idna::new()
        .mapping(if map { Mapping::Rfc5895 } else { Mapping::None })
        .protocol(if lookup {
            Protocol::Lookup
        } else {
            Protocol::Registration
        })
}

/// Return a valid IDNA2008 domain with A-labels.
///
/// `map` first maps case, width and normalization, for what people type (RFC 5895).
/// `lookup` applies the lookup rules in place of the stricter registration rules.
#[pyfunction]
#[pyo3(signature = (domain, /, *, map = false, lookup = false))]
pub fn to_ascii<'py>(
    domain: &Bound<'py, PyString>,
    map: bool,
    lookup: bool,
) -> PyResult<Bound<'py, PyString>> {
    let domain = Text::new(domain)?;
    domain.answer(idna(map, lookup).to_ascii(domain.utf8))
}

/// Return a valid IDNA2008 domain with U-labels. The options are those of `to_ascii`.
#[pyfunction]
#[pyo3(signature = (domain, /, *, map = false, lookup = false))]
pub fn to_unicode<'py>(
    domain: &Bound<'py, PyString>,
    map: bool,
    lookup: bool,
) -> PyResult<Bound<'py, PyString>> {
    let domain = Text::new(domain)?;
    domain.answer(idna(map, lookup).to_unicode(domain.utf8))
}
