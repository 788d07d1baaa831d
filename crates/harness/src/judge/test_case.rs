//! An input with its right answer, and where that answer comes from.

use std::sync::{Arc, OnceLock};

use boxes_core::{Error, Header, Instance, Seconds, Solver};
use boxes_process::{interrupt, scratch::SharedFile};

use super::{pool::Pool, results::TestResult};
use crate::agreed_answer;

/// An input, and the right answer.
#[derive(Clone)]
pub(super) struct TestCase {
    pub(super) instance: Instance<'static>,
    pub(super) expected: Seconds,
    /// `None` if each run writes the input for itself.
    text: Option<SharedText>,
}

/// An input as text, for all solutions. The first run writes it, so a test that is made ahead takes
/// no room yet, and there are never more texts than jobs.
type SharedText = Arc<OnceLock<Option<SharedFile>>>;

impl TestCase {
    pub(super) fn new(instance: Instance<'static>, expected: Seconds) -> Self {
        Self { instance, expected, text: None }
    }

    pub(super) fn header(&self) -> Header {
        self.instance.header()
    }

    /// Lets all runs read one copy of the input.
    pub(super) fn share_text(&mut self) {
        self.text = Some(SharedText::default());
    }

    /// That copy, if it is shared and the system has such files.
    pub(super) fn shared_text(&self) -> Option<&SharedFile> {
        let write = || SharedFile::new(|file| self.instance.write_to(file));
        self.text.as_ref()?.get_or_init(write).as_ref()
    }
}

/// Makes test cases, with the answer that the reference solvers agree on.
#[derive(Clone, Copy)]
pub(super) struct Oracle<'a> {
    pub(super) references: &'a [&'a dyn Solver],
    pub(super) pool: &'a Pool,
}

impl Oracle<'_> {
    pub(super) fn answer(&self, instance: Instance<'static>) -> Result<TestCase, Error> {
        self.make(|| Ok(instance))
    }

    /// The case of an earlier run, whose answer is known.
    pub(super) fn again(&self, result: &TestResult) -> Result<TestCase, Error> {
        Ok(TestCase::new(self.pool.share_for(|| result.test.instance())?, result.expected))
    }

    /// Making a large input is heavy work too, so it takes its turn in the pool.
    pub(super) fn make(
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

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_shared_text_is_written_by_the_first_run_and_changed_by_none() {
        let instance = Instance::new(Header::new(3, 2, 8).unwrap(), vec![1, 2, 5]).unwrap();
        let mut case = TestCase::new(instance, 10);
        assert!(case.shared_text().is_none());

        case.share_text();
        assert!(case.text.as_ref().unwrap().get().is_none());

        let first = case.shared_text().unwrap().path();
        assert!(fs::write(first, "spoilt").is_err());
        assert_eq!(case.shared_text().unwrap().path(), first);
        assert_eq!(fs::read_to_string(first).unwrap(), "3 2 8\n1 2 5\n");
    }
}
