//! The `boxes` command. `docs/cli.md` is its reference.

mod args;
mod batch;
mod compare;
mod generate;
mod input;
mod judge;
mod names;
mod output;
mod plan;
mod solutions;
mod solve;
mod spreadsheet;
mod typo;
mod validate;
mod values;

#[cfg(not(windows))]
use std::env::args_os as arguments;
use std::process::ExitCode;

use args::{Cli, Command};
use boxes_cli::console::{self, Status};
use boxes_core::Error;
use clap::{CommandFactory, Parser};
use clap_complete::Shell;
// No shell there expands `*.in`.
#[cfg(windows)]
use wild::args_os as arguments;

fn main() -> ExitCode {
    boxes_process::supervise_if_asked();
    console::finish(run())
}

fn run() -> Result<Status, Error> {
    let cli = match Cli::try_parse_from(arguments()) {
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
        Some(Command::Gen(args)) => generate::run(&args),
        Some(Command::Validate(args)) => validate::run(&args),
        Some(Command::Completions { shell }) => completions(shell),
    }
}

fn completions(shell: Shell) -> Result<Status, Error> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "boxes", &mut script);
    output::write(None, |out| out.write_all(&script))?;
    Ok(Status::Done)
}
