//! Explains a solution's results. The checks are in `checks`, and the other modules serve them all.
//!
//! Advice says only what was observed, never guesses, and never changes a verdict. A check that
//! cannot run leaves a note.

mod batch;
pub(super) mod checks;
mod evidence;
mod samples;
mod sanitised;
#[cfg(test)]
mod tests;
mod warning;
mod words;

use std::{
    collections::BTreeSet,
    sync::{Mutex, PoisonError},
};

use boxes_core::{Error, ErrorKind};
use checks::{
    compiler, form, k_above_n, large_arrays, near_limit, overrun, pattern, repair, stack,
    test_count, undefined, unsteady,
};
pub use checks::{
    overrun::{Cause, Growth, Limit, Overrun},
    pattern::{Pattern, mistakes::Mistake, traits::Trait},
    repair::Repair,
};
pub(super) use evidence::Evidence;
use rayon::prelude::*;
pub use warning::{Warning, WarningKind};

/// If one of these finds the cause, every run fails for that reason, and the other checks would mislead.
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

/// What a check has to say.
pub(super) enum Remark {
    Warning(Warning),
    Help(String),
    Note(String),
    Pattern(Pattern),
    Repair(Repair),
    Overrun(Overrun),
    /// It has shown why the counterexample fails.
    Cause(Diagnosis),
}

/// Why the counterexample fails, as an experiment has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    /// For JSON and CSV. A released name does not change.
    pub name: String,
    /// For a person, such as "index out of bounds, line 8".
    pub words: String,
}

impl Diagnosis {
    fn new(name: impl ToString, words: impl Into<String>) -> Self {
        Self { name: name.to_string(), words: words.into() }
    }
}

/// Is given the progress of the checks, from 0 to 1, and what the first unfinished check looks for.
type Listener<'a> = dyn Fn(f64, &'static str) + Sync + 'a;

/// Runs every check.
pub(super) fn give(evidence: &Evidence<'_>, tell: &Listener<'_>) -> Result<Vec<Remark>, Error> {
    let mut remarks = Vec::new();
    if !evidence.runner.solution.is_built_in() {
        tell(0.0, if evidence.shown.is_some() { "the cause" } else { "other problems" });
        remarks = run(evidence, &FIRST_CHECKS, &|_, _| {})?;
        let is_explained = remarks.iter().any(|remark| matches!(remark, Remark::Cause(_)));
        if !is_explained && !evidence.results.is_empty() {
            remarks.extend(run(evidence, &CHECKS, tell)?);
        }
    }
    tell(1.0, "other problems");
    Ok(remarks)
}

/// Runs these checks in parallel, and returns their remarks in the order of the checks.
fn run(
    evidence: &Evidence<'_>,
    checks: &[(Check, &'static str)],
    tell: &Listener<'_>,
) -> Result<Vec<Remark>, Error> {
    let unfinished = Mutex::new(BTreeSet::from_iter(0..checks.len()));
    let run_one = |(index, (check, subject)): (usize, &(Check, &str))| {
        let remarks = check(evidence);
        let mut unfinished = unfinished.lock().unwrap_or_else(PoisonError::into_inner);
        unfinished.remove(&index);
        if let Some(&first) = unfinished.first() {
            tell(1.0 - unfinished.len() as f64 / checks.len() as f64, checks[first].1);
        }
        match remarks {
            Err(error) if error.kind() != ErrorKind::Interrupted => {
                Ok(vec![Remark::Note(format!("cannot look for {subject}: {error}"))])
            }
            remarks => remarks,
        }
    };
    let remarks: Result<Vec<Vec<Remark>>, Error> =
        checks.par_iter().enumerate().with_max_len(1).map(run_one).collect();
    Ok(remarks?.into_iter().flatten().collect())
}
