//! The `boxes` command. `docs/cli.md` is its reference.

mod args;
mod compare;
mod input;
mod judge;
mod output;
mod plan;
mod scoreboard;
mod solve;
mod svg;
mod typo;

use std::process::ExitCode;

use args::{Cli, Command, GenArgs, ValidateArgs};
use boxes_cli::{
    console::{self, Status},
    explain::subtask_list,
};
use boxes_core::{Error, Subtask};
use boxes_harness::generate::{Request, fresh_seed};
use clap::{CommandFactory, Parser};
use clap_complete::Shell;

fn main() -> ExitCode {
    boxes_harness::process::supervise_if_asked();
    console::finish(run())
}

fn run() -> Result<Status, Error> {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(complaint) if complaint.use_stderr() => {
            typo::check_arguments(&complaint)?;
            complaint.exit()
        }
        Err(help) => {
            return console::written("standard output", help.print()).map(|()| Status::Done);
        }
    };
    match cli.command {
        None => solve::run(&cli.solve),
        Some(Command::Plan(args)) => plan::run(&args),
        Some(Command::Compare(args)) => compare::run(&args),
        Some(Command::Judge(args)) => judge::run(&args),
        Some(Command::Gen(args)) => generate(&args),
        Some(Command::Validate(args)) => validate(&args),
        Some(Command::Completions { shell }) => completions(shell),
    }
}

fn generate(args: &GenArgs) -> Result<Status, Error> {
    let mut request = Request::new(args.shape, args.seed.unwrap_or_else(fresh_seed));
    (request.subtask, request.teams) = (args.subtask, args.teams);
    (request.capacity, request.sections) = (args.capacity, args.sections);
    let recipe = request.resolve()?;
    if args.seed.is_none() {
        console::note(format_args!("seed {}; to get this input again: {recipe}", request.seed));
    }
    let instance = recipe.build()?;
    output::write(args.output.as_deref(), |out| instance.write_to(out))?;
    Ok(Status::Done)
}

fn validate(args: &ValidateArgs) -> Result<Status, Error> {
    match boxes_core::validate(input::open(args.input.as_deref())?, args.subtask) {
        Ok(header) => {
            console::print(format_args!(
                "valid: it fits {}",
                subtask_list(Subtask::fitting(header))
            ))?;
            Ok(Status::Done)
        }
        Err(deviation) if deviation.place().is_some() => {
            console::report(&deviation);
            Ok(Status::CheckFailed)
        }
        Err(unreadable) => Err(unreadable),
    }
}

fn completions(shell: Shell) -> Result<Status, Error> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "boxes", &mut script);
    output::write(None, |out| out.write_all(&script))?;
    Ok(Status::Done)
}
