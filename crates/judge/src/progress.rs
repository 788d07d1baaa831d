//! What the judge has to say while it works.

use boxes_core::Subtask;

use super::{
    counterexample::shrinking::work,
    marks::Mark,
    scorecard::Scorecard,
    suite::{Suite, Test},
};

/// What the judge has to say while it compiles.
pub enum Building {
    /// It has begun the file with this index.
    Begun(usize),
    /// What is known so far of a build that will take long.
    Note(String),
}

/// What the judge has to say while it works. A `usize` is the index of a solution.
pub enum Progress {
    /// It has come this far, from 0 to 1, and is now at this subtask.
    Testing(f64, Subtask),
    /// It is starting a run.
    Judging(usize),
    /// Every test of this subtask has passed. If the solution fails elsewhere, an input that the shrinker
    /// meets can still cost it the subtask.
    Passed(usize, Subtask),
    /// Nothing can change this mark. Each mark is sent once.
    Settled(usize, Mark),
    /// It is shrinking a failure.
    Shrinking(usize),
    /// The scorecard is final, but has no advice yet. Every solution that can be run gets this far before
    /// any advice is begun.
    Scored(usize, Box<Scorecard>),
    /// The advice has come this far, from 0 to 1, and is checking for this.
    Checking(usize, f64, &'static str),
    /// Something about the tests that the user should know.
    Warning(String),
}

impl Suite {
    /// How far the work has come when the test with this index is reached.
    pub(crate) fn progress_at(&self, index: usize) -> Progress {
        let total = |tests: &[Test]| tests.iter().map(|test| work(test.header) as f64).sum::<f64>();
        let subtask = self.subtasks.iter().find(|subtask| subtask.fits(self.tests[index].header));
        let subtask = *subtask.expect("every test fits a subtask of its suite");
        Progress::Testing(total(&self.tests[..index]) / total(&self.tests), subtask)
    }
}
