//! The caller's side of a run: one line of JSON to a supervisor, and a line for each [`Reply`] back.

use std::{
    env,
    io::{self, Read, Write},
    os::unix::process::CommandExt,
    process::{Child, Command, Stdio},
    sync::{Mutex, PoisonError},
};

use boxes_core::{Error, ErrorKind};
use rustix::{
    event::{PollFd, PollFlags, Timespec, poll},
    process::{Pid, Signal, kill_process_group},
};

use super::{signals, supervisor::Reply, this_program};
use crate::{Job, Run, interrupt};

/// How often to look for Ctrl-C.
const TICK: Timespec = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };

/// macOS makes a pipe and marks it close-on-exec in two steps. A supervisor that another thread
/// started in between would inherit the pipe, and keep it open for ever.
static STARTING: Mutex<()> = Mutex::new(());

/// A running supervisor. Dropping it ends it, and waits for that.
pub(crate) struct Supervisor(Child);

impl Supervisor {
    /// Starts this very executable, with the `argument` that makes it one.
    pub(crate) fn start(argument: &str) -> Result<Self, Error> {
        signals::keep_exit_statuses().map_err(fault)?;
        let mut command = Command::new(this_program().map_err(fault)?);
        command.arg0(env::args_os().next().unwrap_or_default()).arg(argument);
        // In a process group of its own, it outlives Ctrl-C for long enough to clean up.
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).process_group(0);
        let _one_at_a_time = STARTING.lock().unwrap_or_else(PoisonError::into_inner);
        command.spawn().map(Self).map_err(fault)
    }

    /// After an error, it is of no further use.
    pub(crate) fn run(
        &mut self,
        job: &Job,
        cannot_start: impl FnOnce(&io::Error) -> Error,
    ) -> Result<Run, Error> {
        let mut last = None;
        let heard = converse(&mut self.0, job, &mut last);
        if let Some(Reply::Finished(run)) = last {
            return Ok(run);
        }
        self.hang_up();
        let status = self.0.wait();
        // A supervisor that was killed has left the program's children behind.
        if let Some(Reply::Started(id)) = last
            && let Some(group) = Pid::from_raw(id)
        {
            let _ = kill_process_group(group, Signal::KILL);
        }
        interrupt::check()?;
        let status = heard.and(status).map_err(fault)?;
        Err(match last {
            Some(Reply::CannotStart(code)) => cannot_start(&io::Error::from_raw_os_error(code)),
            Some(Reply::CannotPrepare(why)) => {
                Error::io("cannot prepare a run", &io::Error::other(why))
            }
            Some(Reply::Stopped) => {
                Error::new(ErrorKind::Io, "a signal stopped a run's supervisor")
            }
            _ => Error::new(ErrorKind::Io, format!("a run's supervisor ended with {status}")),
        })
    }

    /// Closes both pipes, which tells it to stop any work and end.
    pub(crate) fn hang_up(&mut self) {
        drop((self.0.stdin.take(), self.0.stdout.take()));
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        self.hang_up();
        let _ = self.0.wait();
    }
}

fn fault(error: io::Error) -> Error {
    Error::io("cannot supervise a run", &error)
}

/// Keeps the `last` reply of a supervisor, until it is done with the job or the user interrupts.
fn converse(supervisor: &mut Child, job: &Job, last: &mut Option<Reply>) -> io::Result<()> {
    let pipes = supervisor.stdin.as_mut().zip(supervisor.stdout.as_mut());
    let (lifeline, pipe) = pipes.ok_or(io::ErrorKind::NotConnected)?;
    lifeline.write_all((serde_json::to_string(job)? + "\n").as_bytes())?;
    let (mut buffer, mut line) = ([0; 1 << 14], Vec::new());
    while !interrupt::interrupted() && matches!(last, None | Some(Reply::Started(_))) {
        if let Ok(1..) = poll(&mut [PollFd::new(pipe, PollFlags::IN)], Some(&TICK)) {
            let count @ 1.. = pipe.read(&mut buffer)? else { break };
            for piece in buffer[..count].split_inclusive(|&byte| byte == b'\n') {
                line.extend_from_slice(piece);
                if line.ends_with(b"\n") {
                    *last = Some(serde_json::from_slice(&std::mem::take(&mut line))?);
                }
            }
        }
    }
    Ok(())
}
