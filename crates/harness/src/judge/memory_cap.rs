//! A system that gives a program less memory than the limit does. The judge cannot tell a run that
//! was refused memory from any other crash, so the verdict stands, with a warning.

use boxes_core::grouped;
use boxes_process::memory_cap_bytes;

use super::{Verdict, Warning, WarningKind, run::runner::Runner};

/// A warning if the system's cap may have caused one of these verdicts.
pub(super) fn warning(runner: Runner<'_>, verdicts: &[Verdict]) -> Option<Warning> {
    let Runner { solution, limits, .. } = runner;
    let cap = memory_cap_bytes().filter(|&cap| cap < limits.memory_bytes)?;
    let compiler = solution.build().program.as_ref().err().map(|error| error.words.to_lowercase());
    let may_have_cost = verdicts.contains(&Verdict::RuntimeError)
        || verdicts.contains(&Verdict::MemoryLimit)
        || compiler
            .is_some_and(|words| ["memory", "alloc"].iter().any(|word| words.contains(word)));
    let [cap, limit] = [cap, limits.memory_bytes].map(|bytes| grouped(bytes >> 20));
    let message = format!(
        "{} may have lost points because the system limits memory to {cap} MB, not {limit} MB. \
         `ulimit -H -v` and `ulimit -H -d` show that limit.",
        solution.name()
    );
    may_have_cost.then(|| Warning::new(WarningKind::MemoryCap, message))
}
