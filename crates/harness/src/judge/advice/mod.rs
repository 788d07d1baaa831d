//! What a coach would say on looking at a scorecard, one module a check.
//!
//! Advice says only what was observed, never guesses, and never changes a verdict. A check that
//! cannot run leaves a note.

mod batch;
mod blame;
mod compiler;
mod diagnosis;
mod evidence;
mod form;
mod k_above_n;
mod large_arrays;
mod mistakes;
mod narrow;
mod near_limit;
mod one_answer;
mod overrun;
mod pattern;
mod repair;
mod samples;
mod sanitised;
pub(super) mod stack;
mod test_count;
#[cfg(test)]
mod tests;
mod traits;
mod undefined;
mod unsteady;
mod warning;

use std::sync::{Mutex, PoisonError};

use boxes_core::{Error, ErrorKind};
use boxes_languages::Build;
use diagnosis::Diagnosis;
pub(super) use evidence::Evidence;
pub use mistakes::Mistake;
pub use overrun::{Cause, Growth, Limit, Overrun};
pub use pattern::Pattern;
use rayon::prelude::*;
pub use repair::Repair;
pub use traits::Trait;
pub use warning::{Warning, WarningKind};

/// After either of these finds its cause, every run fails for that reason, and the rest would mislead.
const FIRST_CHECKS: [(Check, &str); 2] =
    [(large_arrays::check, "the cause"), (test_count::check, "the cause")];

/// Each check, and what it looks for. Their warnings are shown in this order.
const CHECKS: [(Check, &str); 10] = [
    (repair::check, "a one-line fix"),
    (unsteady::check, "results that change"),
    (form::check, "input and output problems"),
    (pattern::check, "a known mistake"),
    (overrun::check, "the cause of a broken limit"),
    (undefined::check, "bad indexes and overflows"),
    (compiler::check, "compiler warnings"),
    (stack::check, "stack overflows"),
    (k_above_n::check, "failures when K is above N"),
    (near_limit::check, "runs close to a limit"),
];

type Check = fn(&Evidence<'_>) -> Result<Vec<Remark>, Error>;

/// What all the checks have to say.
#[derive(Default)]
pub(super) struct Advice {
    pub(super) cause: Option<Diagnosis>,
    pub(super) pattern: Option<Pattern>,
    pub(super) repair: Option<Repair>,
    pub(super) overrun: Option<Overrun>,
    pub(super) warnings: Vec<Warning>,
    pub(super) help: Vec<String>,
    pub(super) notes: Vec<String>,
}

/// What a check has to say.
enum Remark {
    Warning(Warning),
    Help(String),
    Note(String),
    Pattern(Pattern),
    Repair(Repair),
    Overrun(Overrun),
    /// It has shown why the counterexample fails.
    Cause(Diagnosis),
}

/// Hears how far the checks have come, from 0 to 1, and the first that has not ended.
type Listener<'a> = dyn Fn(f64, &'static str) + Sync + 'a;

/// Runs every check.
pub(super) fn give(evidence: &Evidence<'_>, tell: &Listener<'_>) -> Result<Advice, Error> {
    let solution = evidence.runner.solution;
    let mut advice = Advice::from_build(solution.build());
    if !solution.is_built_in() {
        advice.hear(evidence, &FIRST_CHECKS, &|_, _| {
            tell(0.0, if evidence.shown.is_some() { "the cause" } else { "other problems" })
        })?;
        if advice.cause.is_none() && !evidence.results.is_empty() {
            advice.hear(evidence, &CHECKS, tell)?;
        }
    }
    tell(1.0, "other problems");
    Ok(advice)
}

impl Advice {
    /// What there is to say before any check.
    pub(super) fn from_build(build: &Build) -> Self {
        Self { help: build.help.clone(), notes: build.notes.clone(), ..Self::default() }
    }

    fn hear(
        &mut self,
        evidence: &Evidence<'_>,
        checks: &[(Check, &'static str)],
        tell: &Listener<'_>,
    ) -> Result<(), Error> {
        let open = Mutex::new(checks.iter().map(|&(_, subject)| subject).collect::<Vec<_>>());
        tell(0.0, checks[0].1);
        let run = |(check, subject): &(Check, &str)| {
            let remarks = check(evidence);
            let mut open = open.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(index) = open.iter().position(|other| other == subject) {
                open.remove(index);
            }
            if let Some(first) = open.first() {
                tell(1.0 - open.len() as f64 / checks.len() as f64, first);
            }
            match remarks {
                Err(error) if error.kind() != ErrorKind::Interrupted => {
                    Ok(vec![Remark::Note(format!("cannot look for {subject}: {error}"))])
                }
                remarks => remarks,
            }
        };
        let remarks: Result<Vec<Vec<Remark>>, Error> =
            checks.par_iter().with_max_len(1).map(run).collect();
        for remark in remarks?.into_iter().flatten() {
            match remark {
                Remark::Warning(warning) => self.warnings.push(warning),
                Remark::Help(help) => self.help.push(help),
                Remark::Note(note) => self.notes.push(note),
                Remark::Pattern(pattern) => self.pattern = Some(pattern),
                Remark::Repair(repair) => self.repair = Some(repair),
                Remark::Overrun(overrun) => self.overrun = Some(overrun),
                Remark::Cause(cause) => self.cause = self.cause.take().or(Some(cause)),
            }
        }
        Ok(())
    }
}
