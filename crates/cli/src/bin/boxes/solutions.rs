//! Gets solutions ready to run, for `judge` and for `compare`.

use std::path::PathBuf;

use boxes_cli::console::{self, Progress};
use boxes_core::{Error, Solver, path_name};
use boxes_judge::{Building, Judge, Solution};
use boxes_process::this_program;

/// Builds the `files`, and adds the `built_in` solvers. `named` are the paths on the command line.
pub(crate) fn build(
    judge: &Judge<'_>,
    (files, named): (&[PathBuf], &[PathBuf]),
    built_in: &[&'static dyn Solver],
    bar: &Progress,
) -> Result<Vec<Result<Solution, Error>>, Error> {
    let (mut begun, all) = (0, files.len());
    let mut built = judge.build(files, named, |building| match building {
        Building::Begun(index) => {
            begun += 1;
            let count = if all > 1 { format!("{begun} of {all}: ") } else { String::new() };
            let name = path_name(&files[index]);
            bar.show((begun - 1) as f64 / all as f64, format_args!("compiling {count}{name}"));
        }
        Building::Note(note) if all == 1 => bar.print_above(|| console::note(note)),
        Building::Note(_) => {}
    })?;
    if let Some(note) = built.iter().flatten().find_map(Solution::cache_note) {
        bar.print_above(|| console::note(note));
    }
    built.extend(built_in.iter().copied().map(as_process));
    Ok(built)
}

/// A built-in solver is judged as `boxes --algo NAME`, like any other program.
fn as_process(solver: &'static dyn Solver) -> Result<Solution, Error> {
    let boxes = this_program().map_err(|error| Error::io("cannot find boxes itself", &error))?;
    Ok(Solution::from_solver(solver, vec![boxes.into(), "--algo".into(), solver.name().into()]))
}
