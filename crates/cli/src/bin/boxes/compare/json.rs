//! The table as JSON. `docs/cli.md` lists the keys.

use boxes_core::{Seconds, Subtask};
use serde::Serialize;

use super::results::{Cell, Row, Table};

#[derive(Serialize)]
struct Comparison {
    agree: bool,
    checked: bool,
    #[serde(flatten)]
    results: Results,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Results {
    OneInput { solvers: Vec<Run> },
    OneOfSeveral { solvers: Vec<Run>, expected: Option<Seconds> },
    Subtasks { solvers: Vec<SolverJson> },
    Scan { inputs: Vec<InputJson> },
}

#[derive(Serialize)]
struct InputJson {
    n: usize,
    k: usize,
    solvers: Vec<Run>,
}

#[derive(Serialize)]
struct SolverJson {
    algo: &'static str,
    points: u32,
    subtasks: Vec<Run>,
}

/// A cell, under the name of its solver or the number of its subtask.
#[derive(Serialize)]
struct Run {
    #[serde(flatten)]
    key: Key,
    #[serde(flatten)]
    outcome: Outcome,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Key {
    Algo(String),
    Subtask(Option<u8>),
}

#[derive(Serialize)]
#[serde(untagged)]
enum Outcome {
    Ran {
        seconds: Seconds,
        elapsed: f64,
    },
    Skipped {
        skipped: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        verdict: Option<String>,
    },
}

pub(super) fn one_input(row: &Row) -> impl Serialize {
    let results = Results::OneInput { solvers: runs(row) };
    Comparison { agree: row.agrees(), checked: row.is_checked(), results }
}

/// `agree` also says whether the answers are the `expected` one.
pub(super) fn one_of_several(
    row: &Row,
    agree: bool,
    expected: Option<Seconds>,
) -> impl Serialize + use<> {
    let results = Results::OneOfSeveral { solvers: runs(row), expected };
    Comparison { agree, checked: row.is_checked(), results }
}

pub(super) fn subtasks(table: &Table) -> impl Serialize {
    let solvers = table.solvers().map(|(index, solver)| {
        let runs = table
            .column(index)
            .map(|(input, cell)| run(Key::Subtask(input.subtask().map(Subtask::number)), cell));
        SolverJson { algo: solver.name(), points: table.points(index), subtasks: runs.collect() }
    });
    let results = Results::Subtasks { solvers: solvers.collect() };
    Comparison { agree: table.agrees(), checked: table.is_checked(), results }
}

pub(super) fn scan(table: &Table) -> impl Serialize {
    let inputs = table.rows.iter().map(|row| {
        let header = row.input.header();
        InputJson { n: header.teams(), k: header.capacity(), solvers: runs(row) }
    });
    let results = Results::Scan { inputs: inputs.collect() };
    Comparison { agree: table.agrees(), checked: table.is_checked(), results }
}

fn runs(row: &Row) -> Vec<Run> {
    row.cells.iter().map(|(column, cell)| run(Key::Algo(column.name.clone()), cell)).collect()
}

fn run(key: Key, cell: &Cell) -> Run {
    let outcome = match cell {
        &Cell::Answered(seconds, time) => Outcome::Ran { seconds, elapsed: time.as_secs_f64() },
        _ => Outcome::Skipped {
            skipped: cell.reason(),
            verdict: cell.verdict().map(|it| it.to_string()),
        },
    };
    Run { key, outcome }
}
