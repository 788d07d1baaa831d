//! `boxes [INPUT]`: the sample grader.

use std::time::Instant;

use boxes_cli::{
    DEFAULT_SOLVER,
    console::{self, Status},
    explain::subtask_list,
    solver_for, solvers,
};
use boxes_core::{Error, Header, Solver, Subtask, listed};
use serde_json::json;

use crate::{
    args::{SolveArgs, SubtaskChoice},
    output, typo,
};

pub(crate) fn run(args: &SolveArgs) -> Result<Status, Error> {
    let (input, target) = (args.source.input.as_deref(), args.output.as_deref());
    input.map_or(Ok(()), typo::check)?;
    output::spare_input(input, target)?;

    let start = Instant::now();
    let reader = args.source.start()?;
    let (header, cpu) = (reader.header(), reader.cpu());
    let (solver, reason) = choose(args, header)?;
    let seconds = if args.source.sort {
        solver.solve(&reader.collect_sorted()?, cpu)?
    } else {
        solver.solve_stream(reader)?
    };
    if args.verbose {
        console::note(format_args!("solver: {}, {}, {reason}", solver.name(), solver.complexity()));
        console::note(format_args!("CPU path: {cpu}"));
        console::note(format_args!(
            "time: {}, reading included",
            console::elapsed(start.elapsed())
        ));
    }

    if args.source.json {
        let subtasks: Vec<u8> = Subtask::fitting(header).map(Subtask::number).collect();
        let (n, k, l) = (header.teams(), header.capacity(), header.sections());
        let result = json!({
            "n": n, "k": k, "l": l, "algo": solver.name(), "seconds": seconds, "subtasks": subtasks,
        });
        output::write_json(target, &result)?;
    } else {
        output::write(target, |out| writeln!(out, "{seconds}"))?;
    }
    Ok(Status::Done)
}

/// A solver that accepts the input, and why it was chosen.
fn choose(args: &SolveArgs, header: Header) -> Result<(&'static dyn Solver, String), Error> {
    if let Some(SubtaskChoice::Exactly(subtask)) = args.subtask {
        subtask.check(header).map_err(|error| {
            let fitting = subtask_list(Subtask::fitting(header));
            error.with_help(format!("it fits {fitting}; with no --subtask, any input is solved"))
        })?;
    }
    let (solver, reason) = match (args.algo, args.subtask) {
        (Some(solver), _) => (solver, "named by --algo".to_owned()),
        (None, None) => (DEFAULT_SOLVER, "the default".to_owned()),
        (None, Some(SubtaskChoice::Exactly(subtask))) => {
            (solver_for(subtask), format!("chosen for subtask {subtask}"))
        }
        (None, Some(SubtaskChoice::Auto)) => match Subtask::fitting(header).next() {
            Some(lowest) => {
                (solver_for(lowest), format!("chosen for subtask {lowest}, the lowest that fits"))
            }
            None => (DEFAULT_SOLVER, "the default, as the input fits no subtask".to_owned()),
        },
    };
    solver.admit(header).map_err(|error| error.with_help(accepting_solvers(header)))?;
    Ok((solver, reason))
}

fn accepting_solvers(header: Header) -> String {
    let names: Vec<&str> = solvers().filter(|s| s.accepts(header)).map(Solver::name).collect();
    format!("{} {} it", listed(&names), if names.len() == 1 { "accepts" } else { "accept" })
}
