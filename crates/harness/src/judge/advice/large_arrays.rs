//! Global arrays that are too large to link, to start or to fill.

use boxes_core::{Error, grouped};

use super::{Diagnosis, Evidence, Remark};
use crate::judge::{Trial, Verdict};

pub(super) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let (build, limit) = (evidence.runner.solution.build(), evidence.runner.limits.memory_bytes);
    // Arrays above the limit do no harm until they are touched, so they must be seen to.
    let is_due_to_size = |trial: &Trial| match trial.verdict {
        Verdict::MemoryLimit => true,
        _ => {
            trial.bad_access
                && trial.share_read == 0.0
                && evidence.results.iter().all(|run| run.trial.bad_access)
        }
    };
    let suffers = build.program.is_err()
        || evidence.counterexample().is_some_and(|found| is_due_to_size(&found.trial));
    if build.static_bytes <= limit || !suffers {
        return Ok(Vec::new());
    }
    let (bytes, limit) = (build.static_bytes, grouped(limit.div_ceil(1 << 20)));
    let help = format!(
        "its global arrays take {:.1} GB ({} bytes), where the memory limit is {limit} MB. The task needs only \
         a few arrays of N numbers",
        bytes as f64 / f64::from(1 << 30),
        grouped(bytes),
    );
    Ok(vec![Remark::Cause(Diagnosis::HugeArrays), Remark::Help(help)])
}
