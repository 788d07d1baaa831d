//! Opens the input that the command line names.

use std::{
    io::{self, IsTerminal},
    path::Path,
};

use boxes_cli::console;
use boxes_core::{Cpu, Error, ErrorKind, Input, Instance, Reader, counted};

use crate::{args::Reading, typo};

/// The file that `path` names. No path, or `-`, is standard input.
pub(crate) fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path.as_os_str() != "-")
}

pub(crate) fn open(path: Option<&Path>) -> Result<Input<'static>, Error> {
    if let Some(path) = named(path) {
        return Input::open(path);
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
        console::note(format_args!("type N K L, then the N positions, then {end} on a new line"));
    }
    Ok(Input::stdin())
}

/// Reads the first line.
pub(crate) fn start(path: Option<&Path>) -> Result<Reader<'static>, Error> {
    let input = open(path)?;
    let name = input.name().to_owned();
    let reader = Reader::start(input, Cpu::detect())
        .map_err(|error| named(path).and_then(typo::as_solution).unwrap_or(error))?;
    if reader.titles() > 0 {
        let lines = counted(reader.titles(), "title or comment line");
        console::note(format_args!("{name}: skipped {lines} above the numbers"));
    }
    Ok(reader)
}

/// Adds `help` to an error about positions that are out of order.
pub(crate) fn help_with_order(error: Error, help: &str) -> Error {
    if error.kind() == ErrorKind::Order { error.with_help(help) } else { error }
}

pub(crate) fn suggest_sort(error: Error) -> Error {
    help_with_order(error, "pass --sort to sort them first")
}

impl Reading {
    /// Reads the whole input into memory.
    pub(crate) fn read(&self, path: Option<&Path>) -> Result<Instance<'static>, Error> {
        let reader = start(path)?;
        if self.sort { reader.collect_sorted() } else { reader.collect().map_err(suggest_sort) }
    }
}
