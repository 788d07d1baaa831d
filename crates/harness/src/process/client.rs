//! The caller's side of a run: one line of JSON to the supervisor, and JSON back.

use std::{
    env,
    io::{self, Read, Write},
    os::unix::process::CommandExt,
    process::{Child, Command, Stdio},
};

use boxes_core::{Error, ErrorKind};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::{Job, Run, SUPERVISE};
use crate::interrupt;

/// How often to look for Ctrl-C.
const TICK: Timespec = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };

pub(super) fn run(job: &Job) -> Result<Run, Error> {
    interrupt::check()?;
    let reply = start_supervisor().and_then(|mut supervisor| {
        let reply = converse(&mut supervisor, job);
        // Both pipes are closed by now, which tells a supervisor that is still at work to stop.
        supervisor.wait()?;
        reply
    });
    interrupt::check()?;
    reply
        .map_err(|error| Error::new(ErrorKind::Io, format!("cannot supervise a run: {error}")))?
        .map_err(|cause| Error::new(ErrorKind::Io, cause))
}

fn start_supervisor() -> io::Result<Child> {
    // In a process group of its own, it outlives Ctrl-C for long enough to clean up.
    let mut command = Command::new(env::current_exe()?);
    command.arg(SUPERVISE).stdin(Stdio::piped()).stdout(Stdio::piped()).process_group(0).spawn()
}

fn converse(supervisor: &mut Child, job: &Job) -> io::Result<Result<Run, String>> {
    let pipes = supervisor.stdin.take().zip(supervisor.stdout.take());
    let (mut lifeline, mut replies) = pipes.ok_or(io::ErrorKind::NotConnected)?;
    lifeline.write_all((serde_json::to_string(job)? + "\n").as_bytes())?;
    while !matches!(poll(&mut [PollFd::new(&replies, PollFlags::IN)], Some(&TICK)), Ok(1..)) {
        if interrupt::interrupted() {
            return Err(io::ErrorKind::Interrupted.into());
        }
    }
    let mut reply = Vec::new();
    replies.read_to_end(&mut reply)?;
    Ok(serde_json::from_slice(&reply)?)
}
