//! The record of which version of Unicode assigned which code points.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use crate::CODE_POINTS;

/// A major and a minor version number.
pub type Version = (u8, u8);

const HEADER: &str = "\
# Which version of Unicode assigned which code points. ICU4X has no Age property,
# so `cargo xtask regen` extends this record with whatever a newer ICU4X assigns.
";

/// The contents of `ages.txt`.
#[derive(Clone, Debug)]
pub struct Ages {
    /// The versions, oldest first.
    pub versions: Vec<Version>,
    /// The age of each code point.
    pub by_code_point: Vec<Option<Version>>,
}

/// The version that assigned `cp`, by the committed record.
pub fn age(cp: u32) -> Option<Version> {
    static AGES: LazyLock<Ages> =
        LazyLock::new(|| include_str!("../ages.txt").parse().expect("ages.txt"));
    AGES.by_code_point[cp as usize]
}

impl FromStr for Ages {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut ages = Ages {
            versions: Vec::new(),
            by_code_point: CODE_POINTS.map(|_| None).collect(),
        };
        for (number, line) in (1..).zip(text.lines()) {
            let content = line.split('#').next().unwrap_or_default();
            for word in content.split_whitespace() {
                ages.read(word)
                    .ok_or_else(|| format!("line {number}: cannot read {word:?}"))?;
            }
        }
        Ok(ages)
    }
}

impl Ages {
    /// Takes in `6.3:`, `061C` or `2066-2069`.
    fn read(&mut self, word: &str) -> Option<()> {
        if let Some(version) = word.strip_suffix(':') {
            let (major, minor) = version.split_once('.')?;
            let version = (major.parse().ok()?, minor.parse().ok()?);
            self.versions.push(version);
        } else {
            let range = self
                .by_code_point
                .get_mut(precis_table::parse_range(word)?)?;
            range.fill(Some(*self.versions.last()?));
        }
        Some(())
    }
}

impl fmt::Display for Ages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ranges = Vec::new();
        let mut first = 0;
        for run in self.by_code_point.chunk_by(PartialEq::eq) {
            let text = match run.len() {
                1 => format!("{first:04X}"),
                length => format!("{first:04X}-{:04X}", first + length - 1),
            };
            ranges.push((run[0], text));
            first += run.len();
        }
        f.write_str(HEADER)?;
        for &version in &self.versions {
            writeln!(f, "\n{}.{}:", version.0, version.1)?;
            let own = ranges.iter().filter(|range| range.0 == Some(version));
            let words: Vec<&str> = own.map(|range| range.1.as_str()).collect();
            for line in words.chunks(8) {
                writeln!(f, "{}", line.join(" "))?;
            }
        }
        Ok(())
    }
}
