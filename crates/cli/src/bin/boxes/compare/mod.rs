//! `boxes compare`: the inputs fill one table of results, and every output is a view of that table.

mod csv;
mod estimate;
mod inputs;
mod json;
mod plot;
mod programs;
mod results;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;

use boxes_cli::{
    console::{self, BAD, Progress, Status},
    solvers,
};
use boxes_core::{Error, ErrorKind, Instance, Solver, path_name};
use boxes_judge::is_solution;
use inputs::{Input, Scan};
use itertools::Itertools;
use results::{Cell, Row, Table};

use crate::{
    args::CompareArgs,
    batch::{Batch, Inputs, Line},
    input, output, typo,
    values::Subtasks,
};

const USE_GROW: &str = "use --grow n or --grow k, with no input and no --subtask";

pub(crate) fn run(args: &CompareArgs) -> Result<Status, Error> {
    check_flags(args)?;
    let has_solutions = args.grow.is_some() && !args.inputs.is_empty();
    let is_named =
        |solver: &&dyn Solver| args.algo.iter().any(|named| named.name() == solver.name());
    let is_wanted =
        |solver: &&dyn Solver| is_named(solver) || args.algo.is_empty() && !has_solutions;
    let table = &mut Table::of(solvers().filter(is_wanted));
    if let Some(axis) = args.grow {
        grow(args, table, Scan::new(axis, args))?;
    } else if !args.subtask.is_empty() {
        let subtasks = Subtasks::union(&args.subtask);
        generate(table, subtasks.into_iter().map(Input::of_subtask).try_collect()?);
        let estimate = |index: usize, input: &Input| estimate::of(table, index, input.header());
        print(args, table, json::subtasks(table), || text::subtasks(table, estimate))?;
    } else {
        match Inputs::gather(&args.inputs)? {
            Inputs::Several(batch) => return compare_each(args, table, &batch),
            Inputs::One(path) => measure_file(table, path, args.reading.read(path)?)?,
        };
        print(args, table, json::one_input(&table.rows[0]), || text::one_input(&table.rows[0]))?;
    }
    Ok(table.status())
}

fn check_flags(args: &CompareArgs) -> Result<(), Error> {
    let (has_subtask, has_file) = (!args.subtask.is_empty(), !args.inputs.is_empty());
    let solution = args.inputs.iter().find_map(|file| typo::as_solution(file));
    if let Some(error) = solution.filter(|_| args.grow.is_none()) {
        return Err(error);
    }
    let has_size = args.teams.or(args.capacity).is_some();
    let (cause, help) = match args.grow {
        Some(_) if !args.inputs.iter().all(|file| is_solution(file)) => (
            "--grow makes its own inputs, so it takes only solutions",
            "leave out --grow, or the file",
        ),
        Some(_) if has_subtask => {
            ("--grow and --subtask each make their own inputs", "leave out --grow, or --subtask")
        }
        None if has_subtask && has_file => (
            "--subtask makes its own inputs, so it takes no file",
            "leave out --subtask, or the file",
        ),
        None if args.svg.is_some() => ("--svg draws only the times of --grow", USE_GROW),
        None if has_size => ("-n and -k set only the inputs of --grow", USE_GROW),
        _ if !args.with.paths.is_empty() && (args.grow.is_none() || !has_file) => (
            "--with copies files beside your own solutions",
            "name them after --grow n or --grow k",
        ),
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::Usage, cause).with_help(help))
}

fn grow(args: &CompareArgs, table: &mut Table, scan: Scan) -> Result<(), Error> {
    for file in &args.inputs {
        file.metadata()
            .map_err(|error| Error::io(format_args!("cannot open {}", path_name(file)), &error))?;
        output::spare_input(Some(file), args.svg.as_deref())?;
    }
    if args.inputs.is_empty() {
        generate(table, scan.inputs()?);
    } else {
        let built_in = table.solvers().map(|(_, solver)| solver).collect_vec();
        *table = programs::measure(&args.inputs, &args.with, &built_in, scan.inputs()?)?;
    }
    // The picture comes first, so that `| head` cannot cut it off. If it fails, the table is still printed.
    let drawn = args.svg.as_deref().map_or(Ok(()), |path| {
        let picture = plot::draw(table, scan)
            .map_err(|error| Error::new(ErrorKind::Io, format!("cannot draw the plot: {error}")))?;
        output::write_picture(path, &picture)
    });
    if args.svg.as_deref().is_some_and(output::is_stdout) {
        console::aside(text::verdict(table));
    } else {
        print(args, table, json::scan(table), || text::scan(table, scan))?;
    }
    for (_, cell) in table.rows.iter().flat_map(|row| &row.cells).filter(|_| table.has_solutions())
    {
        if let Cell::Failed(error) = cell {
            console::report(error);
        }
    }
    drawn
}

/// Makes and measures these inputs, one at a time.
fn generate(table: &mut Table, inputs: Vec<Input>) {
    let (bar, count) = (Progress::start(), inputs.len());
    for (done, input) in inputs.into_iter().enumerate() {
        bar.show(done as f64 / count as f64, input.label());
        if let Some(recipe) = input.recipe() {
            table.add(input, recipe.build());
        }
    }
}

/// Fails if no solver gives an answer.
fn measure_file<'a>(
    table: &'a mut Table,
    path: Option<&Path>,
    instance: Instance<'_>,
) -> Result<&'a Row, Error> {
    let name = input::named(path).map_or("<stdin>".to_owned(), path_name);
    let row = table.add(Input::File(name, instance.header()), Ok(instance));
    if row.answers().next().is_none() {
        let error = Error::new(ErrorKind::Refused, "none of these solvers can solve this input");
        return Err(row.reasons().fold(error, Error::with_help));
    }
    Ok(row)
}

/// A line for each file, held to its answer file if it has one, and then the table.
fn compare_each(args: &CompareArgs, table: &mut Table, batch: &Batch) -> Result<Status, Error> {
    let emit = |line: String| if args.csv { Ok(()) } else { console::print(line) };
    let status = batch.run(args.reading.json, emit, |entry| {
        let path = Some(entry.path.as_path());
        let (instance, given) = (args.reading.read(path)?, entry.test().read_answer()?);
        let row = measure_file(table, path, instance)?;
        let ours = row.answers().map(|(_, seconds, _)| seconds).next();
        let differs = given.zip(ours).filter(|(given, ours)| given != ours);
        let text = match differs {
            Some((given, ours)) if row.agrees() => {
                format!("{BAD}the answer file says {given}{BAD:#}, but the solvers say {ours}")
            }
            _ => text::agreement(row),
        };
        let passed = row.agrees() && differs.is_none();
        if args.csv && !passed {
            console::aside(format_args!("{}: {text}", console::printable(row.input.label())));
        }
        let json = json::one_of_several(row, passed, given);
        Ok(Line { text, json, status: Status::of(passed) })
    })?;
    if args.csv {
        output::write(None, |out| csv::write(table, out))?;
    } else if !args.reading.json {
        console::print(format_args!("\n{}", text::files(table)))?;
    }
    Ok(status)
}

/// Prints the view that the flags ask for.
fn print(
    args: &CompareArgs,
    table: &Table,
    json: impl serde::Serialize,
    text: impl FnOnce() -> String,
) -> Result<(), Error> {
    if !args.reading.json && !args.csv {
        return console::print(text());
    } else if table.status() != Status::Done {
        console::aside(text::verdict(table));
    }
    if args.csv {
        output::write(None, |out| csv::write(table, out))
    } else {
        output::write_json(None, &json)
    }
}
