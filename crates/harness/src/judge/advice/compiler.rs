//! The compiler's warnings.

use boxes_core::Error;

use super::{Evidence, Remark, Warning, WarningKind};
use crate::excerpt;

/// This many are spelled out, and the rest counted.
const MOST_SHOWN: usize = 3;

pub(super) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let [(first, line), rest @ ..] = &evidence.runner.solution.build().warnings[..] else {
        return Ok(Vec::new());
    };
    let mut message = format!(
        "{}:{line} makes the compiler warn: {}.",
        evidence.runner.solution.name(),
        excerpt::line(first)
    );
    for (text, line) in rest.iter().take(MOST_SHOWN - 1) {
        message += &format!(" Line {line}: {}.", excerpt::line(text));
    }
    if let more @ 1.. = rest.len().saturating_sub(MOST_SHOWN - 1) {
        message += &format!(" And {more} more.");
    }
    let line = evidence.runner.solution.line(*line);
    Ok(vec![Remark::Warning(Warning { line, ..Warning::new(WarningKind::Compiler, message) })])
}
