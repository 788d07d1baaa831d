//! `boxes compare`: every solver on one input.

use std::time::Duration;

use boxes_cli::{
    console::{self, BAD, GOOD, Status},
    solvers,
};
use boxes_core::{Error, Instance, Seconds, Solver, counted, grouped};
use boxes_harness::timed_answer;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::{args::Source, output};

struct Row {
    solver: &'static dyn Solver,
    /// The answer and the time of one run, or why the solver was skipped.
    outcome: Result<(Seconds, Duration), String>,
}

pub(crate) fn run(args: &Source) -> Result<Status, Error> {
    let rows = measure(solvers(), &args.read()?);
    if args.json {
        output::write_json(None, &to_json(&rows))?;
    } else {
        console::print(format_args!("{}{}", to_table(&rows), verdict(&rows)))?;
    }
    Ok(Status::of(agree(&rows)))
}

fn measure(
    solvers: impl Iterator<Item = &'static dyn Solver>,
    instance: &Instance<'_>,
) -> Vec<Row> {
    let outcome = |solver: &dyn Solver| match solver.refusal(instance.header()) {
        Some(reason) => Err(reason),
        None => timed_answer(solver, instance).map_err(|error| error.to_string()),
    };
    solvers.map(|solver| Row { solver, outcome: outcome(solver) }).collect()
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
    let reasons = rows.iter().filter_map(|Row { solver, outcome }| {
        outcome.as_ref().err().map(|reason| format!("{}: {reason}\n", solver.name()))
    });
    format!("{}\n\n{}", console::table(&headings, rows.iter().map(cells)), reasons.format(""))
}

fn verdict(rows: &[Row]) -> String {
    let ran = finished(rows).count();
    match finished(rows).min_by_key(|&(.., time)| time) {
        Some((fastest, seconds, _)) if agree(rows) && ran > 1 => {
            let solvers = counted(ran, "solver");
            format!("{GOOD}{solvers} agree{GOOD:#} on {seconds}, and {fastest} is the fastest")
        }
        Some((only, seconds, _)) if ran == 1 => {
            format!("only {only} ran, so {seconds} is unchecked")
        }
        _ => format!("{BAD}the solvers disagree{BAD:#}: this is a fault in boxes"),
    }
}

fn to_json(rows: &[Row]) -> Value {
    let entry = |Row { solver, outcome }: &Row| match outcome {
        Ok((seconds, time)) => {
            json!({"algo": solver.name(), "seconds": seconds, "elapsed": time.as_secs_f64()})
        }
        Err(reason) => json!({"algo": solver.name(), "skipped": reason}),
    };
    json!({"agree": agree(rows), "solvers": rows.iter().map(entry).collect_vec()})
}

#[cfg(test)]
mod tests {
    use boxes_core::{Cpu, Header};

    use super::*;

    struct AlwaysNine;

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
    fn one_wrong_solver_is_a_disagreement() {
        let example = Instance::new(Header::new(3, 2, 8).unwrap(), &[1, 2, 5]).unwrap();
        let rows = measure(solvers().chain([&AlwaysNine as &dyn Solver]), &example);
        assert_eq!(to_json(&rows)["agree"], false);
        assert!(verdict(&rows).contains("disagree"));
    }
}
