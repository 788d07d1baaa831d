//! What to run, and what came of it.

use std::{
    ffi::OsString,
    io,
    path::PathBuf,
    sync::atomic::{AtomicBool, Ordering},
    time::Duration,
};

use boxes_core::{Error, ErrorKind};
use serde::{Deserialize, Serialize};

use crate::os;

/// The most bytes of an answer, on standard output or in a file.
pub const OUTPUT_LIMIT: u64 = 1 << 20;
/// The most bytes of any file that a program writes.
pub const LARGEST_FILE: u64 = 128 << 20;
/// The only argument of a supervisor.
pub(crate) const SUPERVISE: &str = "--internal-supervisor";

static CAN_SUPERVISE: AtomicBool = AtomicBool::new(false);

/// Call this first in `main` of any executable that runs a [`Job`]. If this process was started
/// as a supervisor, it does that job and never returns.
pub fn supervise_if_asked() {
    CAN_SUPERVISE.store(true, Ordering::Relaxed);
    if std::env::args_os().nth(1).is_some_and(|argument| argument == SUPERVISE) {
        os::supervise();
    }
}

/// What a program may use.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limits {
    /// The judge holds a solution's CPU time to this. A plain [`Job`] is timed by the wall clock.
    pub time: Duration,
    /// Resident memory. The stack may grow as large.
    pub memory_bytes: u64,
}

impl Default for Limits {
    /// The contest's 2 s and 1500 MB.
    fn default() -> Self {
        Self { time: Duration::from_secs(2), memory_bytes: 1_500 << 20 }
    }
}

impl Limits {
    #[doc(hidden)]
    pub const fn new(time: Duration, memory_bytes: u64) -> Self {
        Self { time, memory_bytes }
    }

    /// The stack that a program gets: the memory limit, unless the system allows less.
    pub fn stack_bytes(self) -> u64 {
        os::largest_stack().unwrap_or(u64::MAX).min(self.memory_bytes)
    }
}

/// What a program is run as.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Role {
    /// It is timed by the wall clock.
    Program,
    /// So is a compiler, which also keeps the usual stack and may write large files.
    Compiler,
    /// Its limit is on CPU time. The wall clock only ends a sleeper.
    Solution {
        /// As asked for. The system may allow less.
        stack_bytes: u64,
    },
}

/// A program to run once.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    /// The program and its arguments. No shell ever sees them.
    #[doc(hidden)]
    pub command: Vec<OsString>,
    /// The file on its standard input.
    #[doc(hidden)]
    pub input: Option<OsString>,
    /// Its working folder, if not the caller's. It is removed if the run is cut short.
    #[doc(hidden)]
    pub folder: Option<OsString>,
    /// What it gets on top of the caller's environment.
    #[doc(hidden)]
    pub variables: Vec<(OsString, OsString)>,
    /// What it does not get of that environment.
    #[doc(hidden)]
    pub unset: Vec<OsString>,
    #[doc(hidden)]
    pub limits: Limits,
    #[doc(hidden)]
    pub role: Role,
}

impl Job {
    /// A program and its arguments, with a file or nothing on its standard input.
    pub fn new(command: Vec<OsString>, input: Option<PathBuf>, limits: Limits) -> Self {
        let input = input.map(PathBuf::into_os_string);
        Self {
            command,
            input,
            folder: None,
            variables: Vec::new(),
            unset: Vec::new(),
            limits,
            role: Role::Program,
        }
    }

    /// Runs it to its end or to a limit.
    ///
    /// # Errors
    ///
    /// If the program cannot be started, on Ctrl-C, and on a system that is not Unix.
    pub fn run(&self) -> Result<Run, Error> {
        let program = self.command.first().cloned().unwrap_or_default();
        self.run_or(|error| Error::io(format_args!("cannot run {}", program.display()), error))
    }

    /// Like [`run`](Self::run), with the caller's own words for a program that cannot be started.
    #[doc(hidden)]
    pub fn run_or(&self, cannot_start: impl FnOnce(&io::Error) -> Error) -> Result<Run, Error> {
        if !CAN_SUPERVISE.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Usage, "main must call supervise_if_asked first"));
        }
        os::run(self, cannot_start)
    }
}

/// How a run ended.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    /// It exited with 0.
    #[default]
    Success,
    /// It exited with another status, or a signal ended it.
    Failure {
        /// The exit status or the signal, in words.
        how: String,
        /// Whether it touched memory that it does not have.
        bad_access: bool,
    },
    /// It took too much CPU time.
    CpuLimit,
    /// It took too long by the wall clock.
    WallLimit,
    /// It took too much memory.
    MemoryLimit,
    /// It wrote too much.
    OutputLimit,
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
    #[doc(hidden)]
    pub ending: Ending,
    #[doc(hidden)]
    pub stdout: Vec<u8>,
    /// How much of its input file it read, from 0 to 1.
    #[doc(hidden)]
    pub share_read: f64,
    /// Its CPU time when it was last seen to be reading that file.
    #[doc(hidden)]
    pub reading_time: Duration,
    /// Of a long standard error, only the start and the end.
    #[doc(hidden)]
    pub stderr: Vec<u8>,
    /// Whether it wrote enough to standard error to have been stopped for that.
    #[doc(hidden)]
    pub flooded_stderr: bool,
}

impl Run {
    /// Whether it exited with 0, within its limits.
    pub fn succeeded(&self) -> bool {
        self.ending == Ending::Success
    }
}
