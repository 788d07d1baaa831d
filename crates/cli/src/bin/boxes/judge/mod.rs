//! `boxes judge`: gathers the solutions and the tests, has them scored, and reports.

mod again;
mod class;
mod csv;
mod json;
mod live;
mod repair;
mod report;
mod table;
mod why;

use std::path::PathBuf;

use boxes_cli::{
    REFERENCE_SOLVERS,
    console::{self, Status},
    solvers,
};
use boxes_core::{Error, ErrorKind, Solver, Subtask};
use boxes_harness::{
    judge::{Judge, Scorecard, Solution, Suite, find_solutions},
    process::{require_support, this_program},
};
use itertools::Itertools;
use live::Live;

use crate::{args::JudgeArgs, input, output};

/// Up to this many files are one student's attempts, and each gets a full report.
const MOST_IN_FULL: usize = 3;

/// What became of one solution.
struct Row {
    name: String,
    is_built_in: bool,
    judged: Result<Judged, Error>,
}

struct Judged {
    card: Scorecard,
    compile_error: Option<String>,
    compile_error_cause: Option<String>,
}

impl Row {
    fn new(solution: &Solution, card: Result<Scorecard, Error>) -> Self {
        let [compile_error, compile_error_cause] =
            [solution.compile_error(), solution.compile_error_cause()]
                .map(|text| text.map(str::to_owned));
        let judged = card.map(|card| Judged { card, compile_error, compile_error_cause });
        Self { name: solution.name().to_owned(), is_built_in: solution.is_built_in(), judged }
    }
}

pub(crate) fn run(args: &JudgeArgs) -> Result<Status, Error> {
    require_support()?;
    let named = args.subtask.iter().flat_map(|list| &list.0).collect_vec();
    let asked = |subtask: &Subtask| named.is_empty() || named.contains(&subtask);
    let subtasks: Vec<Subtask> = Subtask::ALL.into_iter().filter(asked).collect();
    // Until Ctrl-C is caught, it still ends a wait for typing.
    let typed = args.reads_standard_input().then(|| input::start(None)?.collect()).transpose()?;
    boxes_harness::catch_interrupts()?;
    let suite = match (typed, &args.tests) {
        (Some(input), _) => Suite::from_input(&subtasks, input)?,
        (None, Some(folder)) => Suite::from_folder(&subtasks, folder)?,
        (None, None) => Suite::generate(&subtasks, args.seed)?,
    };
    suite.note().into_iter().for_each(console::note);
    let files = gather(&args.solutions)?;
    let rows = judge(args, &files, &suite, &subtasks)?;

    let cards =
        || rows.iter().filter_map(|row| row.judged.as_ref().ok().map(|judged| &judged.card));
    cards().flat_map(|card| &card.notes).unique().for_each(console::note);
    if args.json {
        output::write_json(None, &json::of(&rows))?;
    } else if args.csv {
        output::write(None, |out| csv::write(&rows, &subtasks, out))?;
    } else if files.len() > MOST_IN_FULL && !suite.is_one_input() {
        console::print(class::of(&rows, &subtasks, &report::coverage(args, &suite, &subtasks)))?;
    } else if let Some(report) = report::of(args, &rows, &suite, &subtasks) {
        console::print(report)?;
    }
    let errors = rows.iter().filter_map(|row| row.judged.as_ref().err());
    let errors = errors.unique_by(|error| error.to_string()).collect_vec();
    if !errors.is_empty() {
        errors.into_iter().for_each(console::report);
        return Ok(Status::Failed);
    }
    Ok(Status::of(!cards().flat_map(|card| &card.marks).any(|mark| mark.verdict.is_failure())))
}

/// The named files, with each folder replaced by its source files.
fn gather(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for path in paths {
        match path.is_dir().then(|| find_solutions(path)) {
            Some(Ok((found, note))) => {
                note.into_iter().for_each(console::note);
                files.extend(found);
            }
            Some(Err(error)) if paths.len() == 1 => return Err(error),
            // A folder of no use gets its row, as a file of no use does.
            _ => files.push(path.clone()),
        }
    }
    Ok(files)
}

fn judge(
    args: &JudgeArgs,
    files: &[PathBuf],
    suite: &Suite,
    subtasks: &[Subtask],
) -> Result<Vec<Row>, Error> {
    let mut judge = Judge::new(REFERENCE_SOLVERS);
    judge.limits.time = args.time_limit.unwrap_or(judge.limits.time);
    judge.limits.memory_bytes = args.memory_limit.unwrap_or(judge.limits.memory_bytes);
    judge.jobs = args.jobs;
    let none_named = files.is_empty() && args.algo.is_empty();
    let built_in = if none_named { solvers().collect() } else { args.algo.clone() };
    let names = files.iter().map(|file| file.display().to_string());
    let names = names.chain(built_in.iter().map(|solver| solver.name().to_owned())).collect_vec();

    let bar = console::Progress::start();
    let built =
        judge.build(files, |index| bar.show(0.0, format_args!("building {}", names[index])))?;
    let (mut solutions, mut unbuilt) = (Vec::new(), Vec::new());
    for (index, built) in built.into_iter().chain(built_in.into_iter().map(as_process)).enumerate()
    {
        match built {
            Ok(solution) => solutions.push(solution),
            Err(error) => unbuilt.push((index, error)),
        }
    }
    let mut live = Live::new(bar, &solutions);
    let cards = judge.score_each(&solutions, suite, |progress| live.hear(progress));
    if let Some(partial) = live.into_partial_report(subtasks)
        && cards.as_ref().is_err_and(|error| error.kind() == ErrorKind::Interrupted)
        && !suite.is_one_input()
    {
        // Half a result must not pass for a whole one with a program that reads it.
        if args.json || args.csv { console::aside(partial) } else { console::print(partial)? }
    }

    let mut rows =
        solutions.iter().zip(cards?).map(|(solution, card)| Row::new(solution, card)).collect_vec();
    for (index, error) in unbuilt {
        rows.insert(
            index,
            Row { name: names[index].clone(), is_built_in: false, judged: Err(error) },
        );
    }
    Ok(rows)
}

/// A built-in solver is judged as `boxes --algo NAME`, like any other program.
fn as_process(solver: &'static dyn Solver) -> Result<Solution, Error> {
    let boxes = this_program().map_err(|error| Error::io("cannot find boxes itself", &error))?;
    Ok(Solution::from_solver(solver, vec![boxes.into(), "--algo".into(), solver.name().into()]))
}
