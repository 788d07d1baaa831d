//! A run, with the input that it was on.

use std::time::Duration;

use boxes_core::{Error, Instance, Seconds, Subtask};

use crate::{
    run::{
        test_case::{Oracle, TestCase},
        trial::Trial,
    },
    suite::{Origin, Test},
};

/// An input on which a solution fails.
#[derive(Clone, Debug)]
pub struct Counterexample {
    /// The input: shrunk if that made it [printable](boxes_harness::is_printable), and otherwise the test
    /// itself.
    pub instance: Instance<'static>,
    /// The test that first showed the failure.
    pub origin: Origin,
    /// Whether `instance` is smaller than that test.
    pub is_shrunk: bool,
    /// The right answer.
    pub expected: Seconds,
    /// What the solution did.
    pub trial: Trial,
}

impl Counterexample {
    /// The failure on a test as it is.
    pub(crate) fn new(
        TestCase { instance, expected }: TestCase,
        origin: Origin,
        trial: Trial,
    ) -> Self {
        Self { instance, origin, is_shrunk: false, expected, trial }
    }

    pub(crate) fn shrink_to(&mut self, case: TestCase, trial: Trial) {
        *self = Self { is_shrunk: true, ..Self::new(case, self.origin.clone(), trial) };
    }

    pub(crate) fn case(&self) -> TestCase {
        TestCase::new(self.instance.clone(), self.expected)
    }
}

/// How a solution did on a test. It owns the test, so whatever costs a point can be shown.
pub(crate) struct TestResult {
    pub(crate) test: Test,
    pub(crate) expected: Seconds,
    pub(crate) trial: Trial,
}

impl TestResult {
    pub(crate) fn new(test: Test, case: &TestCase, trial: Trial) -> Self {
        Self { test, expected: case.expected, trial }
    }

    /// Makes its case again. The answer is known.
    pub(crate) fn case(&self, oracle: Oracle<'_>) -> Result<TestCase, Error> {
        Ok(TestCase::new(oracle.pool.share_for(|| self.test.instance())?, self.expected))
    }

    /// Makes the input again, to be shown.
    pub(crate) fn with_input(&self) -> Result<Counterexample, Error> {
        let case = TestCase::new(self.test.instance()?, self.expected);
        Ok(Counterexample::new(case, self.test.origin(), self.trial.clone()))
    }
}

/// The first of `results` that fails in this subtask.
pub(crate) fn first_failure<'a>(
    subtask: Subtask,
    results: impl IntoIterator<Item = &'a TestResult>,
) -> Option<&'a TestResult> {
    results
        .into_iter()
        .find(|result| result.trial.verdict.is_failure() && subtask.fits(result.test.header))
}

/// The CPU time that a solution takes whatever the input is: the least of any run that ended.
pub(crate) fn start_time(results: &[TestResult]) -> Option<Duration> {
    let ended = results.iter().filter(|result| !result.trial.verdict.breaks_a_limit());
    ended.map(|result| result.trial.cpu_time).min()
}
