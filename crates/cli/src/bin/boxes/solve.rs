//! `boxes [INPUT]...`: the sample grader.

use std::{path::Path, time::Instant};

use boxes_cli::{
    DEFAULT_SOLVER,
    console::{self, Status},
    explain::subtask_list,
    solver_for, solvers,
};
use boxes_core::{Error, Header, Seconds, Solver, Subtask, listed};
use serde::Serialize;

use crate::{
    args::SolveArgs,
    batch::{Batch, Inputs, Line},
    input, output, typo,
    values::SubtaskChoice,
};

#[derive(Serialize)]
struct Solved {
    n: usize,
    k: usize,
    l: u32,
    algo: &'static str,
    seconds: Seconds,
    subtasks: Vec<u8>,
}

pub(crate) fn run(args: &SolveArgs) -> Result<Status, Error> {
    args.inputs.first().map_or(Ok(()), |first| typo::check(first))?;
    let target = args.output.as_deref();
    match Inputs::gather(&args.inputs)? {
        Inputs::One(input) => {
            output::spare_input(input, target)?;
            let Line { text, json, status } = solve(args, input)?;
            let result = if args.reading.json { output::to_json(&json) } else { text };
            output::write(target, |out| writeln!(out, "{result}")).map(|()| status)
        }
        Inputs::Several(batch) => solve_each(args, &batch, target),
    }
}

fn solve_each(args: &SolveArgs, batch: &Batch, target: Option<&Path>) -> Result<Status, Error> {
    batch.paths().try_for_each(|input| output::spare_input(Some(input), target))?;
    let Some(file) = target.filter(|&path| !output::is_stdout(path)) else {
        return batch
            .run(args.reading.json, console::print, |entry| solve(args, Some(&entry.path)));
    };
    let mut lines = Vec::new();
    let keep = |line: String| {
        lines.push(line);
        Ok(())
    };
    let status = batch.run(args.reading.json, keep, |entry| solve(args, Some(&entry.path)))?;
    if status == Status::Done {
        output::write(target, |out| writeln!(out, "{}", lines.join("\n")))?;
    } else {
        console::note(format_args!(
            "{} was not written, as not every input has an answer",
            file.display()
        ));
    }
    Ok(status)
}

fn solve(args: &SolveArgs, input: Option<&Path>) -> Result<Line<Solved>, Error> {
    let start = Instant::now();
    let reader = input::start(input)?;
    let (header, cpu) = (reader.header(), reader.cpu());
    let (solver, reason) = choose(args, header)?;
    let seconds = if args.reading.sort {
        solver.solve(&reader.collect_sorted()?, cpu)?
    } else {
        solver.solve_stream(reader).map_err(input::suggest_sort)?
    };
    if args.verbose {
        console::note(format_args!("solver: {}, {}, {reason}", solver.name(), solver.complexity()));
        console::note(format_args!("CPU path: {cpu}"));
        console::note(format_args!(
            "time: {}, reading included",
            console::elapsed(start.elapsed())
        ));
    }

    let subtasks: Vec<u8> = Subtask::fitting(header).map(Subtask::number).collect();
    let (n, k, l) = (header.teams(), header.capacity(), header.sections());
    let json = Solved { n, k, l, algo: solver.name(), seconds, subtasks };
    Ok(Line { text: seconds.to_string(), json, status: Status::Done })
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
