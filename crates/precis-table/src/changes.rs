//! The report on what differs between two tables of code points.

use std::fmt;

/// The value that a code point has until Unicode assigns it.
pub const UNASSIGNED: &str = "UNASSIGNED";

/// What a newer table does to the code points of an older one.
#[derive(Debug, Default)]
pub struct Changes {
    newly_assigned: usize,
    changed: Vec<(u32, String, String)>,
}

impl Changes {
    /// Takes in the old and the new value of one code point.
    pub fn record(&mut self, code_point: u32, old: &str, new: &str) {
        match old {
            _ if old == new => {}
            UNASSIGNED => self.newly_assigned += 1,
            _ => self.changed.push((code_point, old.into(), new.into())),
        }
    }

    /// Whether every code point that was assigned has kept its value.
    pub fn is_compatible(&self) -> bool {
        self.changed.is_empty()
    }
}

impl fmt::Display for Changes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "newly assigned code points: {}", self.newly_assigned)?;
        writeln!(f, "assigned code points changed: {}", self.changed.len())?;
        for (code_point, old, new) in &self.changed {
            writeln!(f, "U+{code_point:04X}: {old} -> {new}")?;
        }
        Ok(())
    }
}
