//! The rules for accounts. An account's id may be any object, so Rust gets its index in a list.

use precis_policy::KeyKind;
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;

use crate::text::class;

fn key_kind(name: &str) -> PyResult<KeyKind> {
    let kinds = [KeyKind::Login, KeyKind::Spelling, KeyKind::LookAlike];
    let kind = kinds.into_iter().find(|kind| kind.as_str() == name);
    kind.ok_or_else(|| PyValueError::new_err("a kind is 'login', 'spelling' or 'look_alike'"))
}

/// The ids that have been met, each once.
#[derive(Default)]
struct Ids<'py>(Vec<Bound<'py, PyAny>>);

impl<'py> Ids<'py> {
    fn index(&mut self, id: Bound<'py, PyAny>) -> PyResult<usize> {
        for (index, known) in self.0.iter().enumerate() {
            if known.eq(&id)? {
                return Ok(index);
            }
        }
        self.0.push(id);
        Ok(self.0.len() - 1)
    }

    /// The rows of `held` that have one of the `wanted` keys. The others are dropped here, because
    /// finding an index for each id of a whole table would take quadratic time.
    fn rows(
        &mut self,
        held: &Bound<'py, PyAny>,
        wanted: &[(KeyKind, &str)],
    ) -> PyResult<Vec<(KeyKind, String, usize)>> {
        let mut rows = Vec::new();
        for row in held.try_iter()? {
            let items: Vec<_> = row?.try_iter()?.take(4).collect::<PyResult<_>>()?;
            let [kind, key, id] = <[_; 3]>::try_from(items)
                .map_err(|_| PyValueError::new_err("a row is a kind, a key and an account"))?;
            let (kind, key): (_, String) = (key_kind(kind.extract()?)?, key.extract()?);
            if wanted.contains(&(kind, &key)) {
                rows.push((kind, key, self.index(id)?));
            }
        }
        Ok(rows)
    }
}

/// What `Name.claim` calls.
#[pyfunction]
pub fn claim<'py>(
    wanted: Vec<(String, String)>,
    held: &Bound<'py, PyAny>,
    account: Option<Bound<'py, PyAny>>,
) -> PyResult<Vec<String>> {
    let wanted = wanted
        .iter()
        .map(|(kind, key)| Ok((key_kind(kind)?, key.as_str())));
    let wanted: Vec<_> = wanted.collect::<PyResult<_>>()?;
    let mut ids = Ids::default();
    let account = account.map(|id| ids.index(id)).transpose()?;
    let rows = ids.rows(held, &wanted)?;
    match precis_policy::claim(wanted, account.as_ref(), rows) {
        Ok(keys) => Ok(keys.into_iter().map(String::from).collect()),
        Err(conflict) => {
            let accounts = Vec::from_iter(conflict.accounts().iter().map(|&index| &ids.0[index]));
            let arguments = (conflict.to_string(), conflict.kind().as_str(), accounts);
            let exception = class(intern!(held.py(), "Conflict"))?.call1(arguments)?;
            Err(PyErr::from_value(exception))
        }
    }
}

/// What someone typed as their name at a login. `Policy.login` makes it.
#[pyclass(frozen, module = "precis_rs")]
pub struct Login(pub precis_policy::Login);

#[pymethods]
impl Login {
    /// Return the `(kind, key)` pairs to look for in your tables.
    fn all_keys(&self) -> Vec<(&str, &str)> {
        self.0
            .all_keys()
            .map(|(kind, key)| (kind.as_str(), key))
            .collect()
    }

    /// Return the account that has the login key, or else the only one that has the spelling key.
    ///
    /// `held` has a `(kind, key, account)` row for each account that has one of `all_keys()`.
    /// A spelling proves nothing, so a password or a mail to the stored address must follow.
    fn account<'py>(&self, held: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let mut ids = Ids::default();
        let wanted = Vec::from_iter(self.0.all_keys());
        let index = self.0.account(ids.rows(held, &wanted)?);
        Ok(index.map(|index| ids.0.swap_remove(index)))
    }

    /// What to count a failed attempt against, if no account was found. All spellings of a name
    /// share it, and it has 1 to 255 bytes.
    #[getter]
    fn attempt_key(&self) -> &str {
        self.0.attempt_key()
    }
}
