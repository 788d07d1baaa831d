//! What every check of advice starts from.

use std::sync::OnceLock;

use boxes_core::{Error, Header, Instance, Subtask};
use boxes_process::Limits;

use crate::{
    counterexample::{
        ShownFailure, hang,
        results::{Counterexample, TestResult},
    },
    run::{execute::Builder, runner::Runner, test_case::Oracle, trial::Trial, verdict::Verdict},
    suite::Suite,
};

/// All that is known about one solution, and the means to find out more.
pub(crate) struct Evidence<'a> {
    pub(crate) oracle: Oracle<'a>,
    pub(crate) runner: Runner<'a>,
    pub(crate) suite: &'a Suite,
    pub(crate) verdicts: Vec<(Subtask, Verdict)>,
    /// The runs on the suite that the verdicts rest on.
    pub(crate) results: &'a [TestResult],
    pub(crate) shown: Option<&'a ShownFailure>,
    /// Made by the first check that needs them.
    pub(crate) small_inputs: OnceLock<Result<Vec<Instance<'static>>, Error>>,
}

impl Evidence<'_> {
    pub(super) fn counterexample(&self) -> Option<&Counterexample> {
        self.shown.map(|shown| &shown.simplified.found)
    }

    /// A run on the counterexample that went differently.
    pub(super) fn other_run(&self) -> Option<&Trial> {
        self.shown?.simplified.other_run.as_ref()
    }

    /// Whether it may pass or fail on the same input. Then no input can be blamed for anything.
    pub(super) fn is_unsteady(&self) -> bool {
        let verdicts = self.other_run().zip(self.counterexample());
        verdicts.is_some_and(|(other, found)| other.verdict != found.trial.verdict)
    }

    /// Whether an input is one that the solution could have been scored on.
    pub(super) fn is_scored(&self, header: Header) -> bool {
        header.capacity() <= header.teams()
            && self.suite.subtasks.iter().any(|subtask| subtask.fits(header))
    }

    pub(super) fn builder(&self) -> Builder<'_> {
        Builder::new(self.oracle.pool, self.runner.limits)
    }

    pub(super) fn short_limits(&self) -> Limits {
        hang::short_limits(self.runner.limits, self.results)
    }

    /// The subtasks with a verdict of this kind, lowest first.
    pub(super) fn subtasks(&self, kind: impl Fn(Verdict) -> bool) -> Vec<Subtask> {
        self.verdicts
            .iter()
            .filter(|&&(_, verdict)| kind(verdict))
            .map(|&(subtask, _)| subtask)
            .collect()
    }
}
