//! A solution that needs more stack than a system gives.

use std::cmp::Reverse;

use boxes_core::{Error, grouped};

use crate::{
    advice::{Evidence, Remark, Warning, WarningKind},
    run::{mode::Mode, runner::Runner, test_case::TestCase, trial::Trial, verdict::Verdict},
    suite::Origin,
};

/// What Linux and macOS give a program that asks for nothing.
const USUAL_STACK: u64 = 8 << 20;

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let runner = evidence.runner;
    if let Some(warning) =
        evidence.results.iter().find_map(|run| too_small_here(runner, &run.trial))
    {
        return Ok(vec![Remark::Warning(warning)]);
    }
    let earned = evidence.subtasks(|verdict| verdict == Verdict::Accepted);
    let passed =
        || evidence.results.iter().filter(|run| earned.iter().any(|s| s.fits(run.test.header)));
    // A recursion goes deepest with many teams and a small K. Any other use shows in the memory.
    let deepest =
        passed().max_by_key(|run| (run.test.header.teams(), Reverse(run.test.header.capacity())));
    let margin = deepest.map_or(0, |run| run.trial.memory_bytes + USUAL_STACK / 2);
    let hungriest = passed()
        .max_by_key(|run| run.trial.memory_bytes)
        .filter(|run| run.trial.memory_bytes > margin);

    for run in deepest.into_iter().chain(hungriest).filter(|_| !evidence.is_unsteady()) {
        if let Some(warning) =
            too_small_elsewhere(runner, &run.case(evidence.oracle)?, run.test.origin())?
        {
            return Ok(vec![Remark::Warning(warning)]);
        }
    }
    Ok(Vec::new())
}

/// A warning if this run crashed as a full stack does, on a system that limits the stack.
pub(crate) fn too_small_here(runner: Runner<'_>, trial: &Trial) -> Option<Warning> {
    let Runner { solution, limits, .. } = runner;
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
    runner: Runner<'_>,
    case: &TestCase,
    origin: Origin,
) -> Result<Option<Warning>, Error> {
    let Runner { solution, limits, .. } = runner;
    if limits.stack_bytes() <= USUAL_STACK {
        return Ok(None);
    }
    let trial = runner.with(limits, Mode::Stack(USUAL_STACK)).run(case)?;
    let message = format!(
        "{} crashes with the usual 8 MB stack. This costs no points here, but it may fail on another \
         judge. Large local arrays and deep recursion need much stack.",
        solution.name()
    );
    let warning = Warning::new(WarningKind::Stack, message);
    Ok((trial.verdict == Verdict::RuntimeError).then(|| warning.shown_by(&case.instance, origin)))
}
