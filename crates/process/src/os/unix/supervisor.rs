//! The supervisor's side: for each job, start the program, watch it, end it and report.

use std::{
    fs::File,
    io::{self, Write},
    os::unix::{net::UnixStream, process::ExitStatusExt},
    process::{self, ExitStatus},
    time::Instant,
};

use rustix::process::{Pid, Signal, kill_process_group};
use serde::{Deserialize, Serialize};

use super::{
    confine::OpenPaths,
    kernel, launch, process_tree,
    watch::{Stop, Watch},
};
use crate::{Ending, Job, Run, interrupt, os::remove_folder};

/// Unbuffered output is too slow to reach the limits in time. A program that has written this
/// much when its time is up is taken to be writing without end.
const STILL_WRITING: u64 = 256 << 10;

/// The usual signals of a crash: number, name and meaning.
const SIGNALS: [(i32, &str, &str); 6] = [
    (libc::SIGSEGV, "SIGSEGV", ": a bad memory access or a full stack"),
    (libc::SIGABRT, "SIGABRT", ": a failed assertion or an uncaught exception"),
    (libc::SIGFPE, "SIGFPE", ": a division by zero"),
    (libc::SIGBUS, "SIGBUS", ": a bad memory access"),
    (libc::SIGILL, "SIGILL", ": undefined behaviour, such as a missing return"),
    (libc::SIGKILL, "SIGKILL", ""),
];

/// What the supervisor tells its caller.
#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// The program runs, and leads the process group with this id.
    Started(i32),
    /// With the system's error number.
    CannotStart(i32),
    /// With the words for what is wrong, such as a path that cannot be given its rule.
    CannotPrepare(String),
    /// A signal, or the caller's going, cut the run short.
    Stopped,
    Finished(Run),
}

pub(crate) fn main() -> ! {
    kernel::become_supervisor();
    let _catching = crate::os::catch_interrupts();
    process::exit(if serve().is_ok() { 0 } else { 2 })
}

/// Takes a job from each line of standard input, until that closes or a job is cut short.
fn serve() -> io::Result<()> {
    let (exits, announcer) = UnixStream::pair()?;
    signal_hook::low_level::pipe::register(libc::SIGCHLD, announcer)?;
    let mut open = OpenPaths::default();
    for line in io::stdin().lines() {
        let job: Job = serde_json::from_str(&line?)?;
        let reply = supervise(&job, &exits, &mut open)?;
        if let Reply::Stopped = reply {
            // The caller may not be there to do it.
            job.folder.iter().for_each(|folder| remove_folder(folder.as_ref()));
            return tell(&reply);
        }
        tell(&reply)?;
    }
    Ok(())
}

fn tell(reply: &Reply) -> io::Result<()> {
    io::stdout().write_all((serde_json::to_string(reply)? + "\n").as_bytes())
}

fn supervise(job: &Job, exits: &UnixStream, open: &mut OpenPaths) -> io::Result<Reply> {
    let start = Instant::now();
    let spawn = |input: Option<File>| Ok((launch::spawn(job, input.as_ref(), open)?, input));
    let (mut child, input) = match job.input.as_ref().map(File::open).transpose().and_then(spawn) {
        Ok(started) => started,
        Err(error) => {
            let other = || Reply::CannotPrepare(error.to_string());
            return Ok(error.raw_os_error().map_or_else(other, Reply::CannotStart));
        }
    };
    let program = Pid::from_child(&child);
    // A caller that is gone is noticed by the watch.
    let _ = tell(&Reply::Started(program.as_raw_nonzero().get()));
    let mut watch = Watch::new(job, &mut child, input);
    let stop = watch.until_stop(job, program, start, exits);
    let elapsed = start.elapsed();

    // The program is not yet reaped, so its id cannot have passed to another group.
    let _ = kill_process_group(program, Signal::KILL);
    let _ = child.kill();
    let (status, usage) = process_tree::end_all(program)?;
    // A signal to a whole session may reach the program first, and must not pass for its crash.
    if stop == Stop::Interrupted || interrupt::interrupted() {
        return Ok(Reply::Stopped);
    }
    watch.drain();

    // The system keeps no account of a child whose parent ignores SIGCHLD.
    let (cpu_time, memory_bytes) = (usage.cpu_time.max(watch.cpu_time), usage.memory_bytes);
    let too_slow = job.cpu_limit().is_some_and(|limit| cpu_time > limit);
    let late = too_slow || stop == Stop::WallClock;
    let ending = if watch.is_flooded()
        || late && watch.stdout.total.max(watch.stderr.total) > STILL_WRITING
        || status.signal() == Some(libc::SIGXFSZ)
    {
        Ending::OutputLimit
    } else if memory_bytes > job.limits.memory_bytes {
        Ending::MemoryLimit
    } else if too_slow {
        Ending::CpuLimit
    } else if late {
        Ending::WallLimit
    } else if status.success() {
        Ending::Success
    } else {
        failure(status)
    };
    let (share_read, reading_time) = (watch.share_read(), watch.reading_time);
    let flooded_stderr = watch.stderr.total > watch.stdout.total.max(STILL_WRITING);
    let (stdout, stderr) = (watch.stdout.into_bytes(), watch.stderr.into_bytes());
    Ok(Reply::Finished(Run {
        elapsed,
        cpu_time,
        memory_bytes,
        ending,
        stdout,
        share_read,
        reading_time,
        stderr,
        flooded_stderr,
    }))
}

fn failure(status: ExitStatus) -> Ending {
    let signal = status.signal();
    let (name, how) = match (signal, SIGNALS.iter().find(|known| Some(known.0) == signal)) {
        (_, Some((number, name, meaning))) => {
            (name.to_string(), format!("signal {number} ({name}{meaning})"))
        }
        (Some(number), None) => (format!("signal {number}"), format!("signal {number}")),
        (None, None) => {
            let words = format!("exit status {}", status.code().unwrap_or_default());
            (words.clone(), words)
        }
    };
    // A shell passes its child's signal on as a status above 128.
    let passed_on = signal.or(status.code().map(|code| code - 128));
    let bad_access = matches!(passed_on, Some(libc::SIGSEGV | libc::SIGBUS));
    Ending::Failure { how, bad_access, signal, name }
}
