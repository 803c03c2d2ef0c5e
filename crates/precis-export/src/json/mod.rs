//! JSON Lines, a JSON array, or an object that wraps one array. A row at a time is in memory.

mod fields;
mod stream;

use anyhow::{Context, Result, bail, ensure};
use precis_core::internal::show::Escaped;

use super::secrecy::listed;
use super::{Columns, Doubt, Reading, Rows};
use crate::lines::Decoded;
use fields::{Members, NotText, about_an_array};
use stream::{MAX_DEPTH, Stream};

pub fn read(
    bytes: &mut Decoded<'_>,
    paths: Columns<&str>,
    reading: &mut Reading<'_>,
) -> Result<()> {
    let mut stream = Stream::new(bytes);
    let mut rows = Collector::new(paths, reading);
    if stream.peek()? == Some(b'{') {
        match stream.preview()? {
            Some((_, true)) => {}
            preview => return read_wrapper(&mut stream, preview.map(|(text, _)| text), rows),
        }
    }
    while let Some(token) = stream.peek()? {
        match token {
            b'[' => stream.each(b']', |stream| rows.take(stream.value()?))?,
            _ => rows.take(stream.value()?)?,
        }
    }
    rows.finish()
}

/// The file is one object, whose `text` is known if it is short: a wrapper, or else the only row.
fn read_wrapper(
    stream: &mut Stream<'_, '_>,
    text: Option<String>,
    mut rows: Collector<'_, '_>,
) -> Result<()> {
    let line = stream.line;
    let mut wrapper = Wrapper {
        rows: &mut rows,
        array_line: None,
        other_fields: None,
        not_text: None,
    };
    wrapper.search(stream, 0)?;
    let (has_array, other_fields) = (wrapper.array_line.is_some(), wrapper.other_fields);
    let not_text = wrapper.not_text;
    ensure!(
        stream.peek()?.is_none(),
        "line {}: there is more after the end of the JSON",
        stream.line
    );
    let has_name = |text: &&str| {
        Members::of(text)
            .and_then(|members| members.field(rows.paths.name))
            .is_ok_and(|name| name.is_some())
    };
    match (text.as_deref().filter(has_name), has_array) {
        (Some(_), true) => rows.reading.doubt(Doubt::WrapperOrRow),
        (None, true) => {}
        (Some(row), false) => rows.take((line, row))?,
        (None, false) => match (other_fields, text) {
            (None, Some(text)) if !text.contains('[') => rows.take((line, &text))?,
            (fields, text) => {
                let in_the_object = || {
                    Members::of(text.as_deref()?)
                        .ok()?
                        .field(rows.paths.name)
                        .err()
                };
                if let Some(fault) = not_text.or_else(in_the_object) {
                    return Err(fault);
                }
                rows.first_fields = fields;
            }
        },
    }
    rows.finish()
}

/// Looks through an object for the one array whose elements have the name's field.
struct Wrapper<'c, 'a, 'r> {
    rows: &'c mut Collector<'a, 'r>,
    array_line: Option<u64>,
    /// The fields in the first of the other arrays.
    other_fields: Option<String>,
    /// Why an array's elements give no names, although they have the field.
    not_text: Option<anyhow::Error>,
}

impl Wrapper<'_, '_, '_> {
    fn search(&mut self, stream: &mut Stream<'_, '_>, depth: usize) -> Result<()> {
        ensure!(
            depth < MAX_DEPTH,
            "line {}: the JSON nests deeper than {MAX_DEPTH} levels",
            stream.line
        );
        stream.each(b'}', |stream| {
            check(stream.value()?)?;
            stream.expect(b':')?;
            match stream.peek()? {
                Some(b'{') => self.search(stream, depth + 1),
                Some(b'[') => self.array(stream),
                _ => check(stream.value()?),
            }
        })
    }

    fn array(&mut self, stream: &mut Stream<'_, '_>) -> Result<()> {
        let line = stream.line;
        let mut reading = Reading {
            rows: Rows::default(),
            doubts: Vec::new(),
            on_progress: self.rows.reading.on_progress,
        };
        let mut elements = Collector::new(self.rows.paths, &mut reading);
        // What is wrong with an element as a row matters only if these are the rows.
        let mut validity = Ok(());
        stream.each(b']', |stream| {
            let element = stream.value()?;
            if let Err(fault) = elements.take(element) {
                check(element)?;
                validity = std::mem::replace(&mut validity, Ok(())).and(Err(fault));
            }
            Ok(())
        })?;
        let Collector {
            seen, first_fields, ..
        } = elements;
        if !seen.name {
            self.other_fields = self.other_fields.take().or(first_fields);
            let not_text = validity.err().filter(anyhow::Error::is::<NotText>);
            self.not_text = self.not_text.take().or(not_text);
            return Ok(());
        }
        if let Some(first) = self.array_line.replace(line) {
            bail!(
                "the arrays on lines {first} and {line} both have the field; export only the one that holds the accounts"
            );
        }
        (
            self.rows.seen,
            self.rows.first_fields,
            self.rows.reading.rows,
        ) = (seen, first_fields, reading.rows);
        validity
    }
}

/// Refuses a value that is not JSON, although nothing is wanted of it.
fn check((line, text): (u64, &str)) -> Result<()> {
    let is_valid = serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    ensure!(is_valid, "line {line}: this is not valid JSON");
    Ok(())
}

/// Makes rows of objects. A row that lacks a field has a NULL there, but some row must have it.
struct Collector<'a, 'r> {
    paths: Columns<&'a str>,
    seen: Columns<bool>,
    /// The fields of the first row, with advice on naming one.
    first_fields: Option<String>,
    reading: &'a mut Reading<'r>,
}

impl<'a, 'r> Collector<'a, 'r> {
    fn new(paths: Columns<&'a str>, reading: &'a mut Reading<'r>) -> Self {
        Collector {
            paths,
            seen: paths.map(|_| false),
            first_fields: None,
            reading,
        }
    }

    fn take(&mut self, (line, text): (u64, &str)) -> Result<()> {
        let place = self.reading.rows.next_place(line);
        let on_line = || place.to_string();
        let members = Members::of(text).with_context(on_line)?;
        self.first_fields.get_or_insert_with(|| {
            let fields = listed(members.names());
            let advice = members.first_array().map(about_an_array);
            let advice = advice.map_or(String::new(), |advice| format!(", and {advice}"));
            format!("{fields}. A field inside another comes after a dot{advice}")
        });
        let Columns { name, id, scope } = self
            .paths
            .try_map(|path| members.field(path))
            .with_context(on_line)?;
        let cells = Columns {
            name: name.as_deref(),
            id: id.as_ref().map(Option::as_deref),
            scope: scope.as_ref().map(Option::as_deref),
        };
        self.seen.name |= cells.name.is_some();
        self.seen.id = self
            .seen
            .id
            .map(|seen| seen || cells.id.flatten().is_some());
        self.seen.scope = self
            .seen
            .scope
            .map(|seen| seen || cells.scope.flatten().is_some());
        self.reading.row(line, cells.map(Option::unwrap_or_default))
    }

    fn finish(self) -> Result<()> {
        let missing = self
            .paths
            .each()
            .zip(self.seen.each())
            .find(|(_, seen)| !seen);
        match missing.zip(self.first_fields) {
            Some(((path, _), fields)) => bail!(
                "no row has the field \"{}\"; the first has {fields}",
                Escaped(path)
            ),
            None => Ok(()),
        }
    }
}
