//! Runs a program under limits, and leaves no process behind. This needs Unix, and is no sandbox.
//!
//! Each run goes through a *supervisor*: a fresh copy of the calling executable, which starts the
//! program, watches it and reports back. That extra process buys three things:
//!
//! - The peak memory is the program's own. A child inherits its parent's peak, and the caller may
//!   be holding a 99 MB input.
//! - On Linux the supervisor adopts the program's orphans, so it can end every one of them.
//! - If the caller dies in any way, the supervisor's standard input closes, and it ends the run.
//!
//! If the supervisor itself is killed, Linux kills the program with it, and the caller kills the
//! program's group. Whatever outlives all that has a limit on CPU time.

#[cfg(unix)]
mod capture;
#[cfg(unix)]
mod client;
#[cfg(unix)]
mod family;
#[cfg(unix)]
mod launch;
#[cfg(unix)]
mod supervisor;

use std::{
    ffi::OsString,
    io,
    path::{Path, PathBuf},
    sync::atomic::{AtomicBool, Ordering},
    time::Duration,
};

use boxes_core::{Error, ErrorKind};
use serde::{Deserialize, Serialize};

/// The most bytes of an answer, on standard output or in a file.
pub(crate) const OUTPUT_LIMIT: u64 = 1 << 20;
/// The most bytes of any file that a program writes.
pub(crate) const LARGEST_FILE: u64 = 128 << 20;
/// The only argument of a supervisor.
const SUPERVISE: &str = "--internal-supervisor";

static CAN_SUPERVISE: AtomicBool = AtomicBool::new(false);

/// Call this first in `main` of any executable that runs a [`Job`]. If this process was started
/// as a supervisor, it does that job and never returns.
pub fn supervise_if_asked() {
    CAN_SUPERVISE.store(true, Ordering::Relaxed);
    if std::env::args_os().nth(1).is_some_and(|argument| argument == SUPERVISE) {
        #[cfg(unix)]
        supervisor::main();
    }
}

/// The path by which a [`Job`] runs this very executable. On Linux it holds even after the file has
/// been replaced.
///
/// # Errors
///
/// If the system cannot say.
pub fn this_program() -> io::Result<PathBuf> {
    let link = Path::new("/proc/self/exe");
    if cfg!(target_os = "linux") && link.exists() {
        Ok(link.into())
    } else {
        std::env::current_exe()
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
    /// The stack that a program gets: the memory limit, unless the system allows less.
    pub fn stack_bytes(self) -> u64 {
        #[cfg(unix)]
        if let Some(most) = rustix::process::getrlimit(rustix::process::Resource::Stack).maximum {
            return most.min(self.memory_bytes);
        }
        self.memory_bytes
    }
}

/// What a program is run as.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Role {
    /// It is timed by the wall clock.
    Program,
    /// So is a compiler, which also keeps the usual stack and may write large files.
    Compiler,
    /// Its limit is on CPU time. The wall clock only ends a sleeper.
    Solution { stack_bytes: u64 },
}

/// A program to run once.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    /// The program and its arguments. No shell ever sees them.
    pub(crate) command: Vec<OsString>,
    /// The file on its standard input.
    pub(crate) input: Option<OsString>,
    /// Its working folder, if not the caller's. It is removed if the run is cut short.
    pub(crate) folder: Option<OsString>,
    /// What it gets on top of the caller's environment.
    pub(crate) variables: Vec<(OsString, OsString)>,
    pub(crate) limits: Limits,
    pub(crate) role: Role,
}

impl Job {
    /// A program and its arguments, with a file or nothing on its standard input.
    pub fn new(command: Vec<OsString>, input: Option<PathBuf>, limits: Limits) -> Self {
        let input = input.map(PathBuf::into_os_string);
        Self { command, input, folder: None, variables: Vec::new(), limits, role: Role::Program }
    }

    /// Runs it to its end or to a limit.
    ///
    /// # Errors
    ///
    /// If the program cannot be started, on Ctrl-C, and on a system that is not Unix.
    pub fn run(&self) -> Result<Run, Error> {
        let program = self.command.first().cloned().unwrap_or_default();
        self.try_run()?
            .map_err(|error| Error::io(format_args!("cannot run {}", program.display()), &error))
    }

    /// Like [`run`](Self::run), but leaves it to the caller to explain why the program cannot be
    /// started.
    pub(crate) fn try_run(&self) -> Result<io::Result<Run>, Error> {
        require_unix()?;
        if !CAN_SUPERVISE.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Usage, "main must call supervise_if_asked first"));
        }
        #[cfg(unix)]
        return client::run(self);
        #[cfg(not(unix))]
        unreachable!("require_unix has refused")
    }

    #[cfg(unix)]
    fn cpu_limit(&self) -> Option<Duration> {
        matches!(self.role, Role::Solution { .. }).then_some(self.limits.time)
    }

    #[cfg(unix)]
    fn wall_limit(&self) -> Duration {
        let cap = |limit: Duration| limit.saturating_mul(2).saturating_add(Duration::from_secs(1));
        self.cpu_limit().map_or(self.limits.time, cap)
    }
}

pub(crate) fn require_unix() -> Result<(), Error> {
    if cfg!(unix) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Usage, "running a solution needs Linux, macOS or another Unix")
        .with_help("on Windows, run boxes inside WSL"))
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ending {
    Success,
    Failure {
        /// The exit status or the signal, in words.
        how: String,
        /// Whether it touched memory that it does not have.
        bad_access: bool,
    },
    CpuLimit,
    WallLimit,
    MemoryLimit,
    OutputLimit,
}

/// What a program did.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// Its time by the wall clock.
    pub elapsed: Duration,
    /// The CPU time of all its threads and processes.
    pub cpu_time: Duration,
    /// The peak resident memory of the largest of its processes.
    pub memory_bytes: u64,
    pub(crate) ending: Ending,
    pub(crate) stdout: Vec<u8>,
    /// Of a long standard error, only the start and the end.
    pub(crate) stderr: Vec<u8>,
}

impl Run {
    /// Whether it exited with 0, within its limits.
    pub fn succeeded(&self) -> bool {
        self.ending == Ending::Success
    }
}
