//! One solution on one input, to a verdict.

use boxes_core::{Error, Header};
use boxes_languages::{Build, Edit, Host};
use boxes_process::{Limits, Supervisors};

use itertools::Itertools;

use super::{
    execute::Builder, mode::Mode, pool::Pool, test_case::TestCase, trial::Trial, verdict::Verdict,
};

/// A line of the user's file.
#[derive(Clone, Debug)]
pub struct SourceLine {
    /// Counted from 1.
    pub number: u32,
    /// Cut short and escaped.
    pub text: String,
}

/// What the judge needs of a solution. Tests implement it with a closure.
pub(crate) trait Runnable: Sync {
    fn name(&self) -> &str;

    /// What its compiler made of it.
    fn build(&self) -> &Build;

    fn line(&self, number: u32) -> Option<SourceLine>;

    /// Whether it may be asked about such an input.
    fn accepts(&self, header: Header) -> bool;

    /// A built-in solver gets no advice.
    fn is_built_in(&self) -> bool;

    /// Fails if not even a trivial program in its language builds and runs.
    fn check_toolchain(&self, host: &dyn Host) -> Result<(), Error>;

    /// Whether the judge may run a changed copy of it.
    fn may_be_edited(&self) -> bool {
        true
    }

    /// Its source, which an [`Edit`] is a range of.
    fn code(&self) -> &[u8];

    /// The small changes that can be tried on it. After this, [`Mode::Edited`] runs each.
    fn edits(&self, host: &dyn Host) -> Result<Vec<Edit>, Error>;

    /// Its source with one of those really made, and built as for a score.
    fn edited(&self, edit: &Edit, host: &dyn Host) -> Result<Box<dyn Runnable + '_>, Error>;

    fn run(
        &self,
        supervisors: &Supervisors,
        case: &TestCase,
        limits: Limits,
        mode: Mode,
    ) -> Result<Trial, Error>;
}

/// Runs one solution, taking turns with the rest of the pool's work.
#[derive(Clone, Copy)]
pub(crate) struct Runner<'a> {
    pub(crate) solution: &'a dyn Runnable,
    pub(crate) limits: Limits,
    pub(crate) mode: Mode,
    pool: &'a Pool,
}

impl<'a> Runner<'a> {
    pub(crate) fn new(solution: &'a dyn Runnable, limits: Limits, pool: &'a Pool) -> Self {
        Self { solution, limits, mode: Mode::Scored, pool }
    }

    pub(crate) fn with(self, limits: Limits, mode: Mode) -> Self {
        Self { limits, mode, ..self }
    }

    fn attempt(&self, case: &TestCase) -> Result<Trial, Error> {
        self.solution.run(&self.pool.supervisors, case, self.limits, self.mode)
    }

    /// A run whose verdict is final: a failure that other runs can have caused is retried alone.
    pub(crate) fn run(&self, case: &TestCase) -> Result<Trial, Error> {
        self.pool.run_with_retry(|| self.attempt(case), |trial| trial.needs_retry_alone)
    }

    /// The same, for as long as it `matters`: see [`Pool::run_with_retry_while`].
    pub(crate) fn run_while(
        &self,
        case: &TestCase,
        matters: impl Fn() -> bool,
        keep: impl FnOnce(Trial),
    ) -> Result<(), Error> {
        let attempt = || self.attempt(case);
        self.pool.run_with_retry_while(attempt, |trial| trial.needs_retry_alone, matters, keep)
    }

    /// Fails if these `trials` are all crashes, and the machine is to blame. That is never a verdict.
    pub(crate) fn check_toolchain<'t>(
        &self,
        trials: impl IntoIterator<Item = &'t Trial>,
    ) -> Result<(), Error> {
        // A program that has read some of its input has started.
        let has_not_started =
            |trial: &Trial| trial.verdict == Verdict::RuntimeError && trial.share_read == 0.0;
        if trials.into_iter().map(has_not_started).all_equal_value() != Ok(true) {
            return Ok(());
        }
        self.solution.check_toolchain(&Builder::new(self.pool, self.limits))
    }

    /// A run with no other work in parallel, so that its time is accurate.
    pub(crate) fn run_alone(&self, case: &TestCase) -> Result<Trial, Error> {
        let _alone = self.pool.alone();
        self.attempt(case)
    }
}
