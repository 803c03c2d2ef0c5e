//! Finds the rows in a file that is one JSON object. They are the elements of an array inside it, or
//! the values of an object, or else the object itself is the only row.

use anyhow::{Result, bail, ensure};
use precis_core::internal::show::Escaped;
use serde_json::Value;

use super::collector::Collector;
use super::fields::Members;
use super::search::{Search, Table};
use super::stream::Stream;
use crate::secrecy::listed;
use crate::{Columns, Doubt, Reading};

/// `text` is the whole object, if it is short enough to be a row.
pub fn read(
    stream: &mut Stream<'_, '_>,
    text: Option<&str>,
    paths: Columns<&str>,
    reading: &mut Reading<'_>,
) -> Result<()> {
    let line = stream.line;
    let search = Search::run(stream, paths, reading.on_progress)?;
    ensure!(
        stream.peek()?.is_none(),
        "line {}: there is more after the end of the JSON",
        stream.line
    );

    let members = text.and_then(|text| Members::of(text).ok());
    let own_name = members.as_ref().map(|members| members.field(paths.name));
    let is_a_row = matches!(own_name, Some(Ok(Some(_))));
    let rows = match text {
        _ if !search.arrays.is_empty() => {
            if is_a_row {
                reading.doubt(Doubt::WrapperOrRow);
            }
            Some(the_only(search.arrays, "arrays", reading)?)
        }
        Some(row) if is_a_row => {
            let mut rows = search.collector();
            rows.take((line, row))?;
            Some(rows)
        }
        _ => None,
    };
    if let Some(rows) = rows {
        let mut objects = search.objects.iter();
        if let Some(larger) = objects.find(|table| table.rows.named > rows.named) {
            reading.doubt(Doubt::RivalObject(larger.line));
        }
        return rows.finish(reading);
    }
    if !search.objects.is_empty() {
        return the_only(search.objects, "objects", reading)?.finish(reading);
    }

    if let Some(fault) = search.not_text.or(own_name.and_then(Result::err)) {
        return Err(fault);
    }
    // Something like `{"users": [], "total": 0}` is an export of no accounts.
    let whole = text.and_then(|text| serde_json::from_str(text).ok());
    if whole.as_ref().and_then(empty_arrays).unwrap_or(0) > 0 {
        return Ok(());
    }
    let own_fields =
        || Some(listed(members?.names()) + ". A field inside another comes after a dot");
    let fields = search.other_fields.or_else(own_fields);
    bail!(
        "no row has the field \"{}\"; the first has {}",
        Escaped(paths.name),
        fields.as_deref().unwrap_or("others")
    )
}

/// How many empty arrays `value` holds. `None` if it may hold an account: a field with text, an
/// object in an array, or an object of several values that are all objects.
fn empty_arrays(value: &Value) -> Option<usize> {
    match value {
        Value::String(_) => None,
        Value::Array(elements) if elements.iter().any(Value::is_object) => None,
        Value::Array(elements) => Some(elements.is_empty().into()),
        Value::Object(members) if members.len() > 1 && members.values().all(Value::is_object) => {
            None
        }
        Value::Object(members) => members.values().map(empty_arrays).sum(),
        Value::Null | Value::Bool(_) | Value::Number(_) => Some(0),
    }
}

/// The rows of the one table among `tables`, which a message calls `what`.
fn the_only<'a>(
    mut tables: Vec<Table<'a>>,
    what: &str,
    reading: &mut Reading<'_>,
) -> Result<Collector<'a>> {
    if let [first, second, ..] = &tables[..] {
        let lines = match (first.line, second.line) {
            (first, second) if first == second => format!("line {first}"),
            (first, second) => format!("lines {first} and {second}"),
        };
        bail!(
            "the {what} on {lines} both have the field; export only the one that holds the accounts"
        );
    }
    let table = tables.swap_remove(0);
    if let Some(doubt) = table.doubt {
        reading.doubt(doubt);
    }
    table.validity.map(|()| table.rows)
}
