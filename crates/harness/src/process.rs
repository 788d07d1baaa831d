//! Runs a program under limits, and leaves no process behind. This needs Unix, and is no sandbox.

use std::{ffi::OsString, path::PathBuf, time::Duration};

use boxes_core::Error;
use boxes_process::{Ending, Supervisors};
pub use boxes_process::{Limits, require_support, supervise_if_asked, this_program};
use serde::{Deserialize, Serialize};

/// A program to run once. It is timed by the wall clock.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Job(boxes_process::Job);

impl Job {
    /// A program and its arguments, with a file or nothing on its standard input.
    pub fn new(command: Vec<OsString>, input: Option<PathBuf>, limits: Limits) -> Self {
        Self(boxes_process::Job::new(command, input, limits))
    }

    /// Runs it to its end or to a limit.
    ///
    /// # Errors
    ///
    /// If the program cannot be started, on Ctrl-C, and on a system that is not Unix.
    pub fn run(&self) -> Result<Run, Error> {
        let boxes_process::Run { elapsed, cpu_time, memory_bytes, ending, .. } =
            Supervisors::default().run(&self.0)?;
        Ok(Run { elapsed, cpu_time, memory_bytes, ending })
    }
}

/// What a program did.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// Its time by the wall clock.
    pub elapsed: Duration,
    /// The CPU time of all its threads and processes.
    pub cpu_time: Duration,
    /// The peak resident memory of the largest of its processes.
    pub memory_bytes: u64,
    ending: Ending,
}

impl Run {
    /// Whether it exited with 0, within its limits.
    pub fn succeeded(&self) -> bool {
        self.ending == Ending::Success
    }
}
