//! Walks through one JSON object, and collects the arrays and the objects that may hold the rows.

use anyhow::{Result, anyhow, ensure};

use super::collector::Collector;
use super::fields::NotText;
use super::stream::{MAX_DEPTH, Stream};
use crate::{Columns, Doubt};

/// How many of an object's values are searched for a table. The rest are only taken as rows, unless
/// these held a table and were no rows themselves.
const MOST_SEARCHED: usize = 100;

/// An array's elements or an object's values, taken as rows.
pub struct Table<'a> {
    pub line: u64,
    pub rows: Collector<'a>,
    /// The first fault of a row. It matters only if this is the table that is wanted.
    pub validity: Result<()>,
    /// Why these may not be the accounts.
    pub doubt: Option<Doubt>,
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

/// The values of an object that may be a table.
struct Values<'a> {
    table: Table<'a>,
    /// How many of the values were also searched for a table inside them.
    searched: usize,
    /// How many of the values are not objects.
    others: usize,
    has_an_id_as_key: bool,
}

impl Values<'_> {
    fn try_as_a_row(&mut self, key: &str, (line, text): (u64, &str)) -> Result<()> {
        self.searched += 1;
        self.has_an_id_as_key |= looks_like_an_id(key, text);
        self.table.take((line, text))
    }

    fn note_another_value(&mut self, line: u64) {
        self.others += 1;
        if self.table.validity.is_ok() {
            self.table.validity = Err(anyhow!(
                "line {line}: this value is not an object, unlike the rows beside it; export the accounts alone"
            ));
        }
    }
}

/// How many arrays and how many objects a search has taken for tables.
type Counts = (usize, usize);

/// A walk through the object, which collects the tables whose rows have the name's field.
pub struct Search<'a> {
    paths: Columns<&'a str>,
    on_progress: &'a dyn Fn(usize),
    pub arrays: Vec<Table<'a>>,
    pub objects: Vec<Table<'a>>,
    /// For an error: the fields of the first table whose rows lack the name's field.
    pub other_fields: Option<String>,
    /// For an error: why a table's rows give no names, although they have the field.
    pub not_text: Option<anyhow::Error>,
}

impl<'a> Search<'a> {
    /// Searches the object that `stream` has next.
    pub fn run(
        stream: &mut Stream<'_, '_>,
        paths: Columns<&'a str>,
        on_progress: &'a dyn Fn(usize),
    ) -> Result<Self> {
        let mut search = Search {
            paths,
            on_progress,
            arrays: Vec::new(),
            objects: Vec::new(),
            other_fields: None,
            not_text: None,
        };
        search.object(stream, 0)?;
        Ok(search)
    }

    pub fn collector(&self) -> Collector<'a> {
        Collector::new(self.paths, self.on_progress)
    }

    fn table(&self, line: u64) -> Table<'a> {
        Table {
            line,
            rows: self.collector(),
            validity: Ok(()),
            doubt: None,
        }
    }

    /// Returns whether the array's elements have the name's field.
    fn array(&mut self, stream: &mut Stream<'_, '_>) -> Result<bool> {
        let mut table = self.table(stream.line);
        stream.each(b']', |stream| table.take(stream.value()?))?;
        let has_names = table.rows.named > 0;
        if !has_names {
            self.note_for_an_error(table);
        } else if self.arrays.len() < 2 {
            // Two are enough to show that the choice is not clear.
            self.arrays.push(table);
        }
        Ok(has_names)
    }

    /// Searches the object's values for tables, and tries the values themselves as rows.
    fn object(&mut self, stream: &mut Stream<'_, '_>, depth: usize) -> Result<()> {
        ensure!(
            depth < MAX_DEPTH,
            "line {}: the JSON nests deeper than {MAX_DEPTH} levels",
            stream.line
        );
        let before = (self.arrays.len(), self.objects.len());
        let mut values = Values {
            table: self.table(stream.line),
            searched: 0,
            others: 0,
            has_an_id_as_key: false,
        };
        let mut is_a_wrapper = false;
        stream.each(b'}', |stream| {
            let (line, key) = stream.value()?;
            check((line, key))?;
            let key = key.to_owned();
            stream.expect(b':')?;
            match stream.peek()? {
                Some(b'{') => {}
                Some(b'[') => {
                    values.note_another_value(line);
                    return self.array(stream).map(|found| is_a_wrapper |= found);
                }
                _ => {
                    values.note_another_value(line);
                    return check(stream.value()?);
                }
            }
            if values.searched == MOST_SEARCHED && !is_a_wrapper {
                if values.table.rows.named > 0 || self.found_since(before).next().is_none() {
                    return values.table.take(stream.value()?);
                }
                is_a_wrapper = true;
            }
            if !is_a_wrapper {
                // It is not yet clear whether this value is a row, or holds the rows.
                match stream.preview()? {
                    Some((text, _)) => values.try_as_a_row(&key, (stream.line, &text))?,
                    None => is_a_wrapper = true,
                }
            }
            self.object(stream, depth + 1)
        })?;
        if !is_a_wrapper {
            self.weigh(values, before, depth);
        }
        Ok(())
    }

    /// Decides whether an object's values are a table, in place of the tables found inside them.
    fn weigh(&mut self, values: Values<'a>, before: Counts, depth: usize) {
        let (named, mut table) = (values.table.rows.named, values.table);
        // One value with the field, as in `"meta": {"owner": {"name": …}}`, is seldom a table.
        let is_likely = named > values.others + usize::from(!values.has_an_id_as_key);
        let is_the_whole_file = depth == 0 && values.others == 0;
        if named == 0 {
            if values.others == 0 {
                self.note_for_an_error(table);
            }
        } else if self
            .found_since(before)
            .any(|inner| inner.rows.named >= named)
        {
            // A wrapper can have the name's field too, so the table with the most names is taken.
            // But values under ids may be a few accounts, of which one is in many groups.
            if values.has_an_id_as_key {
                for inner in self.found_since(before) {
                    inner.doubt = Some(Doubt::RivalObject(table.line));
                }
            }
        } else if is_likely || is_the_whole_file {
            table.doubt = (!is_likely).then_some(Doubt::LoneValue);
            self.arrays.truncate(before.0);
            self.objects.truncate(before.1);
            self.objects.push(table);
        }
    }

    fn found_since(&mut self, before: Counts) -> impl Iterator<Item = &mut Table<'a>> {
        let arrays = self.arrays[before.0..].iter_mut();
        arrays.chain(&mut self.objects[before.1..])
    }

    fn note_for_an_error(&mut self, Table { rows, validity, .. }: Table<'_>) {
        self.other_fields = self.other_fields.take().or(rows.first_fields);
        let not_text = validity.err().filter(anyhow::Error::is::<NotText>);
        self.not_text = self.not_text.take().or(not_text);
    }
}

/// Whether the `key` of a member is a number, or is repeated as a text inside its `value`. Both are
/// JSON.
fn looks_like_an_id(key: &str, value: &str) -> bool {
    let is_no_field_name = |after: &str| !after.trim_start().starts_with(':');
    value.split(key).skip(1).any(is_no_field_name) || key.trim_matches('"').parse::<u64>().is_ok()
}

/// Refuses a value that is not valid JSON. This is for values that we do not otherwise parse.
fn check((line, text): (u64, &str)) -> Result<()> {
    let is_valid = serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    ensure!(is_valid, "line {line}: this is not valid JSON");
    Ok(())
}
