//! Fills the table with whole runs of programs, which the judge builds, runs and gives a verdict.

use std::path::PathBuf;

use boxes_cli::{
    REFERENCE_SOLVERS, With,
    console::{self, Progress},
};
use boxes_core::{Error, ErrorKind, Solver, path_name};
use boxes_judge::{Judge, Solution, SpotCheck, TestCase, Verdict, admit};
use boxes_process::{catch_interrupts, raise_soft_memory_limits};
use itertools::{Itertools, izip};

use super::{
    inputs::Input,
    results::{Cell, Column, Row, Table},
};
use crate::solutions;

/// A column for each of the `files`, and then for each of the `built_in` solvers.
pub(super) fn measure(
    files: &[PathBuf],
    with: &With,
    built_in: &[&'static dyn Solver],
    inputs: Vec<Input>,
) -> Result<Table, Error> {
    admit(files)?.into_iter().for_each(console::note);
    raise_soft_memory_limits();
    let (_catching, bar) = (catch_interrupts(), Progress::start());
    let judge = Judge { with: &with.paths, ..Judge::new(REFERENCE_SOLVERS) };
    let built = solutions::build(&judge, (files, files), built_in, &bar)?;
    let named = files.iter().map(|file| Column::of_solution(path_name(file), with));
    let mut table = Table::of(named.chain(built_in.iter().copied().map(Column::from)));
    let (spot, count) = (SpotCheck::new(judge), inputs.len());
    for (done, input) in inputs.into_iter().enumerate() {
        let has_ended = |index: usize| table.column(index).any(|(_, cell)| cell.ends_a_column());
        let Some(recipe) = input.recipe().filter(|_| !(0..built.len()).all(has_ended)) else {
            break;
        };
        let (case, mut cells) = (spot.case(recipe)?, Vec::new());
        for (index, column, solution) in izip!(0.., &table.columns, &built) {
            bar.show(
                done as f64 / count as f64,
                format_args!("{}: {}", input.label(), column.name),
            );
            let cell = match column.solver.and_then(|solver| input.refusal(solver)) {
                _ if has_ended(index) => Ok(Cell::Ended),
                Some(why) => Ok(Cell::Refused(why)),
                None => {
                    solution.as_ref().map_err(Error::clone).and_then(|it| run(&spot, it, &case))
                }
            };
            cells.push(match cell {
                Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error),
                cell => (column.clone(), cell.unwrap_or_else(Cell::Failed)),
            });
        }
        table.rows.push(Row { input, cells });
    }
    drop(bar);
    built.iter().flatten().flat_map(Solution::notes).unique().for_each(console::note);
    Ok(table)
}

fn run(spot: &SpotCheck<'_>, solution: &Solution, case: &TestCase) -> Result<Cell, Error> {
    if let Some(error) = solution.compile_error() {
        let first = error.words.lines().next().filter(|line| line.contains(&error.cause));
        return Ok(Cell::Unbuilt(first.unwrap_or(&error.cause).to_owned(), solution.help().into()));
    }
    let trial = spot.quickest(solution, case)?;
    Ok(match trial.verdict {
        Verdict::Accepted => Cell::Answered(case.expected, trial.cpu_time),
        _ => Cell::Rejected(Box::new(trial)),
    })
}
