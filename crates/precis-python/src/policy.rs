//! Policies.

use precis_policy::{Name, SettingError, limits};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::accounts::Login;
use crate::text::{Text, class, precis_error};

/// A service's whole decision on names. It can be shared between threads, and pickled.
#[pyclass(frozen, module = "precis_rs")]
pub struct Policy {
    policy: precis_policy::Policy,
    /// The file that it was made from, which is what is pickled.
    file: Box<[u8]>,
}

impl Policy {
    fn new(
        py: Python<'_>,
        policy: Result<precis_policy::Policy, SettingError>,
        file: &[u8],
    ) -> PyResult<Self> {
        let policy =
            policy.map_err(|error| precis_error(py, (error.to_string(), "policy"), |_| Ok(())))?;
        Ok(Policy {
            policy,
            file: file.into(),
        })
    }
}

/// Read the bytes of a policy file.
#[pyfunction]
pub fn policy_from_bytes(py: Python<'_>, file: &[u8]) -> PyResult<Policy> {
    Policy::new(py, precis_policy::Policy::from_bytes(file), file)
}

fn name<'py>(
    input: &Bound<'py, PyString>,
    decide: impl FnOnce(&str) -> Result<Name, precis_policy::Error>,
) -> PyResult<Bound<'py, PyAny>> {
    let text = Text::new(input)?;
    let name = decide(text.utf8).map_err(|error| text.raise(error))?;
    to_python(input.py(), &text, &name)
}

fn to_python<'py>(
    py: Python<'py>,
    text: &Text<'_, 'py>,
    name: &Name,
) -> PyResult<Bound<'py, PyAny>> {
    let fields = (
        text.string(name.text()),
        text.string(name.key()),
        name.look_alike_keys(),
        name.address(),
        text.string(name.spelling_key()),
    );
    class(intern!(py, "Name"))?.call1(fields)
}

#[pymethods]
impl Policy {
    /// Return the policy for login names: up to 64 letters, digits and `._-'`, in one script.
    #[staticmethod]
    fn username(py: Python<'_>) -> PyResult<Self> {
        policy_from_bytes(py, b"base = 'username'")
    }

    /// Return the policy for email addresses, in any script.
    #[staticmethod]
    fn email(py: Python<'_>) -> PyResult<Self> {
        policy_from_bytes(py, b"base = 'email'")
    }

    /// Return the policy for names to show: up to 64 characters, with spaces, symbols and emoji.
    #[staticmethod]
    fn display_name(py: Python<'_>) -> PyResult<Self> {
        policy_from_bytes(py, b"base = 'display-name'")
    }

    /// Read the text of a policy file. A mistake raises `PrecisError` of the kind `policy`.
    #[staticmethod]
    fn parse(text: &Bound<'_, PyString>) -> PyResult<Self> {
        let (py, text) = (text.py(), Text::new(text)?.utf8);
        Self::new(py, text.parse(), text.as_bytes())
    }

    /// Read a policy file, in UTF-8, UTF-16 or UTF-32.
    #[staticmethod]
    fn load(path: &Bound<'_, PyAny>) -> PyResult<Self> {
        // Through Python, whose errors name the file.
        let path = path.py().import("os")?.call_method1("fspath", (path,))?;
        let file = path.py().import("io")?.call_method1("open", (path, "rb"))?;
        let bytes = file.call_method1("read", (limits::FILE_BYTES + 1,));
        file.call_method0("close")?;
        policy_from_bytes(file.py(), bytes?.extract()?)
    }

    /// Decide a sign-up. Return the `Name` to store, or raise `PrecisError` with any suggestion.
    #[pyo3(signature = (text, /))]
    fn check<'py>(&self, text: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyAny>> {
        name(text, |text| self.policy.check(text))
    }

    /// Like `check`, but skips the rules for new names. This is for an account that exists.
    #[pyo3(signature = (text, /))]
    fn identify<'py>(&self, text: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyAny>> {
        name(text, |text| self.policy.identify(text))
    }

    /// Like `identify`, with an error for each rule for new names that it breaks. This is for audits.
    #[pyo3(signature = (text, /))]
    fn review<'py>(
        &self,
        text: &Bound<'py, PyString>,
    ) -> PyResult<(Bound<'py, PyAny>, Vec<PyErr>)> {
        let (py, text) = (text.py(), Text::new(text)?);
        let (name, objections) = self
            .policy
            .review(text.utf8)
            .map_err(|error| text.raise(error))?;
        let objections = objections.into_iter().map(|error| text.raise(error));
        Ok((to_python(py, &text, &name)?, objections.collect()))
    }

    /// Return the look-alike keys of any text, shown exactly as it is.
    #[pyo3(signature = (text, /))]
    fn look_alike_keys_of(&self, text: &Bound<'_, PyString>) -> PyResult<Vec<String>> {
        Ok(self.policy.look_alike_keys_of(Text::new(text)?.utf8))
    }

    /// Return the look-alike keys to store for a name that a table already holds, even one with no key.
    #[pyo3(signature = (text, /))]
    fn protecting_keys(&self, text: &Bound<'_, PyString>) -> PyResult<Vec<String>> {
        let analysis = self.policy.analyze(Text::new(text)?.utf8);
        Ok(analysis.protecting_keys().map(String::from).collect())
    }

    /// Begin a login, or a password reset. It takes any text, and applies no rule for new names.
    #[pyo3(signature = (text, /))]
    fn login(&self, text: &Bound<'_, PyString>) -> Login {
        // A text with a lone surrogate has no keys, and neither has an empty one.
        Login(self.policy.login(text.to_str().unwrap_or_default()))
    }

    /// Return the login key. Admission plays no part.
    #[pyo3(signature = (text, /))]
    fn key<'py>(&self, text: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyString>> {
        let text = Text::new(text)?;
        text.answer(self.policy.key(text.utf8))
    }

    /// Return the string that the ways of typing one name share. `None` if `text` has none.
    #[pyo3(signature = (text, /))]
    fn spelling_key(&self, text: &Bound<'_, PyString>) -> Option<String> {
        self.policy.spelling_key(text.to_str().ok()?)
    }

    /// Return the nearest name that `check` passes. `None` if `text` passes, or nothing near it does.
    #[pyo3(signature = (text, /))]
    fn suggest(&self, text: &Bound<'_, PyString>) -> PyResult<Option<String>> {
        Ok(self.policy.suggest(Text::new(text)?.utf8))
    }

    /// Return the version of the look-alike keys and the spelling keys, to store with each account.
    fn look_alike_version(&self) -> String {
        self.policy.look_alike_version()
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, (Bound<'py, PyBytes>,))> {
        let restore = py
            .import("precis_rs._native")?
            .getattr("policy_from_bytes")?;
        Ok((restore, (PyBytes::new(py, &self.file),)))
    }
}
