//! What to run, and what came of it.

use std::{ffi::OsString, path::PathBuf, time::Duration};

use serde::{Deserialize, Serialize};

use crate::{Access, Sandbox, sandbox::Calls};

/// The most bytes of an answer, on standard output or in a file.
pub const OUTPUT_LIMIT: u64 = 1 << 20;
/// The most bytes of any file that a program writes.
pub const LARGEST_FILE: u64 = 128 << 20;

/// SIGKILL, with which a system that has no memory left ends a program.
const KILLED: i32 = 9;

/// The system's words for what it has run out of, as a shell or a compiler passes them on.
const SHORTAGES: [&str; 5] = [
    "Killed",
    "Cannot allocate memory",
    "Resource temporarily unavailable",
    "No space left on device",
    "Disk quota exceeded",
];

/// What a program may use.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Limits {
    /// The judge holds a solution's CPU time to this. Any other program is timed by the wall clock.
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
    /// These limits.
    pub const fn new(time: Duration, memory_bytes: u64) -> Self {
        Self { time, memory_bytes }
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
    pub command: Vec<OsString>,
    /// The file on its standard input.
    pub input: Option<OsString>,
    /// Its working folder, if not the caller's. It is removed if the run is cut short.
    pub folder: Option<OsString>,
    /// Its whole environment. Of two values for one name, the later counts.
    pub variables: Vec<(OsString, OsString)>,
    pub(crate) access: Option<Access>,
    /// What it may use.
    pub limits: Limits,
    /// How it is timed.
    pub role: Role,
    /// Whether its standard output is a terminal, where the system allows. A program then holds
    /// back no line, to be lost if it crashes or is stopped.
    pub has_terminal: bool,
}

impl Job {
    /// A program and its arguments, with a file or nothing on its standard input.
    pub fn new(command: Vec<OsString>, input: Option<PathBuf>, limits: Limits) -> Self {
        let input = input.map(PathBuf::into_os_string);
        Self {
            command,
            input,
            folder: None,
            variables: std::env::vars_os().collect(),
            access: None,
            limits,
            role: Role::Program,
            has_terminal: false,
        }
    }

    /// Lets it touch nothing else, if the [`Sandbox`] is on.
    pub fn confine(&mut self, access: Access) {
        self.access = (Sandbox::current() == Sandbox::On).then_some(access);
    }

    pub(crate) fn calls(&self) -> Calls {
        match (&self.access, self.role) {
            (None, _) => Calls::All,
            (_, Role::Compiler) => Calls::OfCompiler,
            _ => Calls::OfRun,
        }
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
        /// The signal, if it did not exit by itself.
        signal: Option<i32>,
        /// `how` in a word or two, such as "SIGSEGV" or "exit status 3".
        name: String,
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
pub struct Run {
    /// Its time by the wall clock.
    pub elapsed: Duration,
    /// The CPU time of all its threads and processes.
    pub cpu_time: Duration,
    /// The peak resident memory of the largest of its processes.
    pub memory_bytes: u64,
    /// How it ended.
    pub ending: Ending,
    /// Its standard output, up to the limit.
    pub stdout: Vec<u8>,
    /// How much of its input file it read, from 0 to 1.
    pub share_read: f64,
    /// Its CPU time when it was last seen to be reading that file.
    pub reading_time: Duration,
    /// Of a long standard error, only the start and the end.
    pub stderr: Vec<u8>,
    /// Whether it wrote enough to standard error to have been stopped for that.
    pub flooded_stderr: bool,
}

impl Run {
    /// Whether it exited with 0, within its limits.
    pub fn succeeded(&self) -> bool {
        self.ending == Ending::Success
    }

    /// Whether other programs on the machine can have made it end as it did: they slow it down, and
    /// take memory, processes and disk from it.
    pub fn needs_retry_alone(&self) -> bool {
        let Ending::Failure { signal, .. } = self.ending else { return !self.succeeded() };
        let stderr = String::from_utf8_lossy(&self.stderr);
        // Each runtime has its own words for a thread that it cannot start, and some have none.
        signal == Some(KILLED)
            || crate::process_cap().is_some()
            || SHORTAGES.iter().any(|words| stderr.contains(words))
    }
}
