//! A name a line.

use anyhow::Result;

use crate::lines::Lines;
use crate::{Columns, Doubt, Reading, database_text, readable};

/// In lowercase and in the singular, with only their letters.
const HEADINGS: &str = "account accountname displayname email emailaddress fullname handle login loginid loginname mail name \
    nickname samaccountname screenname uid user userid userlogin username userprincipalname";

fn is_heading(line: &str) -> bool {
    let letters = line
        .replace(|c: char| !c.is_alphanumeric(), "")
        .to_ascii_lowercase();
    let is_it = |heading| matches!(letters.strip_prefix(heading), Some("" | "s" | "es"));
    HEADINGS.split(' ').any(is_it)
}

pub fn read(lines: &mut Lines<'_>, doubts_headings: bool, reading: &mut Reading<'_>) -> Result<()> {
    while let Some(line) = lines.next_line()? {
        match readable(&line)? {
            None => reading
                .rows
                .push_overlong(line.number, Columns::<()>::default())?,
            Some("") => {}
            Some(name) => {
                if doubts_headings && reading.rows.count() == 0 && is_heading(name) {
                    reading.doubt(Doubt::HeadingInList(line.number));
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
