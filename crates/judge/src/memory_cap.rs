//! A system that limits the memory that a program may reserve. The judge cannot tell a run that was
//! refused memory from any other crash, so the verdict stands, with a warning.

use boxes_core::grouped;
use boxes_languages::Fault;
use boxes_process::memory_cap_bytes;

use super::{Trial, Verdict, Warning, WarningKind, run::runner::Runner};

/// A warning if the system's cap may have made the build fail, or one of these runs.
pub(crate) fn warning<'a>(
    Runner { solution, limits, .. }: Runner<'_>,
    mut trials: impl Iterator<Item = &'a Trial>,
) -> Option<Warning> {
    let cap = memory_cap_bytes()?;
    let may_be_refused = |trial: &Trial| match trial.verdict {
        Verdict::RuntimeError => cap < limits.memory_bytes,
        // Java reserves several times the limit, so a higher cap can stop it too.
        Verdict::MemoryLimit => trial.memory_bytes <= limits.memory_bytes,
        _ => false,
    };
    let message = format!(
        "{} may have lost points because the system lets a program reserve only {} MB of memory. \
         `ulimit -H -v` and `ulimit -H -d` show that limit.",
        solution.name(),
        grouped(cap >> 20)
    );
    let may_have_cost = trials.any(may_be_refused)
        || solution.build().program.as_ref().is_err_and(|error| error.fault == Fault::OutOfMemory);
    may_have_cost.then(|| Warning::new(WarningKind::MemoryCap, message))
}
