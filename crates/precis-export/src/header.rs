//! Finds a table's delimiter and columns among its first lines.
//!
//! The header is the first line that has every column asked for, unless it is a single
//! cell above a wider table.

use std::cmp::Reverse;

use anyhow::{Context, Result, bail, ensure};
use precis_core::internal::show::Escaped;

use crate::csv::{Csv, Dialect};
use crate::sample::{Excerpt, Sample};
use crate::secrecy::{could_be_hash, is_marked_as_hash, listed};
use crate::{Columns, Doubt};

/// The delimiters that are detected without an option, starting with the least likely to be part of
/// a name.
pub const DELIMITERS: [char; 4] = ['\t', '|', ';', ','];

/// The sample of a file as one dialect reads it.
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
    /// The last line that is no row.
    pub header_line: u64,
    /// A row has from `least_width` cells, up to the last heading, to `most_width`, which counts
    /// empty headings after it.
    pub least_width: usize,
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

fn cells(excerpt: &Excerpt) -> impl Iterator<Item = &str> + Clone {
    excerpt.cells.iter().map(String::as_str)
}

/// Whether at least two in three of `excerpts` have several cells filled.
fn is_wide(excerpts: &[Excerpt]) -> bool {
    let wide = excerpts
        .iter()
        .filter(|excerpt| excerpt.filled() > 1)
        .count();
    wide > 0 && 3 * wide >= 2 * excerpts.len()
}

/// The layout of a table with a header, which is on `line` if that is given.
pub fn by_headings(views: &[View], headings: Columns<&str>, line: Option<u64>) -> Result<Layout> {
    let mut candidates: Vec<(&View, &Excerpt, &[Excerpt])> = Vec::new();
    for view in views {
        for (place, excerpt) in view.excerpts.iter().enumerate() {
            if line.is_none_or(|line| excerpt.last_line == line)
                && has_all(cells(excerpt), headings)
            {
                candidates.push((view, excerpt, &view.excerpts[place + 1..]));
            }
        }
    }
    // Earliest line first. For one line, prefer the dialect that finds the most cells.
    candidates.sort_by_key(|(_, excerpt, _)| {
        (
            excerpt.last_line,
            Reverse(excerpt.filled()),
            Reverse(excerpt.cells.len()),
        )
    });
    let &first = candidates
        .first()
        .with_context(|| missing(views, headings))?;
    let is_single = first.1.filled() == 1 && !first.1.cells[0].trim().is_empty();
    let wider_table = candidates
        .iter()
        .find(|(_, excerpt, below)| is_single && excerpt.filled() > 1 && is_wide(below));
    let &(view, header, _) = wider_table.unwrap_or(&first);

    let mut doubts = Vec::new();
    if line.is_none() {
        // A title is narrower than the table. Below a heading that was passed over, any line may be a row.
        let looks_like_a_row = |excerpt: &&Excerpt| {
            let is_as_wide = excerpt.cells.len() == header.cells.len();
            is_as_wide && excerpt.filled() >= header.filled().min(2)
                || excerpt.last_line > first.1.last_line + u64::from(!is_as_wide)
        };
        let mut above = view
            .excerpts
            .iter()
            .take_while(|excerpt| excerpt.last_line < header.last_line);
        doubts.extend(
            above
                .find(looks_like_a_row)
                .map(|row| Doubt::RowsAboveHeader {
                    header: header.last_line,
                    line: row.first_line,
                }),
        );
        if header.cells.len() == 1
            && views
                .iter()
                .any(|view| view.excerpts.len() > 2 && is_wide(&view.excerpts[1..]))
        {
            doubts.push(Doubt::TableBelowOneHeading(header.last_line));
        }
    }
    let later_headings = || cells(header).skip(1).filter(|cell| !cell.is_empty());
    let has_spaces =
        later_headings().count() > 0 && later_headings().all(|cell| cell.starts_with(' '));
    Ok(Layout {
        dialect: Dialect {
            is_spaced: view.dialect.is_spaced || has_spaces,
            ..view.dialect
        },
        columns: headings.try_map(|heading| column(header, heading))?,
        header_line: header.last_line,
        least_width: header
            .cells
            .iter()
            .rposition(|cell| !cell.trim().is_empty())
            .map_or(0, |last| last + 1),
        most_width: header.cells.len(),
        doubts,
    })
}

