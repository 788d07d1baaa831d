//! Which runs are needed, and in what order.
//!
//! A test runs once for each solution, and counts in every subtask that it fits. Runs start in the
//! order of the tests, several at once, so one may turn out not to have been needed. Such runs are
//! dropped at the end, so the results do not depend on the threads.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
};

use boxes_core::{Error, Subtask};
use rayon::iter::{ParallelBridge, ParallelIterator};

use super::{
    counterexample::results::TestResult,
    marks::{Mark, verdict_before_any_run},
    progress::Progress,
    run::{
        runner::{Runnable, Runner},
        test_case::{Oracle, TestCase},
        trial::Trial,
        verdict::Verdict,
    },
    suite::{Suite, Test},
};

/// One solution's runs so far.
pub(crate) struct Record {
    /// By the test's index.
    results: BTreeMap<usize, TestResult>,
    /// For each subtask that is being tried, the index of the first test known to fail it.
    first_failure: BTreeMap<Subtask, usize>,
    /// For each subtask that is not yet settled, the index of the next test to wait for.
    unsettled: BTreeMap<Subtask, usize>,
    /// Why the solution cannot be run.
    error: Option<Error>,
}

/// A test case, made by the first task that needs it and dropped with the last.
type Shared = Arc<OnceLock<Result<TestCase, Error>>>;

/// The record of each solution. Fails if a test cannot be made.
pub(crate) fn run_tests(
    oracle: Oracle<'_>,
    runners: &[Runner<'_>],
    suite: &Suite,
    tell: &(dyn Fn(Progress) + Sync),
) -> Result<Vec<Record>, Error> {
    let records: Vec<Mutex<Record>> =
        runners.iter().map(|runner| Record::new(runner, suite).into()).collect();
    let announce = |who: usize, record: &mut Record| {
        for mark in record.settle(runners[who].solution, suite) {
            tell(match mark.awaits_the_shrinker(suite) {
                true => Progress::Passed(who, mark.subtask),
                false => Progress::Settled(who, mark),
            });
        }
    };
    records.iter().enumerate().for_each(|(who, record)| announce(who, &mut lock(record)));

    tasks(suite.tests.len(), runners.len()).par_bridge().try_for_each(|(index, shared, who)| {
        let test = &suite.tests[index];
        let needs = |record: &Mutex<Record>| lock(record).needs(index, test);
        let case =
            || shared.get_or_init(|| make(oracle, test, tell)).as_ref().map_err(Error::clone);
        let Some(who) = who else {
            tell(suite.progress_at(index));
            return if records.iter().any(needs) { case().map(drop) } else { Ok(()) };
        };
        let record = &records[who];
        if needs(record) {
            tell(Progress::Judging(who));
            let case = case()?;
            let keep = |trial: Trial| {
                let record = &mut lock(record);
                record.keep(index, TestResult::new(test.clone(), case, trial));
                announce(who, record);
            };
            if let Err(error) = runners[who].run_while(case, || needs(record), keep) {
                lock(record).error = Some(error);
            }
        }
        Ok(())
    })?;
    let unlocked =
        |record: Mutex<Record>| record.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok(records.into_iter().map(unlocked).collect())
}

/// A test's index, and the solution to run on it. With no solution, the task only makes the test,
/// which happens while the test before it is still being run.
fn tasks(
    tests: usize,
    solutions: usize,
) -> impl Iterator<Item = (usize, Shared, Option<usize>)> + Send {
    let mut next = Shared::default();
    (0..tests).flat_map(move |index| {
        let shared = std::mem::take(&mut next);
        let make_next = (index + 1 < tests).then(|| (index + 1, Arc::clone(&next), None));
        make_next
            .into_iter()
            .chain((0..solutions).map(move |who| (index, Arc::clone(&shared), Some(who))))
    })
}

/// Makes a test. A user's answer file overrules the solvers.
fn make(
    oracle: Oracle<'_>,
    test: &Test,
    tell: &(dyn Fn(Progress) + Sync),
) -> Result<TestCase, Error> {
    let mut case = oracle.make(|| test.instance())?;
    if let Some((path, given)) = test.given_answer().filter(|&(_, given)| given != case.expected) {
        let (path, ours) = (path.display(), std::mem::replace(&mut case.expected, given));
        tell(Progress::Warning(format!(
            "{path} is judged by its answer file, which says {given}, but the solvers say {ours}"
        )));
    }
    Ok(case)
}

fn lock(record: &Mutex<Record>) -> MutexGuard<'_, Record> {
    record.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Record {
    fn new(runner: &Runner<'_>, suite: &Suite) -> Self {
        let is_tried = |subtask: &Subtask| {
            verdict_before_any_run(runner.solution, suite, *subtask) == Verdict::Accepted
        };
        let tried = suite.subtasks.iter().copied().filter(is_tried);
        let first_failure = tried.map(|subtask| (subtask, usize::MAX)).collect();
        let unsettled = suite.subtasks.iter().map(|&subtask| (subtask, 0)).collect();
        Self { results: BTreeMap::new(), first_failure, unsettled, error: None }
    }

    /// Whether a test fits a subtask that no earlier test is known to fail.
    fn needs(&self, index: usize, test: &Test) -> bool {
        let mut subtasks = self.first_failure.iter();
        self.error.is_none()
            && subtasks.any(|(subtask, &failure)| index <= failure && subtask.fits(test.header))
    }

    fn keep(&mut self, index: usize, result: TestResult) {
        for (subtask, failure) in &mut self.first_failure {
            if result.trial.verdict.is_failure() && subtask.fits(result.test.header) {
                *failure = index.min(*failure);
            }
        }
        self.results.insert(index, result);
    }

    /// The marks that no test can change any more, and that were not returned before.
    fn settle(&mut self, solution: &dyn Runnable, suite: &Suite) -> Vec<Mark> {
        let mut marks = Vec::new();
        self.unsettled.retain(|&subtask, next| {
            let end = self
                .first_failure
                .get(&subtask)
                .map_or(0, |&index| index.min(suite.tests.len() - 1) + 1);
            while *next < end
                && (self.results.contains_key(next) || !subtask.fits(suite.tests[*next].header))
            {
                *next += 1;
            }
            if *next >= end {
                marks.push(Mark::of(solution, suite, subtask, self.results.values()));
            }
            *next < end
        });
        marks
    }

    /// The runs that were needed, in the order of the tests; or why the solution cannot be run.
    pub(crate) fn into_results(mut self) -> Result<Vec<TestResult>, Error> {
        let results = std::mem::take(&mut self.results).into_iter();
        let needed = results.filter(|(index, result)| self.needs(*index, &result.test));
        let results = needed.map(|(_, result)| result).collect();
        self.error.map_or(Ok(results), Err)
    }
}
