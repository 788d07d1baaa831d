//! One solution on one input, to a verdict.

use boxes_core::{Error, Header};
use boxes_languages::{Build, Edit, Host};
use boxes_process::{Limits, Supervisors};

use itertools::Itertools;

use super::{execute::Builder, pool::Pool, test_case::TestCase, trial::Trial, verdict::Verdict};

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

/// How a solution is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// As for its score, with a stack as large as the memory limit.
    Scored,
    /// The same, keeping all that it prints.
    Verbose,
    /// The same, at a terminal, where a program holds no line back in its buffer. Some programs then
    /// print other bytes, so no verdict may come from this.
    Terminal,
    /// With a stack of this many bytes.
    Stack(u64),
    /// The same, to end a recursion soon, even in a language that keeps its own stack.
    Shallow(u64),
    /// With a line `1` in front of the input.
    CountFirst,
    /// With many zeros in front of each position.
    LeadingZeros,
    /// In its build with the sanitisers.
    Sanitised,
    /// The same, going on after a finding, so that none hides the next.
    PastFindings,
    /// As if the edit with this index had been made.
    Edited(usize),
}

impl Mode {
    pub(crate) fn is_sanitised(self) -> bool {
        matches!(self, Self::Sanitised | Self::PastFindings)
    }

    pub(crate) fn stack_bytes(self, limits: Limits) -> u64 {
        if let Self::Stack(bytes) | Self::Shallow(bytes) = self {
            bytes
        } else {
            limits.memory_bytes
        }
    }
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
