//! The compiler's warnings.

use boxes_core::Error;
use boxes_languages::CompilerWarning;

use crate::advice::{Evidence, Remark, Warning, WarningKind};

/// This many are spelled out, and the rest counted.
const MAX_SHOWN: usize = 3;

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let solution = evidence.runner.solution;
    let [first, rest @ ..] = &solution.build().warnings[..] else { return Ok(Vec::new()) };
    let words = |warning: &CompilerWarning| {
        let remedy = warning.print_with.map(|format| format!(" Print with {format}."));
        format!("{}.{}", warning.text, remedy.unwrap_or_default())
    };
    let mut message =
        format!("{}:{} makes the compiler warn: {}", solution.name(), first.line, words(first));
    for warning in rest.iter().take(MAX_SHOWN - 1) {
        message += &format!(" Line {}: {}", warning.line, words(warning));
    }
    if let more @ 1.. = rest.len().saturating_sub(MAX_SHOWN - 1) {
        message += &format!(" And {more} more.");
    }
    let line = solution.line(first.line);
    Ok(vec![Remark::Warning(Warning { line, ..Warning::new(WarningKind::Compiler, message) })])
}
