//! The caller's side of a run: one line of JSON to the supervisor, and a line for each [`Reply`]
//! back.

use std::{
    env,
    io::{self, Read, Write},
    os::unix::process::CommandExt,
    process::{Child, Command, Stdio},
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

pub(crate) fn run(job: &Job, cannot_start: impl FnOnce(&io::Error) -> Error) -> Result<Run, Error> {
    interrupt::check()?;
    let mut replies = Vec::new();
    let status = start_supervisor().and_then(|mut supervisor| {
        let heard = converse(&mut supervisor, job, &mut replies);
        // Both pipes are closed by now, which tells a supervisor that is still at work to stop.
        let status = supervisor.wait()?;
        heard.map(|()| status)
    });
    let replies = serde_json::Deserializer::from_slice(&replies).into_iter().map_while(Result::ok);
    let last = replies.last();
    // A supervisor that was killed has left the program's children behind.
    if let Some(Reply::Started(id)) = last
        && let Some(group) = Pid::from_raw(id)
    {
        let _ = kill_process_group(group, Signal::KILL);
    }
    interrupt::check()?;
    let status = status.map_err(|error| Error::io("cannot supervise a run", &error))?;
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

/// Collects what the supervisor says, until it is done or the user interrupts.
fn converse(supervisor: &mut Child, job: &Job, replies: &mut Vec<u8>) -> io::Result<()> {
    let pipes = supervisor.stdin.take().zip(supervisor.stdout.take());
    let (mut lifeline, mut pipe) = pipes.ok_or(io::ErrorKind::NotConnected)?;
    lifeline.write_all((serde_json::to_string(job)? + "\n").as_bytes())?;
    let mut buffer = [0; 1 << 14];
    while !interrupt::interrupted() {
        if let Ok(1..) = poll(&mut [PollFd::new(&pipe, PollFlags::IN)], Some(&TICK)) {
            match pipe.read(&mut buffer)? {
                0 => break,
                count => replies.extend_from_slice(&buffer[..count]),
            }
        }
    }
    Ok(())
}
