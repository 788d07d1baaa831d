//! A system on which no program can be run under limits, such as Windows.

pub(crate) use std::os::windows::fs::symlink_file as symlink;
use std::{
    ffi::c_int,
    io,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::{Job, Run};

/// None can be started.
pub(crate) enum Supervisor {}

impl Supervisor {
    pub(crate) fn start(_argument: &str) -> Result<Self, Error> {
        Err(refusal())
    }

    pub(crate) fn run(
        &mut self,
        _: &Job,
        _: impl FnOnce(&io::Error) -> Error,
    ) -> Result<Run, Error> {
        match *self {}
    }

    pub(crate) fn hang_up(&mut self) {}
}

fn refusal() -> Error {
    Error::new(ErrorKind::Usage, "running a solution needs Linux, macOS or another Unix")
        .with_help("on Windows, run boxes inside WSL")
}

/// Fails on a system that cannot run a job.
pub fn require_support() -> Result<(), Error> {
    Err(refusal())
}

/// This system has no such limit.
pub fn raise_soft_memory_limits() {}

/// The path of this very executable.
pub fn this_program() -> io::Result<PathBuf> {
    std::env::current_exe()
}

/// The bytes of memory that are free, if the system says.
pub fn free_memory_bytes() -> Option<u64> {
    None
}

/// The bytes that are free on the disk of this folder, if the system says.
pub fn free_disk_bytes(_folder: &Path) -> Option<u64> {
    None
}

pub(crate) fn wait_until_output_closes() -> bool {
    false
}

pub(crate) fn can_confine() -> bool {
    false
}

pub(crate) fn supervise() {}

/// No folder is known to belong to the user alone.
#[allow(missing_docs, reason = "the Unix module has them")]
pub mod folders {
    use super::{Path, PathBuf, io};

    pub fn cache() -> Option<PathBuf> {
        None
    }

    pub fn make_private(_folder: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn keep_for_owner(_path: &Path) {}

    pub fn is_secret(_path: &Path) -> bool {
        false
    }

    pub fn is_private(_path: &Path) -> bool {
        false
    }
}

pub(crate) fn largest_stack() -> Option<u64> {
    None
}

/// How many processes and threads the user may have, if that is few.
pub fn process_cap() -> Option<u64> {
    None
}

/// The hard limit on the memory that a process may reserve, if there is one.
pub fn memory_cap_bytes() -> Option<u64> {
    None
}

pub(crate) fn stop_signals() -> [c_int; 2] {
    [SIGINT, SIGTERM]
}
