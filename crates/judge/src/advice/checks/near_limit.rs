//! A run that passed with little to spare.

use boxes_core::Error;

use crate::{
    advice::{Evidence, Limit, Remark, Warning, WarningKind},
    run::verdict::Verdict,
};

/// The share of a limit above which another machine may well give another verdict.
const NEAR: f64 = 0.75;

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let (limits, passed) = (evidence.runner.limits, evidence.subtasks(|v| v == Verdict::Accepted));
    let mut uses = Vec::new();
    for limit in [Limit::Time, Limit::Memory] {
        let shares = evidence.results.iter().filter_map(|run| {
            let subtask = passed.iter().find(|subtask| subtask.fits(run.test.header))?;
            Some((limit.used(&run.trial) / limit.allowed(limits), subtask))
        });
        if let Some((share, subtask)) =
            shares.filter(|most| most.0 > NEAR).max_by(|a, b| a.0.total_cmp(&b.0))
        {
            uses.push(format!("{:.0}% of the {limit} limit in subtask {subtask}", 100.0 * share));
        }
    }
    if uses.is_empty() {
        return Ok(Vec::new());
    }
    let uses = boxes_core::listed(uses);
    let message =
        format!("{} uses {uses}. It may fail on another judge.", evidence.runner.solution.name());
    Ok(vec![Remark::Warning(Warning::new(WarningKind::NearLimit, message))])
}
