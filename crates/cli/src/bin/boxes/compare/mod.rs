//! `boxes compare`: the inputs fill one table of results, and every output is a view of that table.

mod csv;
mod estimate;
mod inputs;
mod json;
mod plot;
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
use inputs::{Input, Scan};
use itertools::Itertools;
use results::{Row, Table};

use crate::{
    args::CompareArgs,
    batch::{Batch, Inputs, Line},
    input, output,
    values::Subtasks,
};

const USE_GROW: &str = "use --grow n or --grow k, with no file and no --subtask";

pub(crate) fn run(args: &CompareArgs) -> Result<Status, Error> {
    check_flags(args)?;
    let is_named =
        |solver: &&dyn Solver| args.algo.iter().any(|named| named.name() == solver.name());
    let solvers = solvers().filter(|solver| args.algo.is_empty() || is_named(solver)).collect();
    let table = &mut Table { solvers, rows: Vec::new() };
    if let Some(axis) = args.grow {
        grow(args, table, Scan::new(axis, args.teams, args.capacity))?;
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
    Ok(Status::of(table.agrees()))
}

fn check_flags(args: &CompareArgs) -> Result<(), Error> {
    let (has_subtask, has_file) = (!args.subtask.is_empty(), !args.inputs.is_empty());
    let has_size = args.teams.or(args.capacity).is_some();
    let (cause, help) = match args.grow {
        Some(_) if has_file => {
            ("--grow makes its own inputs, so it takes no file", "leave out --grow, or the file")
        }
        Some(_) if has_subtask => {
            ("--grow and --subtask each make their own inputs", "leave out --grow, or --subtask")
        }
        None if has_subtask && has_file => (
            "--subtask makes its own inputs, so it takes no file",
            "leave out --subtask, or the file",
        ),
        None if args.svg.is_some() => ("--svg draws only the times of --grow", USE_GROW),
        None if has_size => ("-n and -k set only the inputs of --grow", USE_GROW),
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::Usage, cause).with_help(help))
}

fn grow(args: &CompareArgs, table: &mut Table, scan: Scan) -> Result<(), Error> {
    generate(table, scan.inputs()?);
    // The picture comes first, so that `| head` cannot cut it off.
    if let Some(path) = &args.svg {
        let picture = plot::draw(table, scan)
            .map_err(|error| Error::new(ErrorKind::Io, format!("cannot draw the plot: {error}")))?;
        output::write_picture(path, &picture)?;
        if output::is_stdout(path) {
            console::aside(text::verdict(table));
            return Ok(());
        }
    }
    print(args, table, json::scan(table), || text::scan(table, scan))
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
    } else if !table.agrees() {
        console::aside(text::verdict(table));
    }
    if args.csv {
        output::write(None, |out| csv::write(table, out))
    } else {
        output::write_json(None, &json)
    }
}
