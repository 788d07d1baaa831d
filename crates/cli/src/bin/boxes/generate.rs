//! `boxes gen`: one input, or the judge's whole suite.

use std::path::Path;

use boxes_cli::{
    REFERENCE_SOLVERS,
    console::{self, Status},
};
use boxes_core::{Error, ErrorKind, counted};
use boxes_harness::generate::{Request, fresh_seed};
use boxes_judge::{Progress, Suite};

use crate::{
    args::{GenArgs, JUDGE_SEED},
    output,
    values::Subtasks,
};

pub(crate) fn run(args: &GenArgs) -> Result<Status, Error> {
    match &args.suite {
        Some(folder) => suite(args, folder)?,
        None => input(args)?,
    }
    Ok(Status::Done)
}

fn input(args: &GenArgs) -> Result<(), Error> {
    let subtask = match Subtasks::union(&args.subtask)[..] {
        [only] => Some(only),
        _ if args.subtask.is_empty() => None,
        _ => {
            return Err(Error::new(
                ErrorKind::Usage,
                "--subtask takes several subtasks only with --suite",
            ));
        }
    };
    let mut request = Request::new(args.shape, args.seed.unwrap_or_else(fresh_seed));
    (request.subtask, request.teams) = (subtask, args.teams);
    (request.capacity, request.sections) = (args.capacity, args.sections);
    let recipe = request.resolve()?;
    if args.seed.is_none() {
        console::note(format_args!("seed {}; to get this input again: {recipe}", request.seed));
    }
    let instance = recipe.build()?;
    output::write(args.output.as_deref(), |out| instance.write_to(out))
}

fn suite(args: &GenArgs, folder: &Path) -> Result<(), Error> {
    let _catching = boxes_process::catch_interrupts();
    let subtasks = Subtasks::union(&args.subtask);
    let suite = Suite::generate(&subtasks, args.seed.unwrap_or(JUDGE_SEED))?;
    let bar = console::Progress::start();
    let tests = suite.export(folder, REFERENCE_SOLVERS, |progress| {
        if let Progress::Testing(share, subtask) = progress {
            bar.show(share, format_args!("writing subtask {subtask}"));
        }
    })?;
    drop(bar);
    let tests = counted(tests, "test");
    console::note(format_args!(
        "wrote {tests} to {}, each in every subtask that it fits",
        folder.display()
    ));
    Ok(())
}
