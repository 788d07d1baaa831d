//! Runs the pool of tests, and marks the subtasks.
//!
//! A test runs once for each solution, and counts in every subtask that it fits. Runs start in the
//! order of the tests, several at once, so one may turn out not to have been needed. The marks are
//! made afterwards, in that same order and without such runs. So they do not depend on the threads.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
};

use boxes_core::{Error, Seconds, Subtask};
use rayon::iter::{ParallelBridge, ParallelIterator};

use super::{
    Mark, News, Scorecard, Solution, Suite, Trial, Verdict, examiner::Examiner, run::Paper,
    suite::Test,
};
use crate::shrink::{PAPER_SECTIONS, PRINTABLE_TEAMS};

/// A solution's marks, and the runs that they rest on.
pub(super) struct Scored<'a> {
    pub(super) card: Scorecard,
    pub(super) runs: Vec<(&'a Test, Trial)>,
    /// The failure that is easiest to learn from.
    pub(super) simplest: Option<Failure<'a>>,
}

/// One solution's runs so far.
struct Record {
    blank: Scorecard,
    /// By the test's index, with the answer that was expected.
    trials: BTreeMap<usize, (Seconds, Trial)>,
    /// For each subtask that is being tried, the index of the first test known to fail it.
    first_failure: BTreeMap<Subtask, usize>,
    /// Why the solution cannot be run.
    error: Option<Error>,
}

/// A test, made by the first task that needs it and dropped with the last.
type Shared = Arc<OnceLock<Result<Paper, Error>>>;

/// The marks of each solution, or why it cannot be run. Fails if a test cannot be made.
pub(super) fn run<'a>(
    examiner: &Examiner<'_>,
    solutions: &[Solution],
    suite: &'a Suite,
    tell: &(dyn Fn(News) + Sync),
) -> Result<Vec<Result<Scored<'a>, Error>>, Error> {
    let records: Vec<Mutex<Record>> =
        solutions.iter().map(|s| Record::new(s, suite).into()).collect();
    tasks(suite.tests.len(), solutions.len()).par_bridge().try_for_each(
        |(index, shared, who)| {
            let test = &suite.tests[index];
            let paper =
                || shared.get_or_init(|| set(examiner, test, tell)).as_ref().map_err(Error::clone);
            let needs = |record: &Mutex<Record>| lock(record).needs(index, test);
            let Some(who) = who else {
                tell(News::Testing(index));
                return if records.iter().any(needs) { paper().map(drop) } else { Ok(()) };
            };
            let record = &records[who];
            if needs(record) {
                let paper = paper()?;
                let keep = |trial: Trial| lock(record).keep(index, test, paper.expected, trial);
                if let Err(error) =
                    examiner.attempt_if(&solutions[who], paper, || needs(record), keep)
                {
                    lock(record).error = Some(error);
                }
            }
            Ok(())
        },
    )?;
    let records = records
        .into_iter()
        .map(|record| record.into_inner().unwrap_or_else(PoisonError::into_inner));
    Ok(records.map(|record| record.mark(suite)).collect())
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

fn set(examiner: &Examiner<'_>, test: &Test, tell: &(dyn Fn(News) + Sync)) -> Result<Paper, Error> {
    let mut paper = examiner.set(|| test.instance())?;
    if let Some((path, given)) = test.given_answer().filter(|&(_, given)| given != paper.expected) {
        let (path, ours) = (path.display(), std::mem::replace(&mut paper.expected, given));
        tell(News::Warning(format!(
            "{path} is judged by its answer file, which says {given}, but the solvers say {ours}"
        )));
    }
    Ok(paper)
}

fn lock(record: &Mutex<Record>) -> MutexGuard<'_, Record> {
    record.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Record {
    /// A subtask is `AC` until a test fails it.
    fn new(solution: &Solution, suite: &Suite) -> Self {
        let mark = |&subtask: &Subtask| {
            let mut tests = suite.tests.iter().filter(|test| subtask.fits(test.header)).peekable();
            let verdict = if solution.compile_error().is_some() {
                Verdict::CompileError
            } else if tests.peek().is_some() && tests.all(|test| solution.accepts(test.header)) {
                Verdict::Accepted
            } else {
                Verdict::Skipped
            };
            Mark::new(subtask, verdict)
        };
        let blank = Scorecard::new(suite.subtasks.iter().map(mark).collect());
        let tried = blank.marks.iter().filter(|mark| mark.verdict == Verdict::Accepted);
        let first_failure = tried.map(|mark| (mark.subtask, usize::MAX)).collect();
        Self { blank, trials: BTreeMap::new(), first_failure, error: None }
    }

    /// Whether a test may still decide a subtask.
    fn needs(&self, index: usize, test: &Test) -> bool {
        let mut subtasks = self.first_failure.iter();
        self.error.is_none()
            && subtasks.any(|(subtask, &failure)| index < failure && subtask.fits(test.header))
    }

    fn keep(&mut self, index: usize, test: &Test, expected: Seconds, trial: Trial) {
        for (subtask, failure) in &mut self.first_failure {
            if trial.verdict.is_failure() && subtask.fits(test.header) {
                *failure = index.min(*failure);
            }
        }
        self.trials.insert(index, (expected, trial));
    }

    fn mark(self, suite: &Suite) -> Result<Scored<'_>, Error> {
        self.error.map_or(Ok(()), Err)?;
        let (mut card, mut runs, mut failures) = (self.blank, Vec::new(), Vec::new());
        for (index, (expected, trial)) in self.trials {
            let test = &suite.tests[index];
            let Some(subtask) = card.count(test.header, &test.origin(), &trial) else { continue };
            if trial.verdict.is_failure() {
                failures.push(Failure { subtask, test, expected, trial: trial.clone() });
            }
            runs.push((test, trial));
        }
        Ok(Scored { card, runs, simplest: failures.into_iter().min_by_key(Failure::difficulty) })
    }
}

/// A test that a solution failed, and the lowest subtask that this cost it.
pub(super) struct Failure<'a> {
    pub(super) subtask: Subtask,
    pub(super) test: &'a Test,
    pub(super) expected: Seconds,
    pub(super) trial: Trial,
}

impl Failure<'_> {
    /// Orders failures by how hard they are to learn from.
    fn difficulty(&self) -> impl Ord + use<> {
        let header = self.test.header;
        (
            !self.trial.verdict.is_shrinkable(),
            header.teams() > PRINTABLE_TEAMS,
            header.sections() > PAPER_SECTIONS,
            header.teams(),
        )
    }
}
