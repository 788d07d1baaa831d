//! The same input gave different results.

use boxes_core::Error;

use crate::advice::{Evidence, Remark, Warning, WarningKind, words::result};

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let (Some(found), Some(other)) = (evidence.counterexample(), evidence.other_run()) else {
        return Ok(Vec::new());
    };
    let (name, first, second) =
        (evidence.runner.solution.name(), result(&found.trial), result(other));
    let message = format!(
        "{name} is not deterministic: on the same input it gave {first}, and then {second}."
    );
    let warning = Warning::new(WarningKind::Unsteady, message);
    Ok(vec![Remark::Warning(warning.shown_by(&found.instance, found.origin.clone()))])
}
