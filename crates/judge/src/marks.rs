//! Marks, made once from a solution's results.

use std::time::Duration;

use boxes_core::{Instance, Subtask};

use super::{
    counterexample::{
        ShownFailure, Simplified,
        results::{TestResult, first_failure},
    },
    run::{runner::Runnable, trial::Trial, verdict::Verdict},
    suite::{Origin, Suite},
};

/// How one solution did on one subtask.
#[derive(Clone, Debug)]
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
}

/// A failure beside the counterexample.
#[derive(Clone, Debug)]
pub struct Failure {
    /// The lowest subtask that it shows a failure of.
    pub subtask: Subtask,
    /// Whether it cost that subtask's points. With a user's tests, no other input does.
    pub is_scored: bool,
    /// What the solution did.
    pub trial: Trial,
    /// The input, unless `origin` gives that very one.
    pub input: Option<Instance<'static>>,
    /// The test, or the one that the input was shrunk from.
    pub origin: Origin,
}

impl Mark {
    /// `results` are in the order in which they count.
    pub(crate) fn of<'a>(
        solution: &dyn Runnable,
        suite: &Suite,
        subtask: Subtask,
        results: impl IntoIterator<Item = &'a TestResult>,
    ) -> Self {
        let (elapsed, cpu_time, memory_bytes) = Default::default();
        let verdict = verdict_before_any_run(solution, suite, subtask);
        let mut mark = Self { subtask, verdict, elapsed, cpu_time, memory_bytes };
        for TestResult { trial, .. } in
            results.into_iter().filter(|result| subtask.fits(result.test.header))
        {
            if mark.verdict != Verdict::Accepted {
                break;
            }
            mark.verdict = trial.verdict;
            mark.elapsed = mark.elapsed.max(trial.elapsed);
            mark.cpu_time = mark.cpu_time.max(trial.cpu_time);
            mark.memory_bytes = mark.memory_bytes.max(trial.memory_bytes);
        }
        mark
    }

    /// Whether the shrinker can still change this mark, by finding a failure that no test has.
    pub(crate) fn awaits_the_shrinker(&self, suite: &Suite) -> bool {
        self.verdict == Verdict::Accepted && suite.is_ours()
    }

    /// All of the subtask's points, or none.
    pub fn points(&self) -> u32 {
        if self.verdict == Verdict::Accepted { self.subtask.points() } else { 0 }
    }
}

/// A subtask that can be tried is `AC` until a test fails it.
pub(crate) fn verdict_before_any_run(
    solution: &dyn Runnable,
    suite: &Suite,
    subtask: Subtask,
) -> Verdict {
    let mut tests = suite.tests.iter().filter(|test| subtask.fits(test.header)).peekable();
    if solution.build().program.is_err() {
        Verdict::CompileError
    } else if tests.peek().is_some() && tests.all(|test| solution.accepts(test.header)) {
        Verdict::Accepted
    } else {
        Verdict::Skipped
    }
}

/// Marks each subtask. It also returns the failures to show beside the counterexample. A subtask needs
/// none if a failure that is already shown has the same verdict, on an input that fits the subtask.
pub(crate) fn mark(
    solution: &dyn Runnable,
    suite: &Suite,
    results: &[TestResult],
    shown: Option<&ShownFailure>,
) -> (Vec<Mark>, Vec<Failure>) {
    // With our own tests, the failures that the shrinker met cost points too.
    let is_ours = suite.is_ours();
    let met = shown.into_iter().flat_map(|shown| &shown.simplified.met);
    let scored = results.iter().chain(met.clone().filter(|_| is_ours));
    let mut standing = Vec::from_iter(shown.map(
        |ShownFailure { test, simplified: Simplified { found, .. }, .. }| {
            (found.trial.verdict, if is_ours { found.instance.header() } else { *test })
        },
    ));

    let (mut marks, mut failures) = (Vec::new(), Vec::new());
    for &subtask in &suite.subtasks {
        let mark = Mark::of(solution, suite, subtask, scored.clone());
        let is_scored = mark.verdict.is_failure();
        if mark.verdict != Verdict::Skipped
            && let Some(TestResult { test, trial, .. }) =
                first_failure(subtask, results.iter().chain(met.clone()))
            && !standing
                .iter()
                .any(|&(verdict, header)| verdict == trial.verdict && subtask.fits(header))
        {
            standing.push((trial.verdict, test.header));
            let (trial, input, origin) = (trial.clone(), test.listed().cloned(), test.origin());
            failures.push(Failure { subtask, is_scored, trial, input, origin });
        }
        marks.push(mark);
    }
    (marks, failures)
}
