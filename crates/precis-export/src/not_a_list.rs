//! Recognizes a table that was about to be read as a list. Its whole lines would be taken for names,
//! and a report would then print any password hashes in them.

use anyhow::{Result, bail, ensure};

use crate::csv::Dialect;
use crate::header::{DELIMITERS, View, likeliest_header};
use crate::sample::{Excerpt, Sample};
use crate::secrecy::{could_be_hash, is_marked_as_hash, listed};

/// Refuses the file if any usual delimiter splits it into a table.
pub fn refuse_table(sample: &Sample) -> Result<()> {
    refuse_colons(sample)?;
    let declared = sample.declared_delimiter();
    let views: Vec<View> = declared
        .into_iter()
        .chain(DELIMITERS)
        .map(|delimiter| split_at(sample, delimiter))
        .collect();
    if let Some((view, header)) = likeliest_header(&views)
        && (declared.is_some() || is_table(view))
    {
        bail!(
            "this looks like a table, with the columns {}. Choose one with --column NAME or, if it has no header, \
             with --no-header --column NUMBER; or take each line as a name with --list",
            listed(header.cells())
        );
    }
    Ok(())
}

/// Fails if a file that is being read as a list of names is really a table with colons between its
/// cells, like `/etc/passwd`. The file passes if a line has another delimiter before its first
/// colon, as in `bob,12:30`.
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

/// Whether the delimiter of `view` really separates cells, and is not just a character of some names.
fn is_table(view: &View) -> bool {
    let has_later_cell = |is_such: fn(&str) -> bool| {
        view.excerpts
            .iter()
            .any(|excerpt| excerpt.cells().skip(1).any(is_such))
    };
    let is_comment = |excerpt: &&Excerpt| excerpt.cells[0].starts_with('#');
    let records = view.excerpts.iter().filter(|excerpt| !is_comment(excerpt));
    let is_split: Vec<bool> = records.map(|excerpt| excerpt.cells.len() > 1).collect();
    // The lines above the first one that splits may be titles.
    let titles = is_split.iter().take_while(|&&is_split| !is_split).count();
    let split = is_split.iter().filter(|&&is_split| is_split).count();

    let is_mostly_split = 3 * split >= 2 * (is_split.len() - titles);
    let has_enough_rows = split > 1 && split >= titles;
    has_later_cell(is_marked_as_hash)
        || is_mostly_split && (has_enough_rows || has_later_cell(could_be_hash))
}
