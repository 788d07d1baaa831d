//! A broken limit on a small input, where the size of the input cannot be the cause.

use std::time::Duration;

use boxes_core::{Error, Header, Instance};
use boxes_harness::generate::{Request, Shape};
use boxes_process::Limits;

use super::{
    results::{Counterexample, TestResult, start_time},
    shrinking::{Budget, shrink},
};
use crate::run::{
    mode::Mode,
    runner::Runner,
    test_case::{MEDIUM_TEAMS, Oracle, TestCase},
    trial::Trial,
    verdict::Verdict,
};

/// No method is slow on this many teams, so any smaller input counts as a similar one.
const ALWAYS_QUICK_TEAMS: usize = 5;
/// A run that hangs costs as much as many that do not, so this shrink gets fewer than others.
const MAX_RUNS: usize = 300;

/// The short limits, for runs that may hang: four times the time that the solution takes to start, and
/// at least 25 ms.
pub(crate) fn short_limits(limits: Limits, results: &[TestResult]) -> Limits {
    let start = start_time(results).unwrap_or(Duration::from_millis(75));
    Limits::new(
        (4 * start).max(Duration::from_millis(25)).min(limits.time / 4),
        limits.memory_bytes,
    )
}

/// Whether the solution ends within `short` on an input like this one, and as large.
pub(crate) fn has_quick_neighbour(
    oracle: Oracle<'_>,
    runner: Runner<'_>,
    short: Limits,
    input: &Instance<'_>,
) -> Result<bool, Error> {
    let (n, k, l) =
        (input.header().teams(), input.header().useful_capacity(), input.header().sections());
    let roomy = l.max(4 * n as u32);
    let mut sizes = vec![(n, k, roomy), (n + 1, k + 1, roomy + 1), (n + 1, k, roomy + 1)];
    sizes.extend((n <= ALWAYS_QUICK_TEAMS).then_some((1, 1, roomy)));
    for (seed, (teams, capacity, sections)) in (0..).zip(sizes) {
        let (teams, capacity, sections) =
            (Some(teams), Some(capacity), Some(sections.min(i32::MAX as u32)));
        let recipe = Request { teams, capacity, sections, ..Request::new(Shape::FarSide, seed) }
            .resolve()?;
        let trial = runner.with(short, Mode::Scored).run(&oracle.make(|| recipe.build())?)?;
        if matches!(trial.verdict, Verdict::Accepted | Verdict::WrongAnswer) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Shrinks a hang under the `short` limits. Returns a smaller input only if
/// that breaks the full limit too.
pub(crate) fn shrink_hang(
    oracle: Oracle<'_>,
    runner: Runner<'_>,
    short: Limits,
    found: &Counterexample,
    allowed: impl Fn(Header) -> bool,
) -> Result<Option<(TestCase, Trial)>, Error> {
    let is_hang = matches!(found.trial.verdict, Verdict::TimeLimit | Verdict::MemoryLimit)
        && !found.trial.was_waiting;
    let header = found.instance.header();
    let can_shrink = (2..=MEDIUM_TEAMS).contains(&header.teams())
        || header.teams() == 1 && header.sections() > 1;
    if !is_hang || !can_shrink || !has_quick_neighbour(oracle, runner, short, &found.instance)? {
        return Ok(None);
    }
    let run = |case: &TestCase| runner.with(short, Mode::Scored).run(case);
    let hangs = |trial: &Trial| trial.verdict.breaks_a_limit();
    let budget = &mut Budget::new(MAX_RUNS, found.trial.cpu_time);
    let Some((case, _)) = shrink(oracle, &found.instance, budget, allowed, run, hangs)? else {
        return Ok(None);
    };
    let trial = runner.run_alone(&case)?;
    Ok((trial.verdict == found.trial.verdict).then_some((case, trial)))
}
