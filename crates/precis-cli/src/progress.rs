//! A progress bar on standard error, once a run has lasted long enough to need one.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(300);

/// A progress bar. It is drawn only on a terminal, and is erased when it is dropped.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn new() -> Self {
        let this = Progress(ProgressBar::hidden().with_finish(ProgressFinish::AndClear));
        this.style("Reading: {human_pos} names");
        this
    }

    pub fn read(&self, names: usize) {
        self.0.set_position(names as u64);
        self.reveal();
    }

    /// Begins a stage of `steps` steps.
    pub fn begin(&self, stage: &'static str, steps: usize) {
        self.0.set_position(0);
        self.0.set_length(steps as u64);
        self.0.set_message(stage);
        self.style("{msg} {bar:40} {percent}%");
    }

    pub fn advance(&self, steps: usize) {
        self.0.inc(steps as u64);
        self.reveal();
    }

    fn style(&self, template: &str) {
        self.0.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
    }

    fn reveal(&self) {
        if self.0.is_hidden() && self.0.elapsed() > PATIENCE {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
    }
}
