//! What the judge finds out about a solution.

use boxes_core::Subtask;

use super::{
    advice::{Diagnosis, Overrun, Pattern, Remark, Repair, Warning},
    counterexample::results::Counterexample,
    marks::{Failure, Mark},
};

/// How one solution did.
#[derive(Clone, Debug, Default)]
pub struct Scorecard {
    /// One for each subtask of the suite.
    pub marks: Vec<Mark>,
    /// The lowest subtask that it fails, and a failure in that subtask.
    pub counterexample: Option<(Subtask, Counterexample)>,
    /// For a suite of one input, the run on it, whether that passed or not.
    pub only_run: Option<Counterexample>,
    /// The failures of other subtasks, which the counterexample does not show.
    pub other_failures: Vec<Failure>,
    /// Why the counterexample is a wrong answer, a crash or no program, if that is known.
    pub cause: Option<Diagnosis>,
    /// What its wrong answers on small inputs have in common.
    pub pattern: Option<Pattern>,
    /// One small change with which it is right.
    pub repair: Option<Repair>,
    /// The first limit that it broke, and why.
    pub overrun: Option<Overrun>,
    /// Findings that change no verdict, one of each kind at most, the most useful first.
    pub warnings: Vec<Warning>,
    /// Advice on its form, and where it crashed.
    pub help: Vec<String>,
    /// How it was built, and any check that could not be made.
    pub notes: Vec<String>,
}

impl Scorecard {
    /// The points of all its subtasks.
    pub fn score(&self) -> u32 {
        self.marks.iter().map(Mark::points).sum()
    }

    pub(crate) fn add(&mut self, remark: Remark) {
        match remark {
            Remark::Warning(warning) => self.warnings.push(warning),
            Remark::Help(help) => self.help.push(help),
            Remark::Note(note) => self.notes.push(note),
            Remark::Pattern(pattern) => self.pattern = Some(pattern),
            Remark::Repair(repair) => self.repair = Some(repair),
            Remark::Overrun(overrun) => self.overrun = Some(overrun),
            Remark::Cause(cause) => self.cause = self.cause.take().or(Some(cause)),
        }
    }
}
