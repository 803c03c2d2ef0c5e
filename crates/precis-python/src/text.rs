//! A Python string as Rust sees it, and the way back for results and errors.

use std::borrow::Cow;

use precis_policy::Script;
use pyo3::call::PyCallArgs;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// A class of `precis_rs._types`. It is looked up each time, because each of a process's
/// interpreters has its own, and mod_wsgi runs a site in a sub-interpreter.
pub fn class<'py>(name: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyAny>> {
    let py = name.py();
    py.import(intern!(py, "precis_rs._types"))?.getattr(name)
}

/// A `PrecisError`. It is made at once, because PyO3 would make a lazy one in the main interpreter.
pub fn precis_error<'py>(
    py: Python<'py>,
    arguments: impl PyCallArgs<'py>,
    add_details: impl FnOnce(&Bound<'py, PyAny>) -> PyResult<()>,
) -> PyErr {
    let make = || {
        let exception = class(intern!(py, "PrecisError"))?.call1(arguments)?;
        add_details(&exception)?;
        Ok(exception)
    };
    make().map_or_else(|other| other, PyErr::from_value)
}

pub struct Text<'a, 'py> {
    object: &'a Bound<'py, PyString>,
    pub utf8: &'a str,
}

/// One shape for every crate's errors. The offset is in bytes.
pub struct Refusal {
    kind: &'static str,
    message: String,
    character: Option<char>,
    offset: Option<usize>,
    /// A policy's error has more to say.
    of_policy: Option<precis_policy::Error>,
}

impl<'a, 'py> Text<'a, 'py> {
    #[inline]
    pub fn new(object: &'a Bound<'py, PyString>) -> PyResult<Self> {
        match object.to_str() {
            Ok(utf8) => Ok(Text { object, utf8 }),
            Err(error) => Err(lone_surrogate(object, &error).unwrap_or_else(|other| other)),
        }
    }

    /// The caller's own object if nothing changed.
    #[inline]
    pub fn answer(
        &self,
        result: Result<Cow<'_, str>, impl Into<Refusal>>,
    ) -> PyResult<Bound<'py, PyString>> {
        result
            .map(|text| self.string(&text))
            .map_err(|error| self.raise(error))
    }

    #[inline]
    pub fn string(&self, text: &str) -> Bound<'py, PyString> {
        match std::ptr::eq(text, self.utf8) || text == self.utf8 {
            true => self.object.clone(),
            false => PyString::new(self.object.py(), text),
        }
    }

    #[cold]
    pub fn raise(&self, error: impl Into<Refusal>) -> PyErr {
        let Refusal {
            kind,
            message,
            character,
            offset,
            of_policy,
        } = error.into();
        let index = offset.map(|offset| code_points_before(self.utf8, offset));
        // A profile's message counts bytes, which a Python string does not have.
        let message = match offset.zip(index) {
            Some((offset, index)) => message.replacen(
                &format!(" at byte {offset}"),
                &format!(" at index {index}"),
                1,
            ),
            None => message,
        };
        let suggestion = of_policy
            .as_ref()
            .and_then(|error| error.suggestion().map(String::from));
        let arguments = (message, kind, character, index, suggestion);
        precis_error(self.object.py(), arguments, |exception| {
            of_policy.map_or(Ok(()), |error| add_details(exception, &error))
        })
    }
}

fn add_details(exception: &Bound<'_, PyAny>, error: &precis_policy::Error) -> PyResult<()> {
    exception.setattr("code", error.code())?;
    exception.setattr("limit", error.limit())?;
    exception.setattr("allowed", error.allowed())?;
    exception.setattr("script", error.script().map(Script::name))?;
    exception.setattr("main_script", error.main_script().map(Script::name))
}

pub fn code_points_before(text: &str, offset: usize) -> usize {
    text.char_indices()
        .take_while(|&(at, _)| at < offset)
        .count()
}

/// Python's own error holds the whole string, which may be a password, so it is not kept as the cause.
#[cold]
fn lone_surrogate(object: &Bound<'_, PyString>, error: &PyErr) -> PyResult<PyErr> {
    let index: usize = error.value(object.py()).getattr("start")?.extract()?;
    let message = "Remove the broken character, which is half of a surrogate pair.";
    let arguments = (message, "malformed", object.get_item(index)?, index);
    Ok(precis_error(object.py(), arguments, |exception| {
        exception.setattr("code", "malformed")
    }))
}

impl From<precis_profiles::Error> for Refusal {
    fn from(error: precis_profiles::Error) -> Self {
        Refusal {
            kind: error.kind().as_str(),
            message: error.to_string(),
            character: error.character(),
            offset: error.offset(),
            of_policy: None,
        }
    }
}

impl From<precis_idna::Error> for Refusal {
    fn from(error: precis_idna::Error) -> Self {
        Refusal {
            kind: error.kind().as_str(),
            message: error.to_string(),
            character: error.character(),
            offset: error.offset(),
            of_policy: None,
        }
    }
}

impl From<precis_policy::Error> for Refusal {
    fn from(error: precis_policy::Error) -> Self {
        Refusal {
            kind: error.kind().as_str(),
            message: error.to_string(),
            character: error.character(),
            offset: error.offset(),
            of_policy: Some(error),
        }
    }
}
