//! The judge's results as JSON. `docs/cli.md` lists the keys.

use boxes_core::{Error, Instance};
use boxes_harness::{
    is_printable,
    judge::{Counterexample, Mark, Origin, Pattern, Scorecard, Warning},
};
use itertools::Itertools;
use serde_json::{Value, json};

use super::Row;

pub(super) fn of(rows: &[Row]) -> Value {
    json!({"solutions": rows.iter().map(solution).collect_vec()})
}

fn solution(row: &Row) -> Value {
    let judged = row.judged.as_ref().ok();
    let card = judged.map(|judged| &judged.card);
    let found = card.and_then(|card| card.counterexample.as_ref());
    json!({
        "name": row.name,
        "score": card.map(Scorecard::score),
        "subtasks": card.iter().flat_map(|card| &card.marks).map(mark).collect_vec(),
        "counterexample": found.map(|(_, found)| counterexample(found)),
        "compile_error": judged.and_then(|judged| judged.compile_error.as_ref()),
        "error": row.judged.as_ref().err().map(error),
        "warnings": card.iter().flat_map(|card| &card.warnings).map(warning).collect_vec(),
        "help": card.iter().flat_map(|card| &card.help).collect_vec(),
        "pattern": card.and_then(|card| card.pattern.as_ref()).map(pattern),
    })
}

fn error(error: &Error) -> String {
    [&error.to_string()].into_iter().chain(error.help()).join("; ")
}

fn mark(mark: &Mark) -> Value {
    json!({
        "subtask": mark.subtask.number(),
        "verdict": mark.verdict.to_string(),
        "points": mark.points(),
        "elapsed": mark.elapsed.as_secs_f64(),
        "cpu_time": mark.cpu_time.as_secs_f64(),
        "memory_bytes": mark.memory_bytes,
    })
}

fn counterexample(found: &Counterexample) -> Value {
    let small = is_printable(&found.instance);
    let (command, file) = match &found.origin {
        Origin::Generated(recipe) if !small => (Some(recipe.to_string()), None),
        Origin::File(path) => (None, Some(path.to_string_lossy())),
        _ => (None, None),
    };
    json!({
        "input": small.then(|| found.instance.to_text()),
        "expected": found.expected,
        "got": found.trial.output,
        "verdict": found.trial.verdict.to_string(),
        "crash": found.trial.crash,
        "stderr": found.trial.stderr,
        "command": command,
        "file": file,
    })
}

fn warning(warning: &Warning) -> Value {
    // A large input has no key of its own, so the message says how to get it.
    let source = warning.origin.as_ref().and_then(boxes_cli::explain::source);
    let source = source.map(|source| format!(" Input: {source}")).unwrap_or_default();
    json!({
        "kind": warning.kind.to_string(),
        "message": format!("{}{source}", warning.message),
        "input": warning.input.as_ref().map(Instance::to_text),
        "line": warning.line.as_ref().map(|line| line.number),
    })
}

fn pattern(pattern: &Pattern) -> Value {
    json!({
        "tried": pattern.tried,
        "failed": pattern.failed,
        "too_high": pattern.too_high,
        "too_low": pattern.too_low,
        "always": pattern.always.iter().map(|shared| shared.name).collect_vec(),
    })
}
