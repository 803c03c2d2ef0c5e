//! Reads a table, and compares it with another.

use anyhow::{Context, Result, bail, ensure};
use precis_table::{Changes, UNASSIGNED, parse_range};

use crate::terminal::excerpt;
use precis_export::Lines;

const FREE_PVAL: &str = "ID_DIS or FREE_PVAL";
const VALUES: [&str; 6] = [
    "PVALID",
    FREE_PVAL,
    "CONTEXTJ",
    "CONTEXTO",
    "DISALLOWED",
    UNASSIGNED,
];

pub struct Table {
    name: String,
    /// For each code point that the table lists, the index of its value in `VALUES`.
    values: Vec<Option<u8>>,
}

impl Table {
    pub fn read(mut lines: Lines<'_>) -> Result<Self> {
        let mut table = Table {
            name: lines.name().into(),
            values: vec![None; 0x11_0000],
        };
        let mut rows = 0;
        while let Some(line) = lines.next_line()? {
            let location = || format!("{}: line {}", table.name, line.number);
            let text = line.text.with_context(location)?;
            let mut fields = text
                .split([',', ';', '\t'])
                .map(|field| field.trim_matches([' ', '"']));
            let (range, value) = (
                fields.next().unwrap_or_default(),
                fields.next().unwrap_or_default(),
            );
            let is_header = rows == 0 && range.replace(' ', "").eq_ignore_ascii_case("codepoint");
            if !is_header && (range, value) != ("", "") {
                add(&mut table.values, range, value).with_context(location)?;
                rows += 1;
            }
        }
        ensure!(
            rows > 0,
            "{}: there is no row such as 0021-007E,PVALID",
            table.name
        );
        Ok(table)
    }

    /// The value of a code point, as IANA spells it.
    pub fn value(&self, code_point: u32) -> Option<&'static str> {
        let index = (*self.values.get(code_point as usize)?)?;
        Some(VALUES[usize::from(index)])
    }

    /// The changes from this table to `new`. Fails unless both list the same code points, since a
    /// table that was cut short would otherwise seem compatible.
    pub fn changes_to(&self, new: &Table) -> Result<Changes> {
        let mut changes = Changes::default();
        for cp in 0..=u32::from(char::MAX) {
            match (self.value(cp), new.value(cp)) {
                (Some(old), Some(new)) => changes.record(cp, old, new),
                (None, None) => {}
                (None, _) => bail!(
                    "{} does not list U+{cp:04X}, and {} does",
                    self.name,
                    new.name
                ),
                (_, None) => bail!(
                    "{} does not list U+{cp:04X}, and {} does",
                    new.name,
                    self.name
                ),
            }
        }
        Ok(changes)
    }
}

fn add(values: &mut [Option<u8>], range: &str, value: &str) -> Result<()> {
    let code_points = parse_range(range).with_context(|| {
        format!(
            "\"{}\" is not a code point or a range such as 0021-007E",
            excerpt(range)
        )
    })?;
    // RFC 8264 §8 allows `FREE_PVAL` as short for `ID_DIS or FREE_PVAL`.
    let spelt = if value.eq_ignore_ascii_case("FREE_PVAL") {
        FREE_PVAL
    } else {
        value
    };
    let (index, _) = (0..)
        .zip(VALUES)
        .find(|(_, known)| known.eq_ignore_ascii_case(spelt))
        .with_context(|| format!("\"{}\" is not one of {}", excerpt(value), VALUES.join(", ")))?;
    for (cp, slot) in code_points.clone().zip(&mut values[code_points]) {
        ensure!(slot.replace(index).is_none(), "U+{cp:04X} is listed twice");
    }
    Ok(())
}
