//! Picks the failure to show, makes sure that it repeats, and shrinks it.

pub(crate) mod hang;
pub(crate) mod results;
pub(crate) mod shrinking;

use std::time::Duration;

use boxes_core::{Error, Header, Subtask};
use boxes_harness::is_printable;
use boxes_process::Limits;

use super::{
    run::{
        runner::Runner,
        test_case::{MEDIUM_TEAMS, Oracle, TestCase},
        trial::Trial,
        verdict::Verdict,
    },
    suite::{Scope, Suite, Test},
};
use results::{Counterexample, TestResult, first_failure};
use shrinking::{Budget, USUAL_RUNS, shrink};

/// How often a failure is run again. A fault that shows on every other run gets past eight of them
/// once in 256 times. A slow solution gets fewer: one time limit's worth.
const SMALL_REPEATS: usize = 8;
const LARGE_REPEATS: usize = 2;

/// A failure, as simple as it could be made.
pub(super) struct Simplified {
    pub(super) found: Counterexample,
    /// Another run on the same input, which went differently.
    pub(super) other_run: Option<Trial>,
    /// Every failure that was met on the way, on an input that can be printed.
    pub(super) met: Vec<TestResult>,
    /// Whether the shrinker gave up because its runs took too long.
    pub(super) gave_up: bool,
}

impl Simplified {
    fn unchanged(found: Counterexample) -> Self {
        Self { found, other_run: None, met: Vec::new(), gave_up: false }
    }
}

/// The failure that a report shows.
pub(super) struct ShownFailure {
    /// The lowest subtask that it cost.
    pub(super) subtask: Subtask,
    /// The first line of the test that it was shrunk from.
    pub(super) test: Header,
    pub(super) simplified: Simplified,
}

/// Shrinks the first failure of the lowest subtask that failed.
pub(super) fn find(
    oracle: Oracle<'_>,
    runner: Runner<'_>,
    suite: &Suite,
    results: &[TestResult],
) -> Result<Option<ShownFailure>, Error> {
    let short = hang::short_limits(runner.limits, results);
    let Some(failure) = lowest_failure(suite, results) else { return Ok(None) };
    let mut shown = shrink_failure(oracle, runner, suite, short, failure)?;
    // With our own tests, a failure that the shrinker meets can cost a lower subtask.
    while suite.is_ours()
        && let Some(lower) = lowest_failure(suite, &shown.simplified.met)
        && lower.0 < shown.subtask
    {
        let mut next = shrink_failure(oracle, runner, suite, short, lower)?;
        next.simplified.met.splice(..0, shown.simplified.met);
        shown = next;
    }
    Ok(Some(shown))
}

fn lowest_failure<'a>(
    suite: &Suite,
    results: &'a [TestResult],
) -> Option<(Subtask, &'a TestResult)> {
    let failures = suite
        .subtasks
        .iter()
        .filter_map(|&subtask| Some((subtask, first_failure(subtask, results)?)));
    failures.min_by_key(|&(subtask, _)| subtask)
}

fn shrink_failure(
    oracle: Oracle<'_>,
    runner: Runner<'_>,
    suite: &Suite,
    short: Limits,
    (subtask, failure): (Subtask, &TestResult),
) -> Result<ShownFailure, Error> {
    let test = &failure.test;
    let found = oracle.pool.share_for(|| failure.with_input())?;
    if suite.scope == Scope::ThisInputOnly {
        let simplified = Simplified::unchanged(found);
        return Ok(ShownFailure { subtask, test: test.header, simplified });
    }
    // A solution may rely on its subtask's limits. And K above N costs points only in a user's test.
    let is_above = |header: Header| header.capacity() > header.teams();
    let allowed =
        |header: Header| subtask.fits(header) && (is_above(test.header) || !is_above(header));
    let mut simplified = simplify(oracle, runner, found, allowed)?;
    let Simplified { found, met, .. } = &mut simplified;
    if let Some((case, trial)) = hang::shrink_hang(oracle, runner, short, found, allowed)? {
        let test = Test::holding(case.instance.clone(), found.origin.clone());
        met.push(TestResult::new(test, &case, trial.clone()));
        found.shrink_to(case, trial);
    }
    Ok(ShownFailure { subtask, test: test.header, simplified })
}

/// Shrinks a wrong answer or a crash, among the inputs that are `allowed`.
pub(super) fn simplify(
    oracle: Oracle<'_>,
    runner: Runner<'_>,
    found: Counterexample,
    allowed: impl Fn(Header) -> bool,
) -> Result<Simplified, Error> {
    let mut result = Simplified::unchanged(found);
    let Simplified { found, other_run, met, gave_up } = &mut result;
    if !found.trial.verdict.is_shrinkable() {
        return Ok(result);
    }
    *other_run = repeat(runner, &found.case(), &found.trial)?;
    // If it fails only now and then, any input would seem to be the cause.
    if other_run.as_ref().is_some_and(|other| other.verdict != found.trial.verdict) {
        return Ok(result);
    }
    let allowed = |header: Header| allowed(header) && runner.solution.accepts(header);
    let run = |case: &TestCase| {
        let trial = runner.run(case)?;
        if trial.verdict.is_failure() && is_printable(&case.instance) {
            let test = Test::holding(case.instance.clone(), found.origin.clone());
            met.push(TestResult::new(test, case, trial.clone()));
        }
        Ok(trial)
    };
    let fails = |trial: &Trial| trial.fails_like(&found.trial);
    let budget = &mut Budget::new(USUAL_RUNS, found.trial.cpu_time);
    if let Some((case, trial)) = shrink(oracle, &found.instance, budget, allowed, run, fails)? {
        let again = repeat(runner, &case, &trial)?;
        if again.as_ref().is_none_or(|again| again.verdict == trial.verdict) {
            found.shrink_to(case, trial);
            *other_run = again;
        }
    }
    *gave_up = budget.is_out_of_time();
    Ok(result)
}

/// A run that goes differently from `first`, if there is one: best of all, with another verdict.
fn repeat(runner: Runner<'_>, case: &TestCase, first: &Trial) -> Result<Option<Trial>, Error> {
    let (mut different, mut spent) = (None, Duration::ZERO);
    for _ in 0..if case.header().teams() <= MEDIUM_TEAMS { SMALL_REPEATS } else { LARGE_REPEATS } {
        let again = runner.run(case)?;
        spent += again.cpu_time;
        if again.verdict != first.verdict {
            return Ok(Some(again));
        } else if again.verdict == Verdict::WrongAnswer && again.output != first.output {
            different = Some(again);
        }
        if spent > runner.limits.time {
            break;
        }
    }
    Ok(different)
}
