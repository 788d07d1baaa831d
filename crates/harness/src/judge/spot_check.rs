//! One solution on one input that somebody else chose: the stress test's way in.

use boxes_core::{Error, ErrorKind, Header, Instance, Seconds};

use super::{
    Counterexample, Judge, Origin, Solution, Verdict, Warning,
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

impl Judge<'_> {
    /// Returns the failure, if there is one, shrunk among the `allowed` inputs. `warning` gets what
    /// there is to say about the solution's stack or memory.
    pub(crate) fn spot_check(
        &self,
        pool: &Pool,
        solution: &Solution,
        (instance, expected, origin): (Instance<'static>, Seconds, Origin),
        allowed: impl Fn(Header) -> bool,
        warning: &mut Option<Warning>,
    ) -> Result<Option<Counterexample>, Error> {
        let case = TestCase::new(instance, expected);
        let runner = Runner::new(solution, self.limits, pool);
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
        match simplify(Oracle { references: self.references, pool }, runner, found.clone(), allowed)
        {
            // After Ctrl-C, the failure is still worth reporting as it is.
            Err(error) if error.kind() == ErrorKind::Interrupted => Ok(Some(found)),
            simplified => Ok(Some(simplified?.found)),
        }
    }
}
