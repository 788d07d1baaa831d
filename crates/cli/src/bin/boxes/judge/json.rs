//! The judge's results as JSON. `docs/cli.md` lists the keys.

use boxes_core::{Instance, Seconds};
use boxes_harness::is_printable;
use boxes_judge::{self as judge, Cause, Limit, Origin, Scorecard};
use itertools::Itertools;
use serde::Serialize;

use super::{Row, why};

#[derive(Serialize)]
pub(super) struct Report<'a> {
    solutions: Vec<Solution<'a>>,
}

#[derive(Serialize)]
struct Solution<'a> {
    name: &'a str,
    score: Option<u32>,
    subtasks: Vec<Mark>,
    counterexample: Option<Counterexample<'a>>,
    compile_error: Option<&'a str>,
    error: Option<String>,
    warnings: Vec<Warning>,
    help: &'a [String],
    pattern: Option<Pattern>,
    overrun: Option<Overrun>,
    repair: Option<Repair<'a>>,
    why: Option<String>,
}

#[derive(Serialize)]
struct Repair<'a> {
    line: u32,
    before: &'a str,
    after: &'a str,
}

#[derive(Serialize)]
struct Mark {
    subtask: u8,
    verdict: String,
    points: u32,
    elapsed: f64,
    cpu_time: f64,
    memory_bytes: u64,
}

#[derive(Serialize)]
struct Counterexample<'a> {
    input: Option<String>,
    expected: Seconds,
    got: &'a str,
    verdict: String,
    crash: Option<&'a str>,
    stderr: &'a str,
    command: Option<String>,
    file: Option<String>,
}

#[derive(Serialize)]
struct Warning {
    kind: String,
    message: String,
    input: Option<String>,
    line: Option<u32>,
}

#[derive(Serialize)]
struct Pattern {
    tried: usize,
    failed: usize,
    too_high: usize,
    too_low: usize,
    always: Vec<&'static str>,
    crashed: usize,
    mistakes: Vec<&'static str>,
    right_when: Vec<&'static str>,
}

#[derive(Serialize)]
struct Overrun {
    limit: String,
    cause: Option<String>,
    grows_as: Option<String>,
    needs: Option<Needs>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Needs {
    Seconds(f64),
    Bytes(u64),
}

pub(super) fn of(rows: &[Row]) -> Report<'_> {
    Report { solutions: rows.iter().map(solution).collect() }
}

fn solution(row: &Row) -> Solution<'_> {
    let judged = row.judged.as_ref().ok();
    let card = judged.map(|judged| &judged.card);
    let error = row.judged.as_ref().err();
    Solution {
        name: &row.name,
        score: card.map(Scorecard::score),
        subtasks: card.iter().flat_map(|card| &card.marks).map(mark).collect(),
        counterexample: card
            .and_then(|card| Some(counterexample(&card.counterexample.as_ref()?.1))),
        compile_error: judged.and_then(|judged| Some(&*judged.compile_error.as_ref()?.words)),
        error: error.map(|error| [&error.to_string()].into_iter().chain(error.help()).join("; ")),
        warnings: card.iter().flat_map(|card| &card.warnings).map(warning).collect(),
        help: card.map_or(&[], |card| &card.help),
        pattern: card.and_then(|card| card.pattern.as_ref()).map(pattern),
        overrun: card.and_then(|card| card.overrun.as_ref()).map(overrun),
        repair: card.and_then(|card| card.repair.as_ref()).map(repair),
        why: card.map(why::in_brief).filter(|why| !why.is_empty()),
    }
}

fn mark(mark: &judge::Mark) -> Mark {
    Mark {
        subtask: mark.subtask.number(),
        verdict: mark.verdict.to_string(),
        points: mark.points(),
        elapsed: mark.elapsed.as_secs_f64(),
        cpu_time: mark.cpu_time.as_secs_f64(),
        memory_bytes: mark.memory_bytes,
    }
}

fn counterexample(found: &judge::Counterexample) -> Counterexample<'_> {
    let small = is_printable(&found.instance);
    let (command, file) = match &found.origin {
        Origin::Generated(recipe) if !small => (Some(recipe.to_string()), None),
        Origin::File(path) => (None, Some(path.display().to_string())),
        Origin::Generated(_) | Origin::Listed => (None, None),
    };
    Counterexample {
        input: small.then(|| found.instance.to_text()),
        expected: found.expected,
        got: &found.trial.output,
        verdict: found.trial.verdict.to_string(),
        crash: found.trial.crash.as_deref(),
        stderr: &found.trial.stderr,
        command,
        file,
    }
}

fn warning(warning: &judge::Warning) -> Warning {
    // A large input has no key of its own, so the message says how to get it.
    let source = warning.origin.as_ref().and_then(boxes_cli::explain::source);
    let source = source.map(|source| format!(" Input: {source}")).unwrap_or_default();
    Warning {
        kind: warning.kind.to_string(),
        message: format!("{}{source}", warning.message),
        input: warning.input.as_ref().map(Instance::to_text),
        line: warning.line.as_ref().map(|line| line.number),
    }
}

fn pattern(pattern: &judge::Pattern) -> Pattern {
    Pattern {
        tried: pattern.tried,
        failed: pattern.failed,
        too_high: pattern.too_high,
        too_low: pattern.too_low,
        always: pattern.always.iter().map(|shared| shared.name).collect(),
        crashed: pattern.crashed,
        mistakes: pattern.mistakes.iter().map(|mistake| mistake.name).collect(),
        right_when: pattern.right_when.iter().map(|(special, _)| special.name).collect(),
    }
}

fn repair(judge::Repair { line, before, after, .. }: &judge::Repair) -> Repair<'_> {
    Repair { line: *line, before, after }
}

fn overrun(&judge::Overrun { limit, cause, needs, .. }: &judge::Overrun) -> Overrun {
    let in_units = |needs: f64| {
        if limit == Limit::Time { Needs::Seconds(needs) } else { Needs::Bytes(needs as u64) }
    };
    Overrun {
        limit: limit.to_string(),
        cause: cause.map(|cause| cause.to_string()),
        grows_as: if let Some(Cause::Growth(growth)) = cause {
            Some(growth.to_string())
        } else {
            None
        },
        needs: needs.map(in_units),
    }
}
