//! Sets inputs and runs solutions on them: what scoring, shrinking and advice have in common.

use std::{
    cell::Cell,
    time::{Duration, Instant},
};

use boxes_core::{Error, Header, Instance, Solver};

use super::{
    Solution, Trial, Verdict,
    crew::Machine,
    run::{Paper, Rules},
};
use crate::{agreed_answer, interrupt, process::Limits, shrink::shrink_until};

/// Starting a process costs about as much as this many teams do.
const RUN_WORK: usize = 25_000;
/// The work of one shrink: 2,000 tiny runs, or five at full size. Work is counted, not timed, so
/// that the result does not depend on the machine.
const SHRINK_WORK: usize = 2_000 * RUN_WORK;
/// Only a solution that is slow on tiny inputs reaches this.
const SHRINK_TIME: Duration = Duration::from_secs(60);

/// The work of one run, in teams.
pub(super) fn work(header: Header) -> usize {
    RUN_WORK + header.teams()
}

pub(crate) struct Examiner<'a> {
    references: &'a [&'a dyn Solver],
    pub(super) rules: Rules,
    pub(super) machine: Machine,
}

impl<'a> Examiner<'a> {
    pub(crate) fn new(references: &'a [&'a dyn Solver], limits: Limits) -> Self {
        Self { references, rules: Rules::new(limits), machine: Machine::default() }
    }

    /// Makes an input, and has the reference solvers answer it.
    pub(super) fn set(
        &self,
        make: impl FnOnce() -> Result<Instance<'static>, Error>,
    ) -> Result<Paper, Error> {
        interrupt::check()?;
        let set = || {
            let instance = make()?;
            let expected = agreed_answer(self.references, &instance)?;
            Ok(Paper::new(instance, expected))
        };
        self.machine.share(set).0
    }

    pub(crate) fn attempt(&self, solution: &Solution, paper: &Paper) -> Result<Trial, Error> {
        let mut kept = None;
        self.attempt_if(solution, paper, || true, |trial| kept = Some(trial))?;
        Ok(kept.expect("a run that matters has a trial"))
    }

    /// Runs a solution, and has `keep` take the trial. Runs slow each other down, so a `TLE` in
    /// company is run again alone, unless by then it no longer `matters`.
    pub(super) fn attempt_if(
        &self,
        solution: &Solution,
        paper: &Paper,
        matters: impl Fn() -> bool,
        keep: impl FnOnce(Trial),
    ) -> Result<(), Error> {
        let (trial, crowded) = self.machine.share(|| solution.attempt(paper, self.rules));
        let trial = trial?;
        if trial.verdict != Verdict::TimeLimit || !crowded {
            keep(trial);
            return Ok(());
        }
        self.machine.alone(|| {
            if matters() { solution.attempt(paper, self.rules).map(keep) } else { Ok(()) }
        })
    }

    /// Looks for inputs simpler than `failing` that are `allowed`, and of which `fails` has
    /// something to tell. Returns the simplest, if it finds any.
    pub(super) fn shrink<T>(
        &self,
        failing: &Instance<'static>,
        allowed: impl Fn(Header) -> bool,
        mut fails: impl FnMut(&Paper) -> Result<Option<T>, Error>,
    ) -> Result<Option<(Paper, T)>, Error> {
        let (start, done, mut simplest) = (Instant::now(), Cell::new(0), Ok(None));
        let spent = || done.get() >= SHRINK_WORK || start.elapsed() >= SHRINK_TIME;
        shrink_until(failing.clone(), spent, |input| {
            if !allowed(input.header()) {
                return false;
            }
            done.set(done.get() + work(input.header()));
            let paper = self.set(|| Instance::new(input.header(), input.positions().to_vec()));
            let found = paper.and_then(|paper| Ok(fails(&paper)?.map(|told| (paper, told))));
            let is_failure = matches!(found, Ok(Some(_)));
            if found.is_err() {
                done.set(SHRINK_WORK);
            }
            if !matches!(found, Ok(None)) {
                simplest = found;
            }
            is_failure
        });
        interrupt::check().and(simplest)
    }
}
