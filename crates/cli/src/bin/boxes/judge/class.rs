//! The report on a class: a row for each solution, and a line for each failure or warning.

use boxes_cli::{
    console::{printable, wrap},
    explain,
};
use boxes_core::Subtask;
use boxes_harness::is_printable;
use boxes_judge::{Origin, Suite, Verdict, WarningKind};
use itertools::Itertools;

use super::{Judged, Row, report};
use crate::args::JudgeArgs;

pub(super) fn of(
    args: &JudgeArgs,
    rows: &[Row],
    suite: &Suite,
    subtasks: &[Subtask],
    remark: &str,
) -> String {
    let lines = rows.iter().flat_map(|row| {
        let findings = row.judged.iter().flat_map(findings);
        findings.map(|finding| wrap(&format!("{}: {finding}", printable(&row.name)), "  "))
    });
    let lines = lines.collect_vec().join("\n");
    let table = report::scores(rows, suite, subtasks, false);
    report::paragraphs([table, report::coverage(args, suite, subtasks), lines, remark.to_owned()])
}

fn findings(Judged { card, compile_error, .. }: &Judged) -> Vec<String> {
    let mut lines = Vec::new();
    lines.extend(compile_error.iter().map(|it| format!("{}, {}", Verdict::CompileError, it.cause)));
    if let Some((subtask, found)) = &card.counterexample {
        let input = is_printable(&found.instance).then(|| explain::one_line(&found.instance));
        lines.push(failure(found.trial.verdict, *subtask, input, found.is_shrunk, &found.origin));
    }
    for other in card.other_failures.iter().filter(|other| other.is_scored) {
        // A failure holds a user's input only if that was shrunk.
        let input = other.input.as_ref().map(explain::one_line);
        lines.push(failure(other.trial.verdict, other.subtask, input, true, &other.origin));
    }
    lines.extend(card.warnings.iter().map(|warning| {
        let line = warning.line.as_ref().map(|line| format!(" at line {}", line.number));
        let input = warning.input.as_ref().map(|input| format!(" on {}", explain::one_line(input)));
        let what = match warning.kind {
            WarningKind::KAboveN => "fails when K is above N",
            WarningKind::NearLimit => "close to a limit",
            WarningKind::Unsteady => "its result changes between runs",
            WarningKind::Stack => "may need a large stack",
            WarningKind::Compiler => "the compiler warns",
            WarningKind::MemoryCap => "may have failed because of the system's ulimit on memory",
            WarningKind::UndefinedBehaviour => "undefined behaviour",
        };
        format!("warning, {what}{}{}", line.unwrap_or_default(), input.unwrap_or_default())
    }));
    lines
}

fn failure(
    verdict: Verdict,
    subtask: Subtask,
    input: Option<String>,
    is_shrunk: bool,
    origin: &Origin,
) -> String {
    let place = match (input, origin) {
        (Some(input), Origin::File(path)) => {
            let shrunk = if is_shrunk { "shrunk " } else { "" };
            format!(" on {input}, {shrunk}from {}", printable(path.display()))
        }
        (Some(input), _) => format!(" on {input}"),
        (None, Origin::File(path)) => format!(" on {}", printable(path.display())),
        (None, Origin::Generated(recipe)) => {
            format!(" on N = {}", boxes_core::grouped(recipe.header().teams()))
        }
        (None, Origin::Listed) => String::new(),
    };
    format!("{verdict} in subtask {subtask}{place}")
}
