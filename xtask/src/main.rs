//! The workspace's own jobs, run as `cargo xtask JOB`.

mod bench;
mod stress;
mod testdata;

use std::{
    fs,
    path::Path,
    process::{Command, ExitCode},
};

use boxes_cli::console::{self, Status};
use boxes_core::Error;
use clap::Parser;

/// The boxes workspace's own jobs
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Cross-check every solver, and shrink what fails
    Stress(stress::Args),
    /// Rewrite testdata/, with the answers that the solvers agree on
    Testdata,
    /// Time boxes against the baseline and cat, time the judge, and draw the manual's plots
    Bench,
    /// Run the checks of .ci/run
    Ci,
}

fn main() -> ExitCode {
    boxes_process::supervise_if_asked();
    console::finish(match Task::parse() {
        Task::Stress(args) => stress::run(&args),
        Task::Testdata => testdata::run(),
        Task::Bench => bench::run(),
        Task::Ci => succeeds(Command::new("bash").arg(root().join(".ci/run"))).map(Status::of),
    })
}

/// The workspace's folder.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the workspace")
}

/// Runs a command on this terminal, and returns whether it exited with 0.
fn succeeds(command: &mut Command) -> Result<bool, Error> {
    command.status().map(|status| status.success()).map_err(|error| cannot_run(command, &error))
}

fn cannot_run(command: &Command, error: &std::io::Error) -> Error {
    Error::io(format_args!("cannot run {}", command.get_program().display()), error)
}

/// Writes a file, and makes its folder if need be.
fn save(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Error> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    console::written(path.display(), folder.and_then(|()| fs::write(path, contents)))
}
