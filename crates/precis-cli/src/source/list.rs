//! A name a line.

use anyhow::Result;

use super::{Columns, Doubt, Reading, database_text, readable};
use crate::input::Lines;

pub fn read(lines: &mut Lines<'_>, reading: &mut Reading<'_>) -> Result<()> {
    while let Some(line) = lines.next_line()? {
        match readable(&line)? {
            None => reading
                .rows
                .push_overlong(line.number, Columns::<()>::default())?,
            Some("") => {}
            Some(name) => {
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
