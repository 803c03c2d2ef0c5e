//! Reads a list, which has one name on each line.

use anyhow::Result;

use crate::lines::Lines;
use crate::{Columns, Doubt, Reading, database_text, readable};

/// Common headings of a column of names. Each is in lowercase and in the singular, and has only its
/// letters.
const HEADINGS: &str = "account accountname displayname email emailaddress fullname handle login loginid loginname mail name \
    nickname samaccountname screenname uid user userid userlogin username userprincipalname";

fn is_heading(line: &str) -> bool {
    let letters = line
        .replace(|c: char| !c.is_alphanumeric(), "")
        .to_ascii_lowercase();
    let is_it = |heading| matches!(letters.strip_prefix(heading), Some("" | "s" | "es"));
    HEADINGS.split(' ').any(is_it)
}

/// `is_guess` says that the user did not call the file a list, so a heading or a comment is a doubt.
pub fn read(lines: &mut Lines<'_>, is_guess: bool, reading: &mut Reading<'_>) -> Result<()> {
    while let Some(line) = lines.next_line()? {
        match readable(&line)? {
            None => reading
                .rows
                .push_overlong(line.number, Columns::<()>::default())?,
            Some("") => {}
            Some(name) => {
                if is_guess && reading.rows.count() == 0 && is_heading(name) {
                    reading.doubt(Doubt::HeadingInList(line.number));
                }
                if is_guess && name.trim_start().starts_with('#') {
                    reading.doubt(Doubt::CommentedRow(line.number));
                }
                if name.len() > 1 && name.starts_with('"') && name.ends_with('"') {
                    reading.doubt(Doubt::QuotedList(line.number));
                } else if database_text::shows_in(name) {
                    reading.doubt(Doubt::DatabaseText(line.number));
                }
                reading.row(
                    line.number,
                    Columns {
                        name,
                        ..Columns::default()
                    },
                )?;
            }
        }
    }
    Ok(())
}
