//! A solution that needs more stack than a system gives.

use std::cmp::Reverse;

use boxes_core::{Error, grouped};

use super::{Case, Remark, Warning, WarningKind};
use crate::{
    judge::{
        Origin, Solution, Trial, Verdict,
        examiner::Examiner,
        run::{Paper, Rules},
    },
    process::Limits,
};

/// What Linux and macOS give a program that asks for nothing.
const USUAL_STACK: u64 = 8 << 20;

pub(super) fn check(case: &Case<'_>) -> Result<Vec<Remark>, Error> {
    let (examiner, solution) = (case.examiner, case.solution);
    let limits = examiner.rules.limits;
    let mut crashes = case.runs.iter().map(|(_, trial)| trial);
    if let Some(warning) = crashes.find_map(|trial| too_small_here(solution, trial, limits)) {
        return Ok(vec![Remark::Warning(warning)]);
    }
    // The stack shows in the memory used, and recursion is deepest with many teams and a small K.
    let earned = case.subtasks(|verdict| verdict == Verdict::Accepted);
    let passed = || case.runs.iter().filter(|(test, _)| earned.iter().any(|s| s.fits(test.header)));
    let deepest =
        passed().max_by_key(|(test, _)| (test.header.teams(), Reverse(test.header.capacity())));
    let margin = deepest.map_or(0, |(_, trial)| trial.memory_bytes + USUAL_STACK / 2);
    let hungriest = passed()
        .max_by_key(|(_, trial)| trial.memory_bytes)
        .filter(|(_, trial)| trial.memory_bytes > margin);
    for (test, _) in deepest.into_iter().chain(hungriest).filter(|_| !case.is_unsteady()) {
        let paper = examiner.set(|| test.instance())?;
        if let Some(warning) = too_small_elsewhere(examiner, solution, &paper, test.origin())? {
            return Ok(vec![Remark::Warning(warning)]);
        }
    }
    Ok(Vec::new())
}

/// A warning if this run crashed as a full stack does, on a system that limits the stack.
pub(crate) fn too_small_here(
    solution: &Solution,
    trial: &Trial,
    limits: Limits,
) -> Option<Warning> {
    let [stack, memory] =
        [limits.stack_bytes(), limits.memory_bytes].map(|bytes| grouped(bytes.div_ceil(1 << 20)));
    let message = format!(
        "{} may have run out of stack: the system limits the stack to {stack} MB, not {memory} MB. \
         `ulimit -H -s` shows that limit.",
        solution.name()
    );
    (trial.bad_access && stack != memory).then(|| Warning::new(WarningKind::Stack, message))
}

/// A warning if a solution that passes on this input crashes on it with the usual stack.
pub(crate) fn too_small_elsewhere(
    examiner: &Examiner<'_>,
    solution: &Solution,
    paper: &Paper,
    origin: Origin,
) -> Result<Option<Warning>, Error> {
    if examiner.rules.limits.stack_bytes() <= USUAL_STACK {
        return Ok(None);
    }
    let usual = Rules { stack_bytes: USUAL_STACK, ..examiner.rules };
    let trial = examiner.machine.share(|| solution.attempt(paper, usual)).0?;
    let message = format!(
        "{} crashes with the usual 8 MB stack. It costs no points here, but may on another judge: \
         keep large arrays off the stack, and avoid deep recursion.",
        solution.name()
    );
    let warning = Warning::new(WarningKind::Stack, message);
    Ok((trial.verdict == Verdict::RuntimeError).then(|| warning.shown_by(&paper.instance, origin)))
}
