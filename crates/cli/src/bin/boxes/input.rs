//! Opens the input that the command line names.

use std::{
    io::{self, IsTerminal},
    path::Path,
};

use boxes_cli::console;
use boxes_core::{Cpu, Error, Input, Instance, Reader, counted};

use crate::args::Source;

/// No path, or `-`, is standard input.
pub(crate) fn open(path: Option<&Path>) -> Result<Input<'static>, Error> {
    if let Some(path) = path.filter(|&path| path.as_os_str() != "-") {
        return Input::open(path);
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
        console::note(format_args!("type N K L, then the N positions, then {end} on a new line"));
    }
    Ok(Input::stdin())
}

impl Source {
    /// Reads the first line.
    pub(crate) fn start(&self) -> Result<Reader<'static>, Error> {
        let input = open(self.input.as_deref())?;
        let name = input.name().to_owned();
        let reader = Reader::start(input, Cpu::detect())?;
        if reader.titles() > 0 {
            let lines = counted(reader.titles(), "title or comment line");
            console::note(format_args!("{name}: skipped {lines} above the numbers"));
        }
        Ok(reader)
    }

    /// Reads the whole input into memory.
    pub(crate) fn read(&self) -> Result<Instance<'static>, Error> {
        let reader = self.start()?;
        if self.sort { reader.collect_sorted() } else { reader.collect() }
    }
}
