//! Scores programs by subtask, finds a small input that shows each one's mistake, and says why.
//! `docs/judging.md` is the user's view.
//!
//! ```text
//! files ─ language ─ solution ─┐
//!                              ├─ score ─ simplify ─ advice
//! seed or folder ─ suite ──────┘
//! ```

pub(crate) mod advice;
mod crew;
pub(crate) mod examiner;
pub(crate) mod run;
mod score;
mod scorecard;
pub(crate) mod simplify;
mod solution;
mod suite;
mod trial;
mod verdict;

use std::{num::NonZeroUsize, path::PathBuf};

pub use advice::{Pattern, SourceLine, Trait, Warning, WarningKind};
use boxes_core::{Error, Header, Solver, Subtask};
use boxes_languages as language;
use examiner::Examiner;
pub use language::languages;
use rayon::prelude::*;
use score::{Failure, Scored};
pub use scorecard::{Counterexample, Mark, Scorecard};
use simplify::{Simplified, simplify};
pub use solution::{Solution, find_solutions};
pub use suite::{Origin, Suite};
pub use trial::Trial;
pub use verdict::Verdict;

use crate::{interrupt, process::Limits};

/// What the judge has to say while it works.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// It has come this far, from 0 to 1, and is now at this subtask.
    Testing(f64, Subtask),
    /// It is shrinking a failure of this solution.
    Shrinking(&'a str),
    /// It is looking for advice on this solution.
    Advising(&'a str),
    /// Something about the tests that the user should know.
    Warning(&'a str),
}

/// [`Progress`], on its way from another thread. Tests and solutions go by their index.
enum News {
    Testing(usize),
    Shrinking(usize),
    Advising(usize),
    Warning(String),
}

/// The rules of a judging.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Judge<'a> {
    /// The solvers that give the right answers. Two or more must accept each test, and agree.
    pub references: &'a [&'a dyn Solver],
    /// The limits of each run.
    pub limits: Limits,
    /// How many things are done at once. By default one a core, or as many as the free memory and
    /// scratch space allow.
    pub jobs: Option<NonZeroUsize>,
}

impl<'a> Judge<'a> {
    /// A judge with the contest's limits.
    pub fn new(references: &'a [&'a dyn Solver]) -> Self {
        Self { references, limits: Limits::default(), jobs: None }
    }

    /// [`Solution::from_file`] for each file, several at once. `building` hears each one's index.
    ///
    /// # Errors
    ///
    /// If no thread can be started, or on Ctrl-C.
    pub fn build(
        &self,
        files: &[PathBuf],
        building: impl FnMut(usize),
    ) -> Result<Vec<Result<Solution, Error>>, Error> {
        let built = crew::with_threads(self.jobs(), building, |tell| {
            let files = files.par_iter().with_max_len(1).enumerate();
            files
                .map(|(index, file)| {
                    tell(index);
                    Solution::under(self.limits, file)
                })
                .collect()
        });
        interrupt::check().and(built)
    }

    /// Scores each solution.
    ///
    /// # Errors
    ///
    /// If a test cannot be made, a solution cannot be started, or on Ctrl-C.
    pub fn score(
        &self,
        solutions: &[Solution],
        suite: &Suite,
        progress: impl FnMut(Progress<'_>),
    ) -> Result<Vec<Scorecard>, Error> {
        self.score_each(solutions, suite, progress)?.into_iter().collect()
    }

    /// Like [`score`](Self::score), but a solution that cannot be started does not stop the rest.
    ///
    /// # Errors
    ///
    /// If a test cannot be made, or on Ctrl-C.
    pub fn score_each(
        &self,
        solutions: &[Solution],
        suite: &Suite,
        mut progress: impl FnMut(Progress<'_>),
    ) -> Result<Vec<Result<Scorecard, Error>>, Error> {
        suite.warnings.iter().for_each(|warning| progress(Progress::Warning(warning)));
        let listen = |news: News| match news {
            News::Testing(test) => progress(suite.progress_at(test)),
            News::Shrinking(who) => progress(Progress::Shrinking(solutions[who].name())),
            News::Advising(who) => progress(Progress::Advising(solutions[who].name())),
            News::Warning(warning) => progress(Progress::Warning(&warning)),
        };
        let examiner = &Examiner::new(self.references, self.limits);
        let cards = crew::with_threads(self.jobs(), listen, |tell| {
            let scored = score::run(examiner, solutions, suite, tell)?;
            let finish = |(who, scored): (usize, Result<Scored<'_>, Error>)| {
                let (solution, mut scored) = (&solutions[who], scored?);
                if scored.simplest.is_some() {
                    tell(News::Shrinking(who));
                }
                let other_run = find_counterexample(examiner, solution, &mut scored)?;
                tell(News::Advising(who));
                advice::give(examiner, solution, suite, scored, other_run)
            };
            Ok(scored.into_par_iter().with_max_len(1).enumerate().map(finish).collect())
        });
        interrupt::check().and(cards)?
    }

    fn jobs(&self) -> NonZeroUsize {
        self.jobs.unwrap_or_else(|| crew::default_jobs(self.limits))
    }
}

/// Shrinks the simplest failure, and counts whatever fails on the way. Returns another run on the
/// counterexample if that went differently.
fn find_counterexample(
    examiner: &Examiner<'_>,
    solution: &Solution,
    scored: &mut Scored<'_>,
) -> Result<Option<Trial>, Error> {
    let Some(Failure { subtask, test, expected, trial }) = scored.simplest.take() else {
        return Ok(None);
    };
    let instance = examiner.machine.share(|| test.instance()).0?;
    let found = Counterexample { instance, origin: test.origin(), expected, trial };
    // A solution may rely on its subtask's limits. And K above N costs points only in a user's test.
    let is_above = |header: Header| header.capacity() > header.teams();
    let allowed =
        |header: Header| subtask.fits(header) && (is_above(test.header) || !is_above(header));
    let Simplified { found, other_run, met } = simplify(examiner, solution, found, allowed)?;
    for (header, trial) in met {
        scored.card.count(header, &found.origin, &trial);
    }
    scored.card.counterexample = Some((subtask, found));
    Ok(other_run)
}
