//! What the judge has to say while it works.

use std::path::Path;

use boxes_core::{Error, Solver, Subtask};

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

/// What the judge has to say while it works.
#[derive(Clone, Copy, Debug)]
pub enum Progress<'a> {
    /// It has come this far, from 0 to 1, and is now at this subtask.
    Testing(f64, Subtask),
    /// It is starting a run of this solution.
    Judging(&'a str),
    /// Nothing can change this mark of the solution with this index. Each mark is sent once.
    Settled(usize, &'a Mark),
    /// It is shrinking a failure of this solution.
    Shrinking(&'a str),
    /// It is looking for advice on this solution.
    Advising(&'a str),
    /// Something about the tests that the user should know.
    Warning(&'a str),
    /// The solution with this index has passed every test of this subtask. If it fails elsewhere, an
    /// input that the shrinker meets can still cost it the subtask.
    Passed(usize, Subtask),
    /// The scorecard of the solution with this index is final, but has no advice yet. Every
    /// solution that can be run gets this far before any advice is begun.
    Scored(usize, &'a Scorecard),
    /// The advice on the solution with this index has come this far, from 0 to 1, and is checking
    /// for this.
    Checking(usize, f64, &'a str),
}

/// [`Progress`], on its way from another thread. Tests and solutions go by their index.
pub(crate) enum Event {
    Testing(usize),
    Judging(usize),
    Passed(usize, Subtask),
    Settled(usize, Mark),
    Shrinking(usize),
    Scored(usize, Box<Scorecard>),
    Advising(usize),
    Checking(usize, f64, &'static str),
    Warning(String),
}

impl Suite {
    /// Writes each test as `subtaskS/NNN.in`, in every subtask that it counts in, with the answer
    /// that `references` agree on in `NNN.out`. Returns the number of different tests.
    ///
    /// # Errors
    ///
    /// If `folder` is not empty, if a write fails, or on Ctrl-C. What was written is then removed.
    pub fn export(
        &self,
        folder: &Path,
        references: &[&dyn Solver],
        mut progress: impl FnMut(Progress<'_>),
    ) -> Result<usize, Error> {
        self.write_to(folder, references, |index| progress(self.progress_at(index)))
    }

    /// How far the work has come when the test with this index is reached.
    pub(crate) fn progress_at(&self, index: usize) -> Progress<'static> {
        let total = |tests: &[Test]| tests.iter().map(|test| work(test.header) as f64).sum::<f64>();
        let subtask = self.subtasks.iter().find(|subtask| subtask.fits(self.tests[index].header));
        let subtask = *subtask.expect("every test fits a subtask of its suite");
        Progress::Testing(total(&self.tests[..index]) / total(&self.tests), subtask)
    }
}
