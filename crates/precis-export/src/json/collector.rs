//! Makes rows of JSON objects.

use anyhow::{Context, Result, bail};
use precis_core::internal::show::Escaped;

use super::fields::{Members, about_an_array};
use crate::secrecy::listed;
use crate::{Columns, Reading, Rows};

/// The rows so far. A row that lacks a field has a NULL there, but some row must have each field.
pub struct Collector<'a> {
    paths: Columns<&'a str>,
    /// Whether any row has had each field.
    seen: Columns<bool>,
    /// How many rows have had the name's field.
    pub named: usize,
    /// The fields of the first row, with advice on naming one.
    pub first_fields: Option<String>,
    reading: Reading<'a>,
}

impl<'a> Collector<'a> {
    pub fn new(paths: Columns<&'a str>, on_progress: &'a dyn Fn(usize)) -> Self {
        Collector {
            paths,
            seen: paths.map(|_| false),
            named: 0,
            first_fields: None,
            reading: Reading {
                rows: Rows::default(),
                doubts: Vec::new(),
                on_progress,
            },
        }
    }

    /// Adds the row whose `text` begins on `line`.
    pub fn take(&mut self, (line, text): (u64, &str)) -> Result<()> {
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
        self.named += usize::from(cells.name.is_some());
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

    /// Hands the rows to `reading`, unless there is a field that none of them has.
    pub fn finish(self, reading: &mut Reading<'_>) -> Result<()> {
        let mut fields = self.paths.each().zip(self.seen.each());
        if let Some(((path, _), fields)) = fields.find(|(_, seen)| !seen).zip(self.first_fields) {
            bail!(
                "no row has the field \"{}\"; the first has {fields}",
                Escaped(path)
            );
        }
        reading.rows = self.reading.rows;
        Ok(())
    }
}
