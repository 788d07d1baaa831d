//! The pool of supervisors that every run goes through.

use std::{
    io,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
};

use boxes_core::{Error, ErrorKind};

use crate::{Job, Run, interrupt, os, sandbox::Calls};

/// The only argument of a supervisor.
const SUPERVISE: &str = "--internal-supervisor";
/// A supervisor that has held more output than this is not used again: its memory would count as
/// the next program's.
const MAX_OUTPUT_KEPT: usize = 64 << 10;

static CAN_SUPERVISE: AtomicBool = AtomicBool::new(false);

/// Call this first in `main` of any executable that runs a job. If this process was started as a
/// supervisor, it does that work and never returns.
pub fn supervise_if_asked() {
    CAN_SUPERVISE.store(true, Ordering::Relaxed);
    if std::env::args_os().nth(1).is_some_and(|argument| argument == SUPERVISE) {
        os::supervise();
    }
}

/// Runs jobs, from any number of threads. Starting a supervisor costs more than a whole run on a
/// tiny input does, so each serves job after job until the pool is dropped.
#[derive(Default)]
pub struct Supervisors {
    /// Each with the system calls of its last job. It has given up all others for good.
    idle: Mutex<Vec<(os::Supervisor, Calls)>>,
}

impl Supervisors {
    /// Runs a job to its end or to a limit. Fails if it cannot be started, and on Ctrl-C.
    pub fn run(&self, job: &Job) -> Result<Run, Error> {
        let program = job.command.first().cloned().unwrap_or_default();
        self.run_or(job, |error| Error::io(format_args!("cannot run {}", program.display()), error))
    }

    /// Like [`run`](Self::run), with the caller's own words for a program that cannot be started.
    pub fn run_or(
        &self,
        job: &Job,
        cannot_start: impl FnOnce(&io::Error) -> Error,
    ) -> Result<Run, Error> {
        if !CAN_SUPERVISE.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Usage, "main must call supervise_if_asked first"));
        }
        interrupt::check()?;
        let kept = self.idle().pop();
        let kept =
            kept.filter(|&(_, calls)| calls <= job.calls()).map(|(supervisor, _)| supervisor);
        let mut supervisor = kept.map_or_else(|| os::Supervisor::start(SUPERVISE), Ok)?;
        let run = supervisor.run(job, cannot_start)?;
        if run.stdout.len() + run.stderr.len() <= MAX_OUTPUT_KEPT {
            self.idle().push((supervisor, job.calls()));
        }
        interrupt::check().map(|()| run)
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(os::Supervisor, Calls)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Supervisors {
    /// Every pipe is closed before any supervisor is waited for, so none can hold up another.
    fn drop(&mut self) {
        self.idle().iter_mut().for_each(|(supervisor, _)| supervisor.hang_up());
    }
}
