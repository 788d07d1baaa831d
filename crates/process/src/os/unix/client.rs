//! The caller's side of a run: one line of JSON to a supervisor, and a line for each [`Reply`] back.

use std::{
    env,
    io::{self, Read, Write},
    os::unix::process::CommandExt,
    process::{Child, Command, ExitStatus, Stdio},
    sync::{Mutex, MutexGuard, PoisonError},
};

use boxes_core::{Error, ErrorKind};
use rustix::{
    event::{PollFd, PollFlags, Timespec, poll},
    process::{Pid, Signal, kill_process_group},
};

use super::{signals, supervisor::Reply, this_program};
use crate::{Job, Run, interrupt, job::SUPERVISE};

/// How often to look for Ctrl-C.
const TICK: Timespec = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };
/// A supervisor that has held more output than this is not used again: its memory would count as
/// the next program's.
const MOST_OUTPUT_KEPT: usize = 64 << 10;

static IDLE: Mutex<Idle> = Mutex::new(Idle { supervisors: Vec::new(), keepers: 0 });

struct Idle {
    supervisors: Vec<Child>,
    keepers: usize,
}

/// While one of these lives, a supervisor serves job after job. Starting one costs more than a
/// whole run on a tiny input does.
pub struct KeepSupervisors(());

impl KeepSupervisors {
    /// Keeps them from now on.
    pub fn start() -> Self {
        idle().keepers += 1;
        Self(())
    }
}

impl Drop for KeepSupervisors {
    fn drop(&mut self) {
        let mut idle = idle();
        idle.keepers -= 1;
        idle.supervisors.drain(..).for_each(|supervisor| drop(dismiss(supervisor)));
    }
}

fn idle() -> MutexGuard<'static, Idle> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn run(job: &Job, cannot_start: impl FnOnce(&io::Error) -> Error) -> Result<Run, Error> {
    interrupt::check()?;
    let fault = |error: io::Error| Error::io("cannot supervise a run", &error);
    let kept = idle().supervisors.pop();
    let mut supervisor = kept.map_or_else(start_supervisor, Ok).map_err(fault)?;
    let mut last = None;
    let heard = converse(&mut supervisor, job, &mut last);
    let status = match (&last, idle()) {
        (Some(Reply::Finished(run)), mut idle)
            if idle.keepers > 0 && run.stdout.len() + run.stderr.len() <= MOST_OUTPUT_KEPT =>
        {
            idle.supervisors.push(supervisor);
            Ok(ExitStatus::default())
        }
        (_, idle) => {
            drop(idle);
            dismiss(supervisor)
        }
    };
    // A supervisor that was killed has left the program's children behind.
    if let Some(Reply::Started(id)) = last
        && let Some(group) = Pid::from_raw(id)
    {
        let _ = kill_process_group(group, Signal::KILL);
    }
    interrupt::check()?;
    let status = heard.and(status).map_err(fault)?;
    match last {
        Some(Reply::Finished(run)) => Ok(run),
        Some(Reply::CannotStart(code)) => Err(cannot_start(&io::Error::from_raw_os_error(code))),
        Some(Reply::Stopped) => {
            Err(Error::new(ErrorKind::Io, "a signal stopped a run's supervisor"))
        }
        _ => Err(Error::new(ErrorKind::Io, format!("a run's supervisor ended with {status}"))),
    }
}

fn start_supervisor() -> io::Result<Child> {
    signals::keep_exit_statuses()?;
    let mut command = Command::new(this_program()?);
    command.arg0(env::args_os().next().unwrap_or_default()).arg(SUPERVISE);
    // In a process group of its own, it outlives Ctrl-C for long enough to clean up.
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).process_group(0).spawn()
}

/// Closes both pipes, which tells a supervisor to stop any work and end.
fn dismiss(mut supervisor: Child) -> io::Result<ExitStatus> {
    drop((supervisor.stdin.take(), supervisor.stdout.take()));
    supervisor.wait()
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
