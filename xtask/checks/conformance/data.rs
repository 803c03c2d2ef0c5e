//! Reads the formats that the outside data comes in.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use serde_json::Value;

pub struct Data(pub PathBuf);

impl Data {
    pub fn text(&self, file: &str) -> Result<String> {
        std::fs::read_to_string(self.0.join(file)).with_context(|| format!("cannot read {file}"))
    }

    /// Each row of a JSON Lines file that compares two strings, after its `a` and its `b`.
    pub fn pairs(&self, file: &str) -> Result<Vec<([String; 2], Value)>> {
        let row = |line| {
            let row: Value = serde_json::from_str(line)?;
            let name = |column| {
                field(&row, column)?
                    .map(String::from)
                    .context("a name is null")
            };
            Ok(([name("a")?, name("b")?], row))
        };
        self.text(file)?.lines().map(row).collect()
    }

    /// Lines of a language, a word and a flag, with tabs between them.
    pub fn words(&self, file: &str) -> Result<Vec<Word>> {
        let word = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
            [language, text, flag] => Ok(Word {
                language: language.into(),
                text: text.into(),
                needs_mending: flag == "mend",
            }),
            _ => bail!("{line:?} does not have three fields"),
        };
        self.text(file)?.lines().map(word).collect()
    }

    /// Each row of a JSON Lines file, after its `input`.
    pub fn vectors(&self, file: &str) -> Result<Vec<(String, Value)>> {
        let row = |line| {
            let row: Value = serde_json::from_str(line)?;
            Ok((
                field(&row, "input")?.context("the input is null")?.into(),
                row,
            ))
        };
        self.text(file)?.lines().map(row).collect()
    }

    /// The fields of each line of a file in the Unicode Character Database's format.
    pub fn fields(&self, file: &str) -> Result<Vec<Vec<String>>> {
        let text = self.text(file)?;
        let lines = text
            .lines()
            .filter_map(|line| line.split('#').next())
            .filter(|line| line.contains(';'));
        Ok(lines
            .map(|line| {
                line.split(';')
                    .map(|field| field.trim_matches([' ', '\t']).into())
                    .collect()
            })
            .collect())
    }
}

/// A string or `null`. A field that is not there must not pass for `null`.
pub fn field<'a>(row: &'a Value, name: &str) -> Result<Option<&'a str>> {
    Ok(row
        .get(name)
        .with_context(|| format!("a row has no {name}"))?
        .as_str())
}

/// `0041 030A`.
pub fn characters(text: &str) -> Result<String> {
    let character =
        |digits| char::from_u32(u32::from_str_radix(digits, 16)?).context("not a character");
    text.split(' ').map(character).collect()
}

/// A value for each code point, from ranges that need not cover them all.
pub fn by_code_point<'a>(
    rows: impl Iterator<Item = (&'a str, &'a str)>,
) -> Result<Vec<Option<&'a str>>> {
    let mut values = vec![None; 0x11_0000];
    for (code_points, value) in rows {
        let range = precis_table::parse_range(code_points).context("not a range of code points")?;
        values[range].fill(Some(value));
    }
    Ok(values)
}

/// A word or a name in some language.
pub struct Word {
    pub language: String,
    pub text: String,
    /// It holds pasted residue or a borrowed letter.
    pub needs_mending: bool,
}
