//! The module serves one interpreter of a process, which may be a sub-interpreter.

use std::sync::OnceLock;

use pyo3::prelude::*;

const ADVICE: &str = "precis_rs is loaded in a second interpreter of this process, where it may \
                      fail. Under mod_wsgi, give each site its own WSGIDaemonProcess.";

/// PyO3 gives every interpreter the same `Policy` and `Profile` classes. From Python 3.12 on, each
/// interpreter numbers the classes for its cache of attributes, so a shared one can be confused
/// with another.
pub fn warn_of_a_second(py: Python<'_>) -> PyResult<()> {
    // Each interpreter has its own `sys`. Holding the first keeps its address from being reused.
    static FIRST: OnceLock<Py<PyModule>> = OnceLock::new();
    let sys = py.import("sys")?;
    let first = FIRST.get_or_init(|| sys.clone().unbind());
    if !sys.is(first) && py.version_info() >= (3, 12) {
        let category = py.get_type::<pyo3::exceptions::PyRuntimeWarning>();
        py.import("warnings")?
            .call_method1("warn", (ADVICE, category))?;
    }
    Ok(())
}
