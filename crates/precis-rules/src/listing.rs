//! Lists each variable's characters, and each rule with its variables filled in.

use std::fmt;

use precis_core::internal::show::Escaped;
use regex_syntax::hir::ClassUnicode;

use crate::RuleFile;

pub(crate) struct Listing<'a>(pub(crate) &'a RuleFile);

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for variable in &self.0.variables {
            writeln!(
                f,
                "line {}: ${} = {}",
                variable.line,
                variable.name,
                Ranges(&variable.set)
            )?;
        }
        let mut current = None;
        for rule in &self.0.rules {
            if let Some(title) = rule.title.as_ref().filter(|&title| Some(title) != current) {
                writeln!(f, "Title: {}", Escaped(title))?;
                current = Some(title);
            }
            writeln!(f, "line {}: {}", rule.line, Escaped(&rule.resolved))?;
        }
        Ok(())
    }
}

/// Displays a set in the syntax of a rule file.
pub(crate) struct Ranges<'a>(pub(crate) &'a ClassUnicode);

impl fmt::Display for Ranges<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranges = self.0.iter().map(|range| match range.len() {
            1 => spell(range.start()),
            _ => format!("{}-{}", spell(range.start()), spell(range.end())),
        });
        write!(f, "[{}]", ranges.collect::<Vec<_>>().join(" "))
    }
}

/// A character in the syntax of a rule file, in a form that means the same anywhere.
pub(crate) fn spell(c: char) -> String {
    match u32::from(c) {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        cp @ ..0x1_0000 => format!("\\u{cp:04X}"),
        cp => format!("\\U{cp:08X}"),
    }
}
