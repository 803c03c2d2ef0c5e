//! Finds the rows in a file that is one JSON object. They are the elements of an array inside it, or
//! the values of an object, or else the object itself is the only row.

use anyhow::{Result, anyhow, bail, ensure};
use precis_core::internal::show::Escaped;
use serde_json::Value;

use super::collector::Collector;
use super::fields::{Members, NotText};
use super::stream::{MAX_DEPTH, Stream};
use crate::secrecy::listed;
use crate::{Columns, Doubt, Reading};

/// How many of an object's values are searched for a table. An object with more values that are all
/// objects is itself a table.
const MOST_SEARCHED: usize = 100;

/// `text` is the whole object, if it is short enough to be a row.
pub fn read(
    stream: &mut Stream<'_, '_>,
    text: Option<&str>,
    paths: Columns<&str>,
    reading: &mut Reading<'_>,
) -> Result<()> {
    let line = stream.line;
    let mut search = Search {
        paths,
        on_progress: reading.on_progress,
        arrays: Vec::new(),
        objects: Vec::new(),
        other_fields: None,
        obstacle: None,
        has_a_lone_value: false,
    };
    search.object(stream, 0)?;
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
            Some(the_only(search.arrays, "arrays")?)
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
        if search.has_a_lone_value {
            reading.doubt(Doubt::LoneValue);
        }
        return the_only(search.objects, "objects")?.finish(reading);
    }

    if let Some(fault) = search.obstacle.or(own_name.and_then(Result::err)) {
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

/// An array's elements or an object's values, taken as rows.
struct Table<'a> {
    line: u64,
    rows: Collector<'a>,
    /// The first fault of a row. It matters only if this is the table that is wanted.
    validity: Result<()>,
}

impl Table<'_> {
    fn take(&mut self, value: (u64, &str)) -> Result<()> {
        if let Err(fault) = self.rows.take(value) {
            check(value)?;
            self.validity = std::mem::replace(&mut self.validity, Ok(())).and(Err(fault));
        }
        Ok(())
    }
}

/// The rows of the one table among `tables`, which a message calls `what`.
fn the_only<'a>(mut tables: Vec<Table<'a>>, what: &str) -> Result<Collector<'a>> {
    if let [first, second, ..] = &tables[..] {
        let lines = match (first.line, second.line) {
            (first, second) if first == second => format!("line {first}"),
            (first, second) => format!("lines {first} and {second}"),
        };
        bail!(
            "the {what} on {lines} both have the field; export only the one that holds the accounts"
        );
    }
    let Table { rows, validity, .. } = tables.swap_remove(0);
    validity.map(|()| rows)
}

/// A walk through the object, which collects the tables whose rows have the name's field.
struct Search<'a> {
    paths: Columns<&'a str>,
    on_progress: &'a dyn Fn(usize),
    arrays: Vec<Table<'a>>,
    objects: Vec<Table<'a>>,
    /// For an error: the fields of the first table whose rows lack the name's field.
    other_fields: Option<String>,
    /// For an error: why a table's rows give no names, although they have the field.
    obstacle: Option<anyhow::Error>,
    /// Whether the table is the whole file, and has one row whose key does not look like an id.
    has_a_lone_value: bool,
}

impl<'a> Search<'a> {
    fn collector(&self) -> Collector<'a> {
        Collector::new(self.paths, self.on_progress)
    }

    fn table(&self, line: u64) -> Table<'a> {
        Table {
            line,
            rows: self.collector(),
            validity: Ok(()),
        }
    }

    fn array(&mut self, stream: &mut Stream<'_, '_>) -> Result<()> {
        let mut table = self.table(stream.line);
        stream.each(b']', |stream| table.take(stream.value()?))?;
        match table.rows.named {
            0 => self.note_for_an_error(table),
            // Two are enough to show that the choice is not clear.
            _ if self.arrays.len() == 2 => {}
            _ => self.arrays.push(table),
        }
        Ok(())
    }

    /// Searches the object's values. If all of them are objects, they are a table too.
    fn object(&mut self, stream: &mut Stream<'_, '_>, depth: usize) -> Result<()> {
        ensure!(
            depth < MAX_DEPTH,
            "line {}: the JSON nests deeper than {MAX_DEPTH} levels",
            stream.line
        );
        let found_before = (self.arrays.len(), self.objects.len());
        let (mut table, mut searched) = (Some(self.table(stream.line)), 0);
        let mut has_an_id_as_key = false;
        stream.each(b'}', |stream| {
            let (line, key) = stream.value()?;
            check((line, key))?;
            let key = key.to_owned();
            stream.expect(b':')?;
            let token = stream.peek()?;
            let Some(rows) = table.as_mut().filter(|_| token == Some(b'{')) else {
                if table.take().is_some_and(|table| table.rows.named > 1) {
                    self.obstacle.get_or_insert(anyhow!(
                        "line {line}: this value is not an object, unlike the rows before it; export the accounts alone"
                    ));
                }
                return match token {
                    Some(b'{') => self.object(stream, depth + 1),
                    Some(b'[') => self.array(stream),
                    _ => check(stream.value()?),
                };
            };
            if searched == MOST_SEARCHED {
                return rows.take(stream.value()?);
            }
            // It is not yet clear whether this value is a row, or holds the rows.
            match stream.preview()? {
                Some((text, _)) => {
                    has_an_id_as_key |= looks_like_an_id(&key, &text);
                    rows.take((stream.line, &text))?;
                }
                None => table = None,
            }
            searched += 1;
            self.object(stream, depth + 1)
        })?;

        let Some(table) = table else {
            return Ok(());
        };
        let named = table.rows.named;
        let mut inside = self.arrays[found_before.0..]
            .iter()
            .chain(&self.objects[found_before.1..]);
        // A wrapper can have the name's field too, so the table with the most names is preferred.
        let holds_the_table = inside.any(|inner| inner.rows.named >= named);
        // One value with the field, as in `"meta": {"owner": {"name": …}}`, is seldom a table.
        let is_lone = named == 1 && !has_an_id_as_key;
        if named == 0 {
            self.note_for_an_error(table);
        } else if !holds_the_table && (!is_lone || depth == 0) {
            self.has_a_lone_value = is_lone;
            self.arrays.truncate(found_before.0);
            self.objects.truncate(found_before.1);
            self.objects.push(table);
        }
        Ok(())
    }

    fn note_for_an_error(&mut self, Table { rows, validity, .. }: Table<'_>) {
        self.other_fields = self.other_fields.take().or(rows.first_fields);
        let not_text = validity.err().filter(anyhow::Error::is::<NotText>);
        self.obstacle = self.obstacle.take().or(not_text);
    }
}

/// Whether the `key` of a member is a number, or is repeated inside its `value`. Both are JSON text.
fn looks_like_an_id(key: &str, value: &str) -> bool {
    value.contains(key) || key.trim_matches('"').parse::<u64>().is_ok()
}

/// Refuses a value that is not valid JSON. This is for values that we do not otherwise parse.
fn check((line, text): (u64, &str)) -> Result<()> {
    let is_valid = serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    ensure!(is_valid, "line {line}: this is not valid JSON");
    Ok(())
}
