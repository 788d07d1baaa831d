//! Shrinks an input on which a solution fails, within a budget.

use std::{cell::Cell, time::Duration};

use boxes_core::{Error, Header, Instance};
use boxes_harness::{is_printable, shrink_until};
use boxes_process::interrupt;

use crate::run::{
    test_case::{MEDIUM_TEAMS, Oracle, TestCase},
    trial::Trial,
};

/// Starting a process costs about as much as this many teams do.
const RUN_WORK: usize = 25_000;
/// The usual budget of one shrink, in tiny runs. It buys five at full size.
pub(crate) const USUAL_RUNS: usize = 2_000;
/// The most CPU time of one shrink. It ends the wait for a solution that is slow on every input.
const MAX_CPU_TIME: Duration = Duration::from_secs(60);
/// The most CPU time in slow runs. A method for ten teams may fail at once on 100, and then take seconds
/// on each smaller input.
const MAX_SLOW_TIME: Duration = Duration::from_secs(3);
/// A run on a small input is slow if it takes this many times as long as the quickest run, and at
/// least [`LEAST_SLOW_RUN`]. Load does not change the CPU time of a run nearly so much.
const SLOW_FACTOR: u32 = 10;
const LEAST_SLOW_RUN: Duration = Duration::from_millis(100);

/// The work of one run, in teams.
pub(crate) fn work(header: Header) -> usize {
    RUN_WORK + header.teams()
}

/// What one shrink may still spend. The usual limit is a count of runs, so that the result does not
/// depend on the machine. The limits on time only end a wait.
pub(crate) struct Budget {
    work: usize,
    cpu_time: Duration,
    slow_time: Duration,
    quickest: Duration,
}

impl Budget {
    /// The work of this many tiny `runs`. `quickest` is the CPU time of the quickest run so far.
    pub(crate) fn new(runs: usize, quickest: Duration) -> Self {
        Self { work: runs * RUN_WORK, cpu_time: MAX_CPU_TIME, slow_time: MAX_SLOW_TIME, quickest }
    }

    fn spend(&mut self, header: Header, time: Duration) {
        self.work = self.work.saturating_sub(work(header));
        self.cpu_time = self.cpu_time.saturating_sub(time);
        self.quickest = self.quickest.min(time);
        let is_slow = time > LEAST_SLOW_RUN.max(SLOW_FACTOR * self.quickest);
        if is_slow && header.teams() <= MEDIUM_TEAMS {
            self.slow_time = self.slow_time.saturating_sub(time);
        }
    }

    pub(crate) fn is_out_of_time(&self) -> bool {
        self.cpu_time.is_zero() || self.slow_time.is_zero()
    }
}

/// Looks for inputs simpler than `failing` that are `allowed`, and on which a `run` also `fails`.
/// Returns the simplest, if that can be printed.
pub(crate) fn shrink(
    oracle: Oracle<'_>,
    failing: &Instance<'static>,
    budget: &mut Budget,
    allowed: impl Fn(Header) -> bool,
    mut run: impl FnMut(&TestCase) -> Result<Trial, Error>,
    fails: impl Fn(&Trial) -> bool,
) -> Result<Option<(TestCase, Trial)>, Error> {
    let (mut simplest, mut error, is_spent) = (None, None, Cell::new(false));
    let mut still_fails = |input: &Instance<'_>| {
        let case = oracle.make(|| Instance::new(input.header(), input.positions().to_vec()))?;
        let trial = run(&case)?;
        budget.spend(input.header(), trial.cpu_time);
        is_spent.set(budget.work == 0 || budget.is_out_of_time());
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
    shrink_until(failing.clone(), || is_spent.get() || interrupt::interrupted(), try_input);
    interrupt::check()?;
    error.map_or(Ok(simplest.filter(|(case, _)| is_printable(&case.instance))), Err)
}
