//! `boxes compare`: the solvers on each input, or on each subtask.

mod subtasks;

use std::time::Duration;

use boxes_cli::{
    console::{self, BAD, GOOD, Status},
    solvers,
};
use boxes_core::{Error, ErrorKind, Instance, Seconds, Solver, counted, grouped};
use boxes_harness::timed_answer;
use itertools::Itertools;
use serde::Serialize;

use crate::{
    args::{CompareArgs, Reading},
    batch::{Batch, Inputs, Line},
    output,
    values::Subtasks,
};

/// A solver is called the fastest only if the next one takes this many times as long. Between runs on
/// a busy machine, a time can change by a factor of two.
const CLEAR_LEAD: u32 = 3;

struct Row {
    solver: &'static dyn Solver,
    /// The answer and the time of one run, or why the solver was skipped.
    outcome: Result<(Seconds, Duration), String>,
}

#[derive(Serialize)]
struct Comparison {
    agree: bool,
    solvers: Vec<SolverJson>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum SolverJson {
    Ran { algo: &'static str, seconds: Seconds, elapsed: f64 },
    Skipped { algo: &'static str, skipped: String },
}

/// Among several files, each is also held to its answer file.
#[derive(Serialize)]
struct FileComparison {
    #[serde(flatten)]
    comparison: Comparison,
    expected: Option<Seconds>,
}

pub(crate) fn run(args: &CompareArgs) -> Result<Status, Error> {
    let is_named =
        |solver: &&dyn Solver| args.algo.iter().any(|named| named.name() == solver.name());
    let solvers = solvers().filter(|solver| args.algo.is_empty() || is_named(solver)).collect_vec();
    if !args.subtask.is_empty() {
        if !args.inputs.is_empty() {
            return Err(Error::new(
                ErrorKind::Usage,
                "--subtask makes its own inputs, so it takes no file",
            )
            .with_help("to compare on your input, leave out --subtask")
            .with_help("to compare on the subtasks, leave out the input"));
        }
        return subtasks::run(&solvers, &Subtasks::union(&args.subtask), args.reading.json);
    }
    let input = match Inputs::gather(&args.inputs)? {
        Inputs::One(input) => input,
        Inputs::Several(batch) => return compare_each(&solvers, &batch, &args.reading),
    };
    let rows = measure(&solvers, &args.reading.read(input)?)?;
    if args.reading.json {
        output::write_json(None, &to_json(&rows))?;
    } else {
        console::print(format_args!("{}{}", to_table(&rows), verdict(&rows)))?;
    }
    Ok(Status::of(agree(&rows)))
}

/// A line for each file, held to its answer file if it has one, and then a row for each solver.
fn compare_each(
    solvers: &[&'static dyn Solver],
    batch: &Batch,
    reading: &Reading,
) -> Result<Status, Error> {
    let mut all: Vec<Row> = Vec::new();
    let status = batch.run(reading.json, console::print, |entry| {
        let (instance, given) = (reading.read(Some(&entry.path))?, entry.test().read_answer()?);
        let rows = measure(solvers, &instance)?;
        let ours = finished(&rows).map(|(_, seconds, _)| seconds).next();
        let differs = given.zip(ours).filter(|(given, ours)| given != ours);
        let text = match differs {
            Some((given, ours)) if agree(&rows) => {
                format!("{BAD}the answer file says {given}{BAD:#}, but the solvers say {ours}")
            }
            _ => agreement(&rows),
        };
        let passed = agree(&rows) && differs.is_none();
        let comparison = Comparison { agree: passed, ..to_json(&rows) };
        let json = FileComparison { comparison, expected: given };
        all.extend(rows);
        Ok(Line { text, json, status: Status::of(passed) })
    })?;
    if !reading.json {
        let totals = solvers.iter().map(|solver| {
            let own = finished(&all).filter(|&(name, ..)| name == solver.name());
            let times = own.map(|(.., time)| time).collect_vec();
            vec![
                solver.name().to_owned(),
                grouped(times.len()),
                console::elapsed(times.iter().sum()),
            ]
        });
        let table = console::table(&["solver", ">files accepted", ">total time"], totals);
        console::print(format_args!("\n{table}"))?;
    }
    Ok(status)
}

/// Fails if no solver gives an answer.
fn measure(solvers: &[&'static dyn Solver], instance: &Instance<'_>) -> Result<Vec<Row>, Error> {
    let outcome = |solver: &dyn Solver| match solver.refusal(instance.header()) {
        Some(reason) => Err(reason),
        None => timed_answer(solver, instance).map_err(|error| error.to_string()),
    };
    let rows = solvers.iter().map(|&solver| Row { solver, outcome: outcome(solver) }).collect_vec();
    if finished(&rows).next().is_none() {
        let error = Error::new(ErrorKind::Refused, "none of these solvers can solve this input");
        return Err(reasons(&rows).fold(error, Error::with_help));
    }
    Ok(rows)
}

/// Why each solver was skipped.
fn reasons(rows: &[Row]) -> impl Iterator<Item = String> {
    rows.iter()
        .filter_map(|row| Some(format!("{}: {}", row.solver.name(), row.outcome.as_ref().err()?)))
}

/// The solvers that ran: name, answer and time.
fn finished(rows: &[Row]) -> impl Iterator<Item = (&str, Seconds, Duration)> {
    rows.iter().filter_map(|row| {
        row.outcome.as_ref().ok().map(|&(seconds, time)| (row.solver.name(), seconds, time))
    })
}

fn agree(rows: &[Row]) -> bool {
    finished(rows).map(|(_, seconds, _)| seconds).all_equal()
}

/// The table, and under it the reason for each solver that was skipped.
fn to_table(rows: &[Row]) -> String {
    let fastest = finished(rows).map(|(.., time)| time).min().unwrap_or_default();
    let cells = |Row { solver, outcome }: &Row| {
        let mut cells = vec![solver.name().to_owned(), solver.complexity().to_owned()];
        match outcome {
            Ok((seconds, time)) => {
                let relative = match time.div_duration_f64(fastest) {
                    ratio if ratio < 100.0 => format!("{ratio:.1}×"),
                    ratio => format!("{}×", grouped(ratio.round() as u64)),
                };
                cells.extend([seconds.to_string(), console::elapsed(*time), relative]);
            }
            Err(_) => cells.push("skipped".to_owned()),
        }
        cells
    };
    let headings = ["solver", "complexity", ">answer", ">time", ">relative"];
    let reasons = reasons(rows).map(|reason| reason + "\n").join("");
    format!("{}\n\n{reasons}", console::table(&headings, rows.iter().map(cells)))
}

fn verdict(rows: &[Row]) -> String {
    let by_time = finished(rows).sorted_by_key(|&(.., time)| time).collect_vec();
    match by_time[..] {
        [(fastest, _, time), (.., next), ..] if agree(rows) && next >= CLEAR_LEAD * time => {
            format!("{}, and {fastest} is the fastest", agreement(rows))
        }
        _ => agreement(rows),
    }
}

fn agreement(rows: &[Row]) -> String {
    let ran = finished(rows).count();
    match finished(rows).next() {
        Some((_, seconds, _)) if agree(rows) && ran > 1 => {
            format!("{GOOD}{} agree{GOOD:#} on {seconds}", counted(ran, "solver"))
        }
        Some((only, seconds, _)) if ran == 1 => {
            format!("only {only} ran, so {seconds} is unchecked")
        }
        _ => format!("{BAD}the solvers disagree{BAD:#}: this is a bug in boxes"),
    }
}

fn to_json(rows: &[Row]) -> Comparison {
    let entry = |Row { solver, outcome }: &Row| match outcome {
        Ok((seconds, time)) => {
            SolverJson::Ran { algo: solver.name(), seconds: *seconds, elapsed: time.as_secs_f64() }
        }
        Err(reason) => SolverJson::Skipped { algo: solver.name(), skipped: reason.clone() },
    };
    Comparison { agree: agree(rows), solvers: rows.iter().map(entry).collect() }
}

#[cfg(test)]
mod tests {
    use boxes_core::{Cpu, Header};

    use super::*;

    pub(super) struct AlwaysNine;

    impl Solver for AlwaysNine {
        fn name(&self) -> &'static str {
            "nine"
        }

        fn complexity(&self) -> &'static str {
            "O(1)"
        }

        fn solve(&self, _: &Instance<'_>, _: Cpu) -> Result<Seconds, Error> {
            Ok(9)
        }
    }

    #[test]
    fn a_solver_is_the_fastest_only_with_a_clear_lead() {
        let verdict = |nanoseconds: [u64; 2]| {
            let row =
                |(solver, time)| Row { solver, outcome: Ok((10, Duration::from_nanos(time))) };
            verdict(&solvers().zip(nanoseconds).map(row).collect_vec())
        };
        assert!(verdict([139, 250]).ends_with(" on 10"));
        assert!(verdict([900, 139]).ends_with(" on 10, and one-trip is the fastest"));
    }

    #[test]
    fn one_wrong_solver_is_a_disagreement() {
        let example = Instance::new(Header::new(3, 2, 8).unwrap(), &[1, 2, 5]).unwrap();
        let rows = measure(&solvers().chain([&AlwaysNine as &dyn Solver]).collect_vec(), &example)
            .unwrap();
        assert!(!to_json(&rows).agree);
        assert!(verdict(&rows).contains("disagree"));
    }
}
