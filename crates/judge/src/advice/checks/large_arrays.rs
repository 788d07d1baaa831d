//! Global arrays that are too large to link, or to load.
//!
//! An array uses no memory until it is touched. So its size alone never explains an `MLE`.

use boxes_core::{Error, grouped};
use boxes_process::free_memory_bytes;

use crate::advice::{Diagnosis, Evidence, Remark};

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let (build, limit) = (evidence.runner.solution.build(), evidence.runner.limits.memory_bytes);
    let cannot_load = evidence.counterexample().is_some_and(|found| {
        found.trial.bad_access
            && found.trial.share_read == 0.0
            && free_memory_bytes().is_some_and(|free| build.static_bytes > free)
    });
    if build.static_bytes <= limit || build.program.is_ok() && !cannot_load {
        return Ok(Vec::new());
    }
    let (bytes, limit) = (build.static_bytes, grouped(limit.div_ceil(1 << 20)));
    let help = format!(
        "its global arrays take {:.1} GB ({} bytes), where the memory limit is {limit} MB. The task needs only \
         a few arrays of N numbers",
        bytes as f64 / f64::from(1 << 30),
        grouped(bytes),
    );
    Ok(vec![
        Remark::Cause(Diagnosis::new("huge arrays", "global arrays are too large")),
        Remark::Help(help),
    ])
}
