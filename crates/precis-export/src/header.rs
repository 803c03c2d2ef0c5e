//! Finds a table's header among its first lines, and so its delimiter and its columns.
//!
//! The header is the first line that has every column asked for, unless it is a single
//! cell above a wider table.

use std::cmp::Reverse;

use anyhow::{Context, Result, bail};
use precis_core::internal::show::Escaped;

use crate::csv::{Csv, Dialect};
use crate::sample::{Excerpt, Sample};
use crate::secrecy::listed;
use crate::{Columns, Doubt};

/// The delimiters that are detected without an option, starting with the least likely to be part of
/// a name.
pub const DELIMITERS: [char; 4] = ['\t', '|', ';', ','];

/// The first lines of a file, split into cells by one dialect of CSV.
pub struct View {
    pub dialect: Dialect,
    pub excerpts: Vec<Excerpt>,
    pub validity: Result<()>,
}

impl View {
    pub fn of_csv(sample: &Sample, dialect: Dialect) -> Self {
        let (excerpts, validity) = sample.excerpts(Csv::new(dialect, None));
        View {
            dialect,
            excerpts,
            validity,
        }
    }
}

/// Where the rows begin, and what they should look like.
pub struct Layout {
    pub dialect: Dialect,
    pub columns: Columns<usize>,
    /// The last line of the header. The rows begin after it.
    pub header_line: u64,
    /// The fewest cells that a row should have: one for each column up to the last heading.
    pub least_width: usize,
    /// The most cells that a row should have. This also counts any empty headings at the end.
    pub most_width: usize,
    pub doubts: Vec<Doubt>,
}

/// Whether `cell` is this heading, whatever its letter case and the spaces around it.
#[inline]
pub fn is_called(cell: &str, heading: &str) -> bool {
    // Every row is compared with the header, and its first byte nearly always tells them apart.
    if let (Some(first), Some(wanted)) = (cell.bytes().next(), heading.bytes().next())
        && first.is_ascii_graphic()
        && wanted.is_ascii()
        && !first.eq_ignore_ascii_case(&wanted)
    {
        return false;
    }
    let cell = cell.trim();
    match heading.is_ascii() {
        true => cell.eq_ignore_ascii_case(heading),
        false => cell
            .chars()
            .flat_map(char::to_lowercase)
            .eq(heading.chars().flat_map(char::to_lowercase)),
    }
}

pub fn has_all<'a>(cells: impl Iterator<Item = &'a str> + Clone, headings: Columns<&str>) -> bool {
    headings
        .each()
        .all(|heading| cells.clone().any(|cell| is_called(cell, heading)))
}

/// Whether at least two in three of `excerpts` have several cells filled.
fn is_wide(excerpts: &[Excerpt]) -> bool {
    let wide = excerpts
        .iter()
        .filter(|excerpt| excerpt.filled() > 1)
        .count();
    wide > 0 && 3 * wide >= 2 * excerpts.len()
}

/// A line that has every heading asked for, in the view that splits it so.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    view: &'a View,
    header: &'a Excerpt,
    above: &'a [Excerpt],
    below: &'a [Excerpt],
}

/// The layout of a table with a header. `line` is the header's line, if the user gave it.
pub fn layout(views: &[View], headings: Columns<&str>, line: Option<u64>) -> Result<Layout> {
    let mut candidates = candidates(views, headings);
    candidates.retain(|candidate| line.is_none_or(|line| candidate.header.last_line == line));
    let &first = candidates
        .first()
        .with_context(|| missing(views, headings))?;
    // A single cell above a wider table is that table's title.
    let may_be_a_title = first.header.filled() == 1 && !first.header.cells[0].trim().is_empty();
    let heads_a_wide_table =
        |each: &&Candidate<'_>| each.header.filled() > 1 && is_wide(each.below);
    let wider = candidates
        .iter()
        .find(heads_a_wide_table)
        .filter(|_| may_be_a_title);
    let chosen @ Candidate { view, header, .. } = *wider.unwrap_or(&first);

    let doubts = [
        row_above(chosen, first),
        table_below_one_heading(views, header),
    ];
    let last_heading = header
        .cells
        .iter()
        .rposition(|cell| !cell.trim().is_empty());
    Ok(Layout {
        dialect: Dialect {
            is_spaced: view.dialect.is_spaced || has_a_space_after_each_delimiter(header),
            ..view.dialect
        },
        columns: headings.try_map(|heading| column(header, heading))?,
        header_line: header.last_line,
        least_width: last_heading.map_or(0, |last| last + 1),
        most_width: header.cells.len(),
        doubts: doubts
            .into_iter()
            .flatten()
            .filter(|_| line.is_none())
            .collect(),
    })
}

