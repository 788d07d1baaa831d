//! `boxes judge`: gathers the solutions and the tests, has them scored, and reports.

mod again;
mod class;
mod csv;
mod files;
mod json;
mod live;
mod printer;
mod repair;
mod report;
mod row;
mod table;
mod why;

use std::{path::PathBuf, sync::atomic::Ordering};

use boxes_cli::{
    REFERENCE_SOLVERS,
    console::{self, Status},
    solvers,
};
use boxes_core::{Error, ErrorKind, Instance, Subtask, path_name};
use boxes_judge::{Judge, Progress, Scorecard, Suite, admit, find_solutions};
use boxes_process::{catch_interrupts, raise_soft_memory_limits};
use itertools::Itertools;
use live::Live;
use printer::{MAX_IN_FULL, Printer};
use row::{Judged, Row};

use crate::{args::JudgeArgs, input, solutions, typo, values::Subtasks};

pub(crate) fn run(args: &JudgeArgs) -> Result<Status, Error> {
    admit(&args.solutions)?.into_iter().for_each(console::note);
    raise_soft_memory_limits();
    let subtasks = Subtasks::union(&args.subtask);
    let with_help = |error: Error| {
        input::help_with_order(error, "sort them, since a solution expects them in rising order")
    };
    let typed = typed_input(args).map_err(with_help)?;
    let _catching = catch_interrupts();
    let suite = match (typed, &args.tests) {
        (Some(input), _) => Suite::from_input(&subtasks, input),
        (None, Some(folder)) => Suite::from_folder(&subtasks, folder).map_err(with_help),
        (None, None) => Suite::generate(&subtasks, args.seed),
    }?;
    suite.note().into_iter().for_each(console::note);
    let mut files = gather(&args.solutions)?;
    // An empty folder for the reports may lie inside the class, and is no student's.
    let is_for_reports = |file: &PathBuf| {
        args.reports
            .as_ref()
            .is_some_and(|folder| same_file::is_same_file(folder, file).is_ok_and(|is| is))
    };
    files.retain(|file| !(file.is_dir() && is_for_reports(file)));
    // In a class, or for a program that reads the result, such a file gets its row.
    if args.solutions.len() <= MAX_IN_FULL && args.tests.is_none() && !args.is_for_a_program() {
        files.iter().find_map(|file| misplaced_tests(args, file)).map_or(Ok(()), Err)?;
    }
    let printer = Printer::new(args, &suite, &subtasks, files.len())?;
    let Some(rows) = judge(args, &files, &suite, &subtasks, printer)? else {
        return Ok(Status::Interrupted);
    };
    let errors = rows.iter().filter_map(|row| row.judged.as_ref().err());
    let errors = errors.unique_by(|error| error.to_string()).collect_vec();
    if !errors.is_empty() {
        errors.into_iter().for_each(console::report);
        return Ok(Status::Failed);
    }
    let mut marks = rows.iter().flat_map(|row| &row.judged).flat_map(|judged| &judged.card.marks);
    Ok(Status::of(!marks.any(|mark| mark.verdict.is_failure())))
}

/// The error for one of the gathered files, if the user has named it and it belongs after `--tests`.
fn misplaced_tests(args: &JudgeArgs, file: &PathBuf) -> Option<Error> {
    args.solutions.contains(file).then(|| typo::as_tests(file))?
}

/// The input of `--tests -`.
fn typed_input(args: &JudgeArgs) -> Result<Option<Instance<'static>>, Error> {
    // Nobody should type an input for a name that is mistyped. JSON and CSV give such a file its row.
    for path in
        args.solutions.iter().filter(|_| args.reads_standard_input() && !args.is_for_a_program())
    {
        path.metadata()
            .map_err(|error| Error::io(format_args!("cannot open {}", path.display()), &error))?;
    }
    args.reads_standard_input().then(|| input::start(None)?.collect()).transpose()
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

/// Judges and reports. `None` if Ctrl-C has cut the advice short.
fn judge(
    args: &JudgeArgs,
    files: &[PathBuf],
    suite: &Suite,
    subtasks: &[Subtask],
    mut printer: Printer<'_>,
) -> Result<Option<Vec<Row>>, Error> {
    let mut judge = Judge::new(REFERENCE_SOLVERS);
    (judge.tests, judge.with) = (&suite.paths, &args.with.paths);
    judge.limits.time = args.time_limit.unwrap_or(judge.limits.time);
    judge.limits.memory_bytes = args.memory_limit.unwrap_or(judge.limits.memory_bytes);
    judge.jobs = args.jobs;
    let none_named = files.is_empty() && args.algo.is_empty();
    let built_in = if none_named { solvers().collect() } else { args.algo.clone() };
    let names = files.iter().map(|file| path_name(file));
    let names = names.chain(built_in.iter().map(|solver| solver.name().to_owned())).collect_vec();

    let bar = console::Progress::start();
    let built = solutions::build(&judge, (files, &args.solutions), &built_in, &bar)?;
    let (mut solutions, mut unbuilt) = (Vec::new(), Vec::new());
    for (index, built) in built.into_iter().enumerate() {
        match built {
            Ok(solution) => solutions.push(solution),
            Err(error) => {
                let misplaced = files.get(index).and_then(|file| misplaced_tests(args, file));
                unbuilt.push((index, misplaced.unwrap_or(error)));
            }
        }
    }
    let (mut live, mut printed) = (Live::new(bar, &solutions), Ok(()));
    let mut output_has_closed = None;
    let cards = judge.score(&solutions, suite, |progress| {
        // The exit status needs the scores, but advice that nobody reads is of no use.
        if let (Progress::Checking(..), None) = (&progress, &args.reports) {
            output_has_closed.get_or_insert_with(boxes_process::interrupt_when_output_closes);
        }
        if let (Progress::Scored(who, card), 1) = (&progress, names.len()) {
            printed =
                live.print_above(|| printer.begin(&Row::new(&solutions[*who], Ok(*card.clone()))));
        }
        live.update(progress);
    });
    let scored = live.take_scores();
    let partial = live.into_partial_report(subtasks).filter(|_| !suite.is_one_input());
    printed?;

    let rows = |cards: Vec<Result<Scorecard, Error>>| {
        let mut rows = solutions
            .iter()
            .zip(cards)
            .map(|(solution, card)| Row::new(solution, card))
            .collect_vec();
        for (index, error) in unbuilt {
            rows.insert(
                index,
                Row { name: names[index].clone(), is_built_in: false, judged: Err(error) },
            );
        }
        rows
    };
    match (cards, scored) {
        (Ok(cards), _) => {
            let rows = rows(cards);
            printer.finish(&rows).map(|()| Some(rows))
        }
        (Err(error), _) if error.kind() != ErrorKind::Interrupted => Err(error),
        (Err(error), Some(scored)) => {
            let cards = scored.into_iter().map(|card| card.ok_or(error.clone())).collect();
            if output_has_closed.is_some_and(|flag| flag.load(Ordering::SeqCst)) {
                return Ok(Some(rows(cards)));
            }
            printer.finish_early(&rows(cards)).map(|()| None)
        }
        (Err(error), None) => printer.print_partial(partial).and(Err(error)),
    }
}
