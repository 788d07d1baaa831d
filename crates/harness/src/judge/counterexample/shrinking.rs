//! Shrinks an input on which a solution fails, within a budget.

use std::{cell::Cell, time::Duration};

use boxes_core::{Error, Header, Instance};
use boxes_process::interrupt;

use crate::{
    is_printable,
    judge::run::{
        test_case::{Oracle, TestCase},
        trial::Trial,
    },
    shrink::shrink_until,
};

/// Starting a process costs about as much as this many teams do.
const RUN_WORK: usize = 25_000;
/// The usual budget of one shrink, in tiny runs. It buys five at full size.
pub(crate) const USUAL_RUNS: usize = 2_000;
/// The most CPU time of one shrink. Only a solution that is slow on tiny inputs reaches it, and then
/// the result can depend on the machine.
const MAX_CPU_TIME: Duration = Duration::from_secs(60);

/// The work of one run, in teams.
pub(crate) fn work(header: Header) -> usize {
    RUN_WORK + header.teams()
}

/// Looks for inputs simpler than `failing` that are `allowed`, and on which a `run` also `fails`,
/// for the work of this many tiny `runs`. Runs are counted, not timed, so that the result does
/// not depend on the load; but see [`MAX_CPU_TIME`]. Returns the simplest, if that can be printed.
pub(crate) fn shrink(
    oracle: Oracle<'_>,
    failing: &Instance<'static>,
    runs: usize,
    allowed: impl Fn(Header) -> bool,
    mut run: impl FnMut(&TestCase) -> Result<Trial, Error>,
    fails: impl Fn(&Trial) -> bool,
) -> Result<Option<(TestCase, Trial)>, Error> {
    let (mut work_done, mut cpu_time, is_spent) = (0, Duration::ZERO, Cell::new(false));
    let (mut simplest, mut error) = (None, None);
    let mut still_fails = |input: &Instance<'_>| {
        let case = oracle.make(|| Instance::new(input.header(), input.positions().to_vec()))?;
        let trial = run(&case)?;
        (work_done, cpu_time) = (work_done + work(input.header()), cpu_time + trial.cpu_time);
        is_spent.set(work_done >= runs * RUN_WORK || cpu_time >= MAX_CPU_TIME);
        let is_failure = fails(&trial);
        if is_failure {
            simplest = Some((case, trial));
        }
        Ok(is_failure)
    };
    let try_input = |input: &Instance<'_>| {
        allowed(input.header())
            && still_fails(input).unwrap_or_else(|fault: Error| {
                error = Some(fault);
                is_spent.set(true);
                false
            })
    };
    shrink_until(failing.clone(), || is_spent.get(), try_input);
    interrupt::check()?;
    error.map_or(Ok(simplest.filter(|(case, _)| is_printable(&case.instance))), Err)
}