/// The earliest line comes first. Of the views of one line, the one with the most cells comes first.
fn candidates<'a>(views: &'a [View], headings: Columns<&str>) -> Vec<Candidate<'a>> {
    let mut candidates = Vec::new();
    for view in views {
        for (index, header) in view.excerpts.iter().enumerate() {
            if has_all(header.cells(), headings) {
                let (above, below) = (&view.excerpts[..index], &view.excerpts[index + 1..]);
                candidates.push(Candidate {
                    view,
                    header,
                    above,
                    below,
                });
            }
        }
    }
    candidates.sort_by_key(|Candidate { header, .. }| {
        (
            header.last_line,
            Reverse(header.filled()),
            Reverse(header.cells.len()),
        )
    });
    candidates
}

/// A doubt if a line above the `chosen` header may be an account. `first` is the earliest candidate,
/// which may have been passed over as a title.
fn row_above(chosen: Candidate<'_>, first: Candidate<'_>) -> Option<Doubt> {
    let header = chosen.header;
    let may_be_a_row = |line: &&Excerpt| {
        let is_as_wide = line.cells.len() == header.cells.len();
        let looks_like_a_row = is_as_wide && line.filled() >= header.filled().min(2);
        // If the title was really a heading, the lines below it are its rows. The first of them may
        // be a subtitle, if it is narrower than the table.
        let is_below_the_title = line.last_line > first.header.last_line + u64::from(!is_as_wide);
        looks_like_a_row || is_below_the_title
    };
    Some(Doubt::RowsAboveHeader {
        header: header.last_line,
        line: chosen.above.iter().find(may_be_a_row)?.first_line,
    })
}

/// A doubt if `header` has one cell, although some delimiter splits the lines below it.
fn table_below_one_heading(views: &[View], header: &Excerpt) -> Option<Doubt> {
    let has_wide_rows = |view: &View| view.excerpts.len() > 2 && is_wide(&view.excerpts[1..]);
    (header.cells.len() == 1 && views.iter().any(has_wide_rows))
        .then_some(Doubt::TableBelowOneHeading(header.last_line))
}

fn has_a_space_after_each_delimiter(header: &Excerpt) -> bool {
    let later = || header.cells().skip(1).filter(|cell| !cell.is_empty());
    later().count() > 0 && later().all(|cell| cell.starts_with(' '))
}

/// The index of the column called `heading`. An exact match wins over one that differs in case.
fn column(header: &Excerpt, heading: &str) -> Result<usize> {
    let called = |same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        header
            .cells()
            .enumerate()
            .filter(|(_, cell)| same(cell))
            .map(|(column, _)| column)
            .collect()
    };
    match (
        &called(&|cell| cell.trim() == heading)[..],
        &called(&|cell| is_called(cell, heading))[..],
    ) {
        (&[column], _) | (_, &[column]) => Ok(column),
        _ => bail!(
            "line {}: more than one column is called \"{}\"",
            header.last_line,
            Escaped(heading)
        ),
    }
}

/// The message for a missing column. It lists the columns that there are, and any broken quote that
/// may have hidden the header.
fn missing(views: &[View], headings: Columns<&str>) -> String {
    let table = likeliest_header(views).or_else(|| {
        views
            .first()
            .and_then(|view| Some((view, view.excerpts.first()?)))
    });
    let has = |heading: &&str| {
        table.is_some_and(|(_, header)| header.cells().any(|cell| is_called(cell, heading)))
    };
    let heading = headings
        .each()
        .find(|heading| !has(heading))
        .unwrap_or(headings.name);
    let found = table.map_or("no header was found".into(), |(_, header)| {
        format!("the columns are {}", listed(header.cells()))
    });
    let view = table.map(|(view, _)| view).or(views.first());
    let advice = match view.map(|view| &view.validity) {
        Some(Err(fault)) => format!("Note {fault}"),
        _ => {
            "If the file has no header or another delimiter, pass --no-header or --delimiter".into()
        }
    };
    format!(
        "there is no column \"{}\"; {found}. {advice}",
        Escaped(heading)
    )
}

/// The view whose delimiter splits the most lines, and the first line that has the most cells under
/// that delimiter.
pub fn likeliest_header(views: &[View]) -> Option<(&View, &Excerpt)> {
    let split = |view: &View| {
        view.excerpts
            .iter()
            .filter(|excerpt| excerpt.cells.len() > 1)
            .count()
    };
    let view = views
        .iter()
        .filter(|view| split(view) > 0)
        .min_by_key(|view| Reverse(split(view)))?;
    Some((
        view,
        view.excerpts
            .iter()
            .min_by_key(|excerpt| Reverse(excerpt.filled()))?,
    ))
}
