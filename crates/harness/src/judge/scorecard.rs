//! What the judge finds out about a solution.

use std::time::Duration;

use boxes_core::{Header, Instance, Seconds, Subtask};

use super::{Origin, Pattern, Trial, Verdict, Warning};

/// How one solution did on one subtask.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// The subtask.
    pub subtask: Subtask,
    /// The first failure, if there was one.
    pub verdict: Verdict,
    /// The longest run, by the wall clock.
    pub elapsed: Duration,
    /// The most CPU time of any run.
    pub cpu_time: Duration,
    /// The highest peak of any run.
    pub memory_bytes: u64,
    /// The test that failed, or that a failing input was shrunk from.
    pub failed_on: Option<Origin>,
    /// Whether that failure is a `TLE` by the wall clock, with CPU time to spare.
    pub was_waiting: bool,
}

impl Mark {
    pub(super) fn new(subtask: Subtask, verdict: Verdict) -> Self {
        let (elapsed, cpu_time) = Default::default();
        Self {
            subtask,
            verdict,
            elapsed,
            cpu_time,
            memory_bytes: 0,
            failed_on: None,
            was_waiting: false,
        }
    }

    /// All of the subtask's points, or none.
    pub fn points(&self) -> u32 {
        if self.verdict == Verdict::Accepted { self.subtask.points() } else { 0 }
    }

    /// Whether a run on this input would count here: it fits, and nothing has failed yet.
    pub(super) fn is_open_to(&self, header: Header) -> bool {
        self.verdict == Verdict::Accepted && self.subtask.fits(header)
    }
}

/// An input on which a solution fails.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The input: shrunk if that made it [printable](crate::is_printable), and otherwise the test
    /// itself.
    pub instance: Instance<'static>,
    /// The test that first showed the failure.
    pub origin: Origin,
    /// The right answer.
    pub expected: Seconds,
    /// What the solution did.
    pub trial: Trial,
}

/// How one solution did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scorecard {
    /// One for each subtask of the suite.
    pub marks: Vec<Mark>,
    /// Its simplest failure, with a subtask that it fails. A wrong answer or a crash comes before
    /// a broken limit.
    pub counterexample: Option<(Subtask, Counterexample)>,
    /// What its wrong answers on small inputs have in common.
    pub pattern: Option<Pattern>,
    /// Findings that change no verdict, one of each kind at most, the most useful first.
    pub warnings: Vec<Warning>,
    /// Advice on its form, and where it crashed.
    pub help: Vec<String>,
    /// How it was built, and any check that could not be made.
    pub notes: Vec<String>,
}

impl Scorecard {
    pub(super) fn new(marks: Vec<Mark>) -> Self {
        let (help, notes) = Default::default();
        Self { marks, counterexample: None, pattern: None, warnings: Vec::new(), help, notes }
    }

    /// The points of all its subtasks.
    pub fn score(&self) -> u32 {
        self.marks.iter().map(Mark::points).sum()
    }

    /// Counts a run in every subtask that is open to it, and returns the lowest of those.
    pub(super) fn count(
        &mut self,
        header: Header,
        origin: &Origin,
        trial: &Trial,
    ) -> Option<Subtask> {
        let mut lowest = None;
        for mark in self.marks.iter_mut().filter(|mark| mark.is_open_to(header)) {
            (mark.verdict, mark.was_waiting) = (trial.verdict, trial.was_waiting);
            mark.elapsed = mark.elapsed.max(trial.elapsed);
            mark.cpu_time = mark.cpu_time.max(trial.cpu_time);
            mark.memory_bytes = mark.memory_bytes.max(trial.memory_bytes);
            mark.failed_on = trial.verdict.is_failure().then(|| origin.clone());
            lowest = lowest.or(Some(mark.subtask));
        }
        lowest
    }
}
