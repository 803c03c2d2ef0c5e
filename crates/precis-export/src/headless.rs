//! Finds the delimiter of a table that has no header, whose columns are given by number.

use std::cmp::Reverse;

use anyhow::{Context, Result, ensure};
use precis_core::internal::show::Escaped;

use crate::header::{Layout, View};
use crate::sample::Sample;
use crate::{Columns, Doubt};

/// Takes the delimiter under which the most rows are as wide as the first.
pub fn layout(sample: &Sample, views: &[View], numbers: Columns<&str>) -> Result<Layout> {
    let columns = numbers.try_map(index_of)?;
    let needed = columns.each().max().unwrap_or(0) + 1;
    let width = |view: &View| {
        view.excerpts
            .first()
            .map_or(needed, |first| first.cells.len())
    };
    let regular_rows = |view: &View| {
        let excerpts = view.excerpts.iter();
        excerpts
            .filter(|excerpt| excerpt.cells.len() == width(view))
            .count()
    };
    // If only the first column is wanted, the file may have no delimiter at all. A character then
    // counts as one only if it splits two rows in three alike.
    let fits = |view: &&View| {
        let is_regular = 3 * regular_rows(view) >= 2 * view.excerpts.len();
        !view.dialect.is_spaced && width(view) >= needed.max(2) && (needed > 1 || is_regular)
    };
    let mut fitting: Vec<&View> = views.iter().filter(fits).collect();
    fitting.sort_by_key(|view| Reverse(regular_rows(view)));
    let best = fitting.first().copied().or(views.first());
    let best = best.context("there is no way to read the file")?;
    ensure!(
        width(best) >= needed,
        "there is no column {needed}: the first row has {}. If the delimiter is another, pass --delimiter",
        views.iter().map(width).max().unwrap_or(0)
    );
    let tied = fitting
        .get(1)
        .filter(|next| regular_rows(next) == regular_rows(best));
    Ok(Layout {
        dialect: best.dialect,
        columns,
        header_line: sample.declared_delimiter().map_or(0, |_| 1),
        least_width: width(best),
        most_width: width(best),
        doubts: Vec::from_iter(tied.and_then(|tied| rival_delimiter(best, tied))),
    })
}

/// The index from 0 of the column with this `number` from 1.
fn index_of(number: &str) -> Result<usize> {
    let index = number
        .parse::<usize>()
        .ok()
        .and_then(|number| number.checked_sub(1));
    index.with_context(|| {
        format!(
            "with --no-header a column is a number from 1, not \"{}\"",
            Escaped(number)
        )
    })
}

/// The doubt for two delimiters that fit equally well. A tab wins without one, because names hardly
/// ever hold tabs.
fn rival_delimiter(best: &View, tied: &View) -> Option<Doubt> {
    let (taken, rival) = best.dialect.delimiter.zip(tied.dialect.delimiter)?;
    (taken != '\t' && !best.excerpts.is_empty()).then_some(Doubt::RivalDelimiter { taken, rival })
}
