//! A run that passed with little to spare.

use boxes_core::Error;

use super::{Evidence, Remark, Warning, WarningKind};
use crate::judge::Verdict;

/// The share of a limit above which another machine may well give another verdict.
const NEAR: f64 = 0.75;

pub(super) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let limits = evidence.runner.limits;
    let passed = evidence.marks.iter().rev().filter(|mark| mark.verdict == Verdict::Accepted);
    let shares = passed.flat_map(|mark| {
        let memory = mark.memory_bytes as f64 / limits.memory_bytes as f64;
        [
            (mark.cpu_time.div_duration_f64(limits.time), "time", mark.subtask),
            (memory, "memory", mark.subtask),
        ]
    });
    let near: Vec<_> = shares.filter(|&(share, ..)| share > NEAR).collect();
    let worst = ["time", "memory"].into_iter().filter_map(|limit| {
        let of_limit = near.iter().filter(|&&(_, name, _)| name == limit);
        let (share, _, subtask) = of_limit.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(format!("{:.0}% of the {limit} limit in subtask {subtask}", 100.0 * share))
    });
    let uses = boxes_core::listed(worst);
    let message =
        format!("{} uses {uses}. It may fail on another judge.", evidence.runner.solution.name());
    let warning = (!near.is_empty()).then(|| Warning::new(WarningKind::NearLimit, message));
    Ok(warning.map(Remark::Warning).into_iter().collect())
}
