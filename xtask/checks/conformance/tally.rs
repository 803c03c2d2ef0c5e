//! Counts the comparisons of one set.

use std::fmt::Debug;

use anyhow::{Result, ensure};

const EXAMPLES: usize = 5;

#[derive(Default)]
pub struct Tally {
    checks: usize,
    failures: usize,
    examples: String,
}

impl Tally {
    pub fn compare<T: PartialEq + Debug>(&mut self, case: impl Debug, ours: T, expected: T) {
        self.checks += 1;
        if ours != expected {
            self.failures += 1;
            if self.failures <= EXAMPLES {
                self.examples +=
                    &format!("\n    {case:X?}: ours is {ours:?}, expected {expected:?}");
            }
        }
    }

    /// The number of comparisons, if there were some and all held.
    pub fn verdict(&self) -> Result<usize> {
        ensure!(self.checks > 0, "the set is empty");
        ensure!(
            self.failures == 0,
            "{} of {} differ{}",
            self.failures,
            self.checks,
            self.examples
        );
        Ok(self.checks)
    }
}
