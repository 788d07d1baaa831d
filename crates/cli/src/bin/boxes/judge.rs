//! `boxes judge`: gathers the solutions and the tests, and has them scored.

use std::env;

use boxes_cli::{
    REFERENCE_SOLVERS,
    console::{self, Status},
    solvers,
};
use boxes_core::{Error, Solver, Subtask};
use boxes_harness::judge::{Judge, Progress, Solution, Suite};

use crate::{args::JudgeArgs, output, scoreboard::Scoreboard};

pub(crate) fn run(args: &JudgeArgs) -> Result<Status, Error> {
    boxes_harness::catch_interrupts()?;
    let mut judge = Judge::new(REFERENCE_SOLVERS);
    let limits = &mut judge.limits;
    limits.time = args.time_limit.unwrap_or(limits.time);
    limits.memory_bytes =
        args.memory_limit.map_or(limits.memory_bytes, |megabytes| megabytes << 20);
    if limits.stack_bytes() < limits.memory_bytes {
        let [stack, memory] = [limits.stack_bytes(), limits.memory_bytes].map(console::megabytes);
        console::warn(format_args!(
            "the system limits the stack to {stack}, not {memory}, so deep recursion may crash"
        ));
    }

    let asked = |subtask: &Subtask| args.subtask.is_empty() || args.subtask.contains(subtask);
    let subtasks: Vec<Subtask> = Subtask::ALL.into_iter().filter(asked).collect();
    let suite = match &args.tests {
        Some(folder) => Suite::from_folder(&subtasks, folder)?,
        None => Suite::generate(&subtasks, args.seed)?,
    };
    let bar = console::Progress::start();
    let solutions = prepare(args, &bar)?;
    let cards = judge.score(&solutions, &suite, |progress| match progress {
        Progress::Testing(share, subtask) => bar.show(share, format_args!("subtask {subtask}")),
        Progress::Shrinking(name) => bar.show(1.0, format_args!("shrinking a failure of {name}")),
        Progress::Warning(warning) => bar.warn(warning),
        _ => {}
    })?;
    drop(bar);

    let board = Scoreboard::new(&solutions, &cards);
    if args.json {
        output::write_json(None, &board.to_json())?;
    } else {
        console::print(board.to_text())?;
    }
    Ok(Status::of(!cards.iter().flat_map(|card| &card.marks).any(|mark| mark.verdict.is_failure())))
}

fn prepare(args: &JudgeArgs, bar: &console::Progress) -> Result<Vec<Solution>, Error> {
    let files = args.solutions.iter().map(|path| {
        bar.show(0.0, format_args!("building {}", path.display()));
        Solution::from_file(path)
    });
    let none_named = args.solutions.is_empty() && args.algo.is_empty();
    let built_in = if none_named { solvers().collect() } else { args.algo.clone() };
    files.chain(built_in.into_iter().map(as_process)).collect()
}

/// A built-in solver is judged as `boxes --algo NAME`, like any other program.
fn as_process(solver: &'static dyn Solver) -> Result<Solution, Error> {
    let boxes =
        env::current_exe().map_err(|error| Error::io("cannot find boxes itself", &error))?;
    Ok(Solution::from_solver(solver, vec![boxes.into(), "--algo".into(), solver.name().into()]))
}
