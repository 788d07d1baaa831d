//! Scores programs by subtask, finds a small input that shows each one's mistake, and says why.
//! `docs/judging.md` is the user's view.
//!
//! This crate is internal: its public items may change in any release.
//!
//! ```text
//! file ─ copy ─ solution ─┐                       ┌─ score and counterexample, sent at once
//!                         ├─ runs ─ shrink ─ marks
//! seed or folder ─ suite ─┘                       └─ advice
//! ```

mod admission;
mod advice;
mod counterexample;
#[cfg(test)]
mod fake;
pub mod folder;
mod judging;
mod marks;
mod memory_cap;
mod progress;
mod run;
mod schedule;
mod scorecard;
mod spot_check;
mod suite;
#[cfg(test)]
mod tests;

use std::{
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

pub use admission::admit;
pub use advice::{
    Cause, Diagnosis, Growth, Limit, Mistake, Overrun, Pattern, Repair, Trait, Warning, WarningKind,
};
use boxes_core::{Error, Solver};
use boxes_languages::Private;
pub use boxes_languages::{CompileError, Fault, Obstacle, is_solution, is_source, languages};
use boxes_process::{Limits, interrupt};
pub use counterexample::results::Counterexample;
use judging::Judging;
pub use marks::{Failure, Mark};
pub use progress::{Building, Progress};
use rayon::prelude::*;
use run::{
    execute::Builder,
    mode::Mode,
    pool::{self, Pool},
    runner::{Runnable, Runner},
    test_case::Oracle,
};
pub use run::{
    runner::SourceLine, solution::Solution, test_case::TestCase, trial::Trial, verdict::Verdict,
};
pub use scorecard::Scorecard;
pub use spot_check::SpotCheck;
pub use suite::{Origin, Suite};

pub use crate::folder::solutions::find_solutions;

/// The rules of a judging.
#[derive(Clone, Copy)]
pub struct Judge<'a> {
    /// The solvers that give the right answers. Two or more must accept each test, and agree.
    pub references: &'a [&'a dyn Solver],
    /// The limits of each run.
    pub limits: Limits,
    /// How many things are done at once. By default one a core, or as many as the free memory and
    /// scratch space allow.
    pub jobs: Option<NonZeroUsize>,
    /// The files and folders of the user's tests, which no solution may read.
    pub tests: &'a [PathBuf],
    /// The files and folders that are copied beside every solution.
    pub with: &'a [PathBuf],
}

impl<'a> Judge<'a> {
    /// A judge with the contest's limits.
    pub fn new(references: &'a [&'a dyn Solver]) -> Self {
        Self { references, limits: Limits::default(), jobs: None, tests: &[], with: &[] }
    }

    /// Compiles each file, in parallel.
    /// An executable is taken only if the user has `named` it, and not if it was found in a folder.
    ///
    /// # Errors
    ///
    /// If [`with`](Self::with) cannot be copied, if no thread can be started, or on Ctrl-C.
    pub fn build(
        &self,
        files: &[PathBuf],
        named: &[PathBuf],
        building: impl FnMut(Building),
    ) -> Result<Vec<Result<Solution, Error>>, Error> {
        let (pool, limits) = (&Pool::default(), self.limits);
        // A solution's folder, and that of the file to which a link leads.
        let places =
            files.iter().flat_map(|file| [Ok(Path::new(".").join(file)), file.canonicalize()]);
        let folders =
            places.flatten().filter(|file| file.is_file()).map(|file| file.with_file_name(""));
        let named_and_tests = [named, self.tests].concat();
        let with = folder::extras::named(self.with, &Private::new(named_and_tests.clone()))?;
        let private = Private::new(folders.chain(named_and_tests));
        // All are read before any is built, which in a class can take minutes.
        let snapshots: Vec<_> =
            files.iter().map(|file| Solution::snapshot(file, named, &with, &private)).collect();
        pool::with_threads(self.jobs(), building, |tell| {
            let each =
                snapshots.into_par_iter().with_max_len(1).enumerate().map(|(index, snapshot)| {
                    tell(Building::Begun(index));
                    let builder =
                        Builder { pool, limits, tell: &|note| tell(Building::Note(note)) };
                    Solution::from_snapshot(&files[index], snapshot?, builder)
                });
            Ok(each.collect())
        })
    }

    /// Scores each solution. One that cannot be started does not stop the rest.
    ///
    /// # Errors
    ///
    /// If a test cannot be made, or on Ctrl-C.
    pub fn score(
        &self,
        solutions: &[Solution],
        suite: &Suite,
        progress: impl FnMut(Progress),
    ) -> Result<Vec<Result<Scorecard, Error>>, Error> {
        let solutions: Vec<&dyn Runnable> =
            solutions.iter().map(|solution| solution as _).collect();
        self.score_runnables(&solutions, suite, progress)
    }

    fn score_runnables(
        &self,
        solutions: &[&dyn Runnable],
        suite: &Suite,
        mut progress: impl FnMut(Progress),
    ) -> Result<Vec<Result<Scorecard, Error>>, Error> {
        suite.warnings.iter().cloned().map(Progress::Warning).for_each(&mut progress);
        let pool = &Pool::default();
        let oracle = Oracle { references: self.references, pool };
        let mode = if suite.is_one_input() { Mode::Verbose } else { Mode::Scored };
        let runner = |&solution| Runner::new(solution, self.limits, pool).with(self.limits, mode);
        let runners: Vec<Runner<'_>> = solutions.iter().map(runner).collect();
        pool::with_threads(self.jobs(), progress, |tell| {
            let records = schedule::run_tests(oracle, &runners, suite, tell)?;
            let judging = |who: usize| Judging { who, oracle, runner: runners[who], suite, tell };
            // Every score is known before any advice is begun.
            let records = records.into_par_iter().with_max_len(1).enumerate();
            let scored: Vec<_> =
                records.map(|(who, record)| judging(who).score(record.into_results()?)).collect();
            interrupt::check()?;
            let scored = scored.into_par_iter().with_max_len(1).enumerate();
            Ok(scored.map(|(who, scored)| judging(who).advise(scored?)).collect())
        })
    }

    fn jobs(&self) -> NonZeroUsize {
        self.jobs.unwrap_or_else(|| pool::default_jobs(self.limits)).min(pool::most_jobs())
    }
}
