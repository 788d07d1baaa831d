//! One solution on one input that somebody else chose: the way in for the stress test and for `compare`.

use std::{cmp::min_by_key, time::Duration};

use boxes_core::{Error, ErrorKind, Header, Instance, Seconds};
use boxes_harness::generate::Recipe;

use super::{
    Counterexample, Judge, Origin, Solution, Trial, Verdict, Warning,
    advice::checks::stack,
    counterexample::simplify,
    memory_cap,
    run::{
        pool::Pool,
        runner::Runner,
        test_case::{Oracle, TestCase},
    },
};

/// From this many teams, a solution that passes is also tried with the usual stack.
const DEEP_TEAMS: usize = 1_000_000;
/// The time of a quick run varies, so it is the best of this many.
const TIMED_RUNS: usize = 5;
const QUICK_RUN: Duration = Duration::from_millis(50);

/// Tries solutions on one input at a time.
pub struct SpotCheck<'a> {
    judge: Judge<'a>,
    pool: Pool,
    /// What there is to say about a solution's stack or memory.
    pub warning: Option<Warning>,
}

impl<'a> SpotCheck<'a> {
    /// One with the rules of this judge.
    pub fn new(judge: Judge<'a>) -> Self {
        Self { judge, pool: Pool::default(), warning: None }
    }

    /// An input with its right answer.
    ///
    /// # Errors
    ///
    /// If it cannot be made, or on Ctrl-C.
    pub fn case(&self, recipe: Recipe) -> Result<TestCase, Error> {
        Oracle { references: self.judge.references, pool: &self.pool }.make(|| recipe.build())
    }

    /// A run that fails, or else the quickest of a few. A slow solution is run only once.
    ///
    /// # Errors
    ///
    /// If the solution cannot be run, or on Ctrl-C.
    pub fn quickest(&self, solution: &Solution, case: &TestCase) -> Result<Trial, Error> {
        let runner = Runner::new(solution, self.judge.limits, &self.pool);
        let mut best = runner.run(case)?;
        for _ in 1..TIMED_RUNS {
            if best.verdict == Verdict::Accepted && best.cpu_time < QUICK_RUN {
                let next = runner.run(case)?;
                best = min_by_key(best, next, |it| (it.verdict == Verdict::Accepted, it.cpu_time));
            }
        }
        runner.check_toolchain([&best]).map(|()| best)
    }

    /// Returns the failure, if there is one, shrunk among the `allowed` inputs.
    ///
    /// # Errors
    ///
    /// If the solution cannot be run, or on Ctrl-C.
    pub fn failure(
        &mut self,
        solution: &Solution,
        (instance, expected, origin): (Instance<'static>, Seconds, Origin),
        allowed: impl Fn(Header) -> bool,
    ) -> Result<Option<Counterexample>, Error> {
        let (Self { judge, pool, warning }, case) = (self, TestCase::new(instance, expected));
        let runner = Runner::new(solution, judge.limits, pool);
        let trial = runner.run(&case)?;
        if trial.verdict == Verdict::Accepted {
            if warning.is_none() && case.header().teams() >= DEEP_TEAMS {
                *warning = stack::too_small_elsewhere(runner, &case, origin)?;
            }
            return Ok(None);
        }
        runner.check_toolchain([&trial])?;
        *warning = memory_cap::warning(runner, [&trial].into_iter())
            .or(stack::too_small_here(runner, &trial))
            .or(warning.take());
        let found = Counterexample::new(case, origin, trial);
        match simplify(
            Oracle { references: judge.references, pool },
            runner,
            found.clone(),
            allowed,
        ) {
            // After Ctrl-C, the failure is still worth reporting as it is.
            Err(error) if error.kind() == ErrorKind::Interrupted => Ok(Some(found)),
            simplified => Ok(Some(simplified?.found)),
        }
    }
}