/// The one column of this name. One that is spelt exactly so outranks the others.
fn column(header: &Excerpt, heading: &str) -> Result<usize> {
    let called = |same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        cells(header)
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

/// Says which column is missing, what there is in its place, and any quote that may be hiding it.
fn missing(views: &[View], headings: Columns<&str>) -> String {
    let table = likeliest_table(views).or_else(|| {
        views
            .first()
            .and_then(|view| Some((view, view.excerpts.first()?)))
    });
    let has = |heading: &&str| {
        table.is_some_and(|(_, header)| cells(header).any(|cell| is_called(cell, heading)))
    };
    let heading = headings
        .each()
        .find(|heading| !has(heading))
        .unwrap_or(headings.name);
    let found = table.map_or("no header was found".into(), |(_, header)| {
        format!("the columns are {}", listed(cells(header)))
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

/// The view that splits most records, with the first of its fullest ones.
fn likeliest_table(views: &[View]) -> Option<(&View, &Excerpt)> {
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

/// The layout of a table with no header, whose columns are counted from 1.
pub fn by_numbers(sample: &Sample, views: &[View], numbers: Columns<&str>) -> Result<Layout> {
    let columns = numbers.try_map(|number| {
        let column = number
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        column.with_context(|| {
            format!(
                "with --no-header a column is a number from 1, not \"{}\"",
                Escaped(number)
            )
        })
    })?;
    let needed = columns.each().max().unwrap_or(0) + 1;
    let width = |view: &View| {
        view.excerpts
            .first()
            .map_or(needed, |first| first.cells.len())
    };
    let regular = |view: &View| {
        view.excerpts
            .iter()
            .filter(|excerpt| excerpt.cells.len() == width(view))
            .count()
    };
    let splits = |view: &&View| {
        width(view) >= needed.max(2) && (needed > 1 || 3 * regular(view) >= 2 * view.excerpts.len())
    };
    let mut fitting: Vec<&View> = views
        .iter()
        .filter(|view| !view.dialect.is_spaced)
        .filter(splits)
        .collect();
    fitting.sort_by_key(|view| Reverse(regular(view)));
    let view = fitting
        .first()
        .copied()
        .or(views.first())
        .context("there is no way to read the file")?;
    ensure!(
        width(view) >= needed,
        "there is no column {needed}: the first row has {}. If the delimiter is another, pass --delimiter",
        views.iter().map(width).max().unwrap_or(0)
    );
    let rival = fitting
        .get(1)
        .filter(|rival| regular(rival) == regular(view) && !view.excerpts.is_empty());
    let delimiters = view
        .dialect
        .delimiter
        .zip(rival.and_then(|rival| rival.dialect.delimiter));
    Ok(Layout {
        dialect: view.dialect,
        columns,
        header_line: sample.declared_delimiter().map_or(0, |_| 1),
        least_width: width(view),
        most_width: width(view),
        doubts: Vec::from_iter(
            delimiters
                .filter(|&(taken, _)| taken != '\t')
                .map(|(taken, rival)| Doubt::RivalDelimiter { taken, rival }),
        ),
    })
}

/// Refuses a file that was to be a list, if most of its lines have several cells.
pub fn refuse_table(sample: &Sample) -> Result<()> {
    refuse_colons(sample)?;
    let declared = sample.declared_delimiter();
    let views: Vec<View> = declared
        .into_iter()
        .chain(DELIMITERS)
        .map(|delimiter| split_at(sample, delimiter))
        .collect();
    if let Some((view, header)) = likeliest_table(&views)
        && (declared.is_some() || is_table(view))
    {
        bail!(
            "this looks like a table, with the columns {}. Choose one with --column NAME or, if it has no header, \
             with --no-header --column NUMBER; or take each line as a name with --list",
            listed(cells(header))
        );
    }
    Ok(())
}

/// Refuses a table with colons between its cells. Colons after another delimiter, as in times of
/// day, do not count.
pub fn refuse_colons(sample: &Sample) -> Result<()> {
    let view = split_at(sample, ':');
    ensure!(
        !is_table(&view)
            || view
                .excerpts
                .iter()
                .any(|excerpt| excerpt.cells.len() > 1 && excerpt.cells[0].contains(DELIMITERS)),
        "this looks like a table with colons between its cells, as in passwd and htpasswd. Read it with \
         --no-header --delimiter : --column 1, or take each line as a name with --list"
    );
    Ok(())
}

fn split_at(sample: &Sample, delimiter: char) -> View {
    View::of_csv(
        sample,
        Dialect {
            delimiter: Some(delimiter),
            is_spaced: false,
            has_quotes: true,
        },
    )
}

/// Whether two in three records below any titles and comments have several cells. One is enough if
/// it holds a password hash.
fn is_table(view: &View) -> bool {
    let records: Vec<&Excerpt> = view
        .excerpts
        .iter()
        .filter(|excerpt| !excerpt.cells[0].starts_with('#'))
        .collect();
    let titles = records
        .iter()
        .take_while(|excerpt| excerpt.cells.len() == 1)
        .count();
    let split = records
        .iter()
        .filter(|excerpt| excerpt.cells.len() > 1)
        .count();
    let has = |is_hash: fn(&str) -> bool| {
        view.excerpts
            .iter()
            .any(|excerpt| cells(excerpt).skip(1).any(is_hash))
    };
    let is_mostly_split = 3 * split >= 2 * (records.len() - titles);
    has(is_marked_as_hash)
        || is_mostly_split && (has(could_be_hash) || split > 1 && split >= titles)
}
