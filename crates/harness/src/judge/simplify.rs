//! Makes sure that a failure repeats, and then makes its input small.

use boxes_core::{Error, Header};

use super::{Counterexample, Solution, Trial, Verdict, examiner::Examiner, run::Paper};
use crate::is_printable;

/// How often a failure is run again. A fault that shows on every other run gets past eight of them
/// once in 256 times.
const SMALL_REPEATS: usize = 8;
const LARGE_REPEATS: usize = 2;

/// A failure, as simple as it could be made.
pub(crate) struct Simplified {
    pub(crate) found: Counterexample,
    /// Another run on the same input, which went differently.
    pub(super) other_run: Option<Trial>,
    /// Every other failing input that was met on the way.
    pub(super) met: Vec<(Header, Trial)>,
}

/// Shrinks a wrong answer or a crash, among the inputs that are `allowed`.
pub(crate) fn simplify(
    examiner: &Examiner<'_>,
    solution: &Solution,
    found: Counterexample,
    allowed: impl Fn(Header) -> bool,
) -> Result<Simplified, Error> {
    let mut result = Simplified { found, other_run: None, met: Vec::new() };
    let Simplified { found, other_run, met } = &mut result;
    if !found.trial.verdict.is_shrinkable() {
        return Ok(result);
    }
    *other_run = repeat(
        examiner,
        solution,
        &Paper::new(found.instance.clone(), found.expected),
        &found.trial,
    )?;
    // If it fails only now and then, any input would seem to be the cause.
    if other_run.as_ref().is_some_and(|other| other.verdict != found.trial.verdict) {
        return Ok(result);
    }
    let allowed = |header: Header| allowed(header) && solution.accepts(header);
    let shrunk = examiner.shrink(&found.instance, allowed, |paper| {
        let trial = examiner.attempt(solution, paper)?;
        if trial.verdict.is_failure() {
            met.push((paper.instance.header(), trial.clone()));
        }
        Ok(trial.fails_like(&found.trial).then_some(trial))
    })?;
    let Some((paper, trial)) = shrunk.filter(|(paper, _)| is_printable(&paper.instance)) else {
        return Ok(result);
    };
    let again = repeat(examiner, solution, &paper, &trial)?;
    let is_steady = again.as_ref().is_none_or(|again| again.verdict == trial.verdict);
    if is_steady {
        (found.instance, found.expected, found.trial) = (paper.instance, paper.expected, trial);
        *other_run = again;
    }
    Ok(result)
}

/// A run that goes differently from `first`, if there is one: best of all, with another verdict.
fn repeat(
    examiner: &Examiner<'_>,
    solution: &Solution,
    paper: &Paper,
    first: &Trial,
) -> Result<Option<Trial>, Error> {
    let mut different = None;
    for _ in 0..if paper.instance.header().teams() <= 1_000 { SMALL_REPEATS } else { LARGE_REPEATS }
    {
        let again = examiner.attempt(solution, paper)?;
        if again.verdict != first.verdict {
            return Ok(Some(again));
        } else if again.verdict == Verdict::WrongAnswer && again.output != first.output {
            different = Some(again);
        }
    }
    Ok(different)
}
