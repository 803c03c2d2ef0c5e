//! The four stock profiles.

use precis_profiles::{Nickname, OpaqueString, UsernameCaseMapped, UsernameCasePreserved};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::text::Text;

type Rules = &'static (dyn precis_profiles::Profile + Sync);

/// A PRECIS profile: `UsernameCaseMapped`, `UsernameCasePreserved`, `OpaqueString` or `Nickname`.
#[pyclass(frozen, module = "precis_rs")]
pub struct Profile {
    /// The name that its RFC gives it.
    #[pyo3(get)]
    name: &'static str,
    rules: Rules,
}

pub fn add_stock(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let stock: [(&str, Rules); 4] = [
        ("UsernameCaseMapped", &UsernameCaseMapped),
        ("UsernameCasePreserved", &UsernameCasePreserved),
        ("OpaqueString", &OpaqueString),
        ("Nickname", &Nickname),
    ];
    stock
        .into_iter()
        .try_for_each(|(name, rules)| module.add(name, Profile { name, rules }))
}

#[pymethods]
impl Profile {
    /// Apply all the profile's rules, and return the string to store or to hash.
    #[pyo3(signature = (text, /))]
    fn enforce<'py>(&self, text: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyString>> {
        let text = Text::new(text)?;
        text.answer(self.rules.enforce(text.utf8))
    }

    /// Apply only the width mapping, and check the string class. It refuses some strings that
    /// `enforce` accepts, so to check a string, call `enforce`.
    #[pyo3(signature = (text, /))]
    fn prepare<'py>(&self, text: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyString>> {
        let text = Text::new(text)?;
        text.answer(self.rules.prepare(text.utf8))
    }

    /// Return the string by which `text` is compared: the one to index.
    #[pyo3(signature = (text, /))]
    fn comparison_key<'py>(&self, text: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyString>> {
        let text = Text::new(text)?;
        text.answer(self.rules.comparison_key(text.utf8))
    }

    /// Tell whether two strings have one comparison key. It does not take constant time.
    #[pyo3(signature = (a, b, /))]
    fn compare(&self, a: &Bound<'_, PyString>, b: &Bound<'_, PyString>) -> PyResult<bool> {
        Ok(self.comparison_key(a)?.to_str()? == self.comparison_key(b)?.to_str()?)
    }

    fn __repr__(&self) -> String {
        format!("precis_rs.{}", self.name)
    }

    /// Pickled by its name.
    fn __reduce__(&self) -> &'static str {
        self.name
    }
}

type Steps = Vec<(&'static str, String)>;
type Characters = Vec<(char, String, String, Option<String>)>;

/// The profiles' limit. Beyond it, an object for each character could take gigabytes.
const MOST_BYTES: usize = 1 << 20;

/// The steps that change `text`, and what each of its characters is. A text over the limit has neither.
#[pyfunction]
pub fn explain_under(
    profile: &Profile,
    text: &Bound<'_, PyString>,
) -> PyResult<(Steps, Characters)> {
    let text = Text::new(text)?.utf8;
    if text.len() > MOST_BYTES {
        return Ok(Default::default());
    }
    let explanation = profile.rules.explain(text);
    let steps = explanation
        .steps()
        .iter()
        .map(|change| (change.step().as_str(), change.text().into()));
    let characters = explanation.characters().map(|each| {
        (
            each.character(),
            each.property().to_string(),
            each.category().to_string(),
            each.note(),
        )
    });
    Ok((steps.collect(), characters.collect()))
}
