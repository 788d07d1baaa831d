//! An input with its right answer, and where that answer comes from.

use boxes_core::{Error, Header, Instance, Seconds, Solver};
use boxes_harness::agreed_answer;
use boxes_process::interrupt;

use super::pool::Pool;

/// An input of up to this many teams is small: even a brute force solves it at once.
pub(crate) const SMALL_TEAMS: usize = 10;
/// An input of up to this many teams is cheap enough to run again and again.
pub(crate) const MEDIUM_TEAMS: usize = 1_000;

/// An input, and the right answer.
#[derive(Clone)]
pub struct TestCase {
    pub(crate) instance: Instance<'static>,
    /// The right answer.
    pub expected: Seconds,
}

impl TestCase {
    pub(crate) fn new(instance: Instance<'static>, expected: Seconds) -> Self {
        Self { instance, expected }
    }

    pub(crate) fn header(&self) -> Header {
        self.instance.header()
    }
}

/// Makes test cases, with the answer that the reference solvers agree on.
#[derive(Clone, Copy)]
pub(crate) struct Oracle<'a> {
    pub(crate) references: &'a [&'a dyn Solver],
    pub(crate) pool: &'a Pool,
}

impl Oracle<'_> {
    pub(crate) fn answer(&self, instance: Instance<'static>) -> Result<TestCase, Error> {
        self.make(|| Ok(instance))
    }

    /// Making a large input is heavy work too, so it takes its turn in the pool.
    pub(crate) fn make(
        &self,
        instance: impl FnOnce() -> Result<Instance<'static>, Error>,
    ) -> Result<TestCase, Error> {
        interrupt::check()?;
        let _turn = self.pool.share();
        let instance = instance()?;
        let expected = agreed_answer(self.references, &instance)?;
        Ok(TestCase::new(instance, expected))
    }
}
