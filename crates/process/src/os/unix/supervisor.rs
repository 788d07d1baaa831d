//! The supervisor's side of a run: start the program, watch it, end it and report.

use std::{
    fs::File,
    io::{self, Seek, Write},
    os::unix::process::ExitStatusExt,
    process::{self, Child, ExitStatus},
    sync::mpsc::{self, Receiver, Sender},
    thread,
    time::{Duration, Instant},
};

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use serde::{Deserialize, Serialize};

use super::{capture::Capture, kernel, launch, process_tree};
use crate::{Ending, Job, OUTPUT_LIMIT, Role, Run, interrupt, scratch};

/// Enough for a line of debugging about each of a few million teams.
const STDERR_LIMIT: u64 = 128 << 20;
const STDERR_HEAD: u64 = 16 << 10;
/// A compiler's first error may follow a great many warnings.
const COMPILER_HEAD: u64 = 32 << 20;
/// Unbuffered output is too slow to reach the limits in time. A program that has written this
/// much when its time is up is taken to be writing without end.
const STILL_WRITING: u64 = 256 << 10;
/// How often memory and CPU time are measured. Each time reads all of `/proc`, which a short run is
/// spared.
const TICK: Duration = Duration::from_millis(100);

/// What the supervisor tells its caller.
#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// The program runs, and leads the process group with this id.
    Started(i32),
    /// With the system's error number.
    CannotStart(i32),
    /// A signal, or the caller's going, cut the run short.
    Stopped,
    Finished(Run),
}

enum Event {
    Exited(Instant),
    Flooded,
    CallerGone,
}

/// Why the watch on a program ended.
#[derive(PartialEq, Eq)]
enum Stop {
    /// It exited, or broke a limit that its own figures show.
    Done,
    WallClock,
    Interrupted,
}

/// What has been seen of a program while it ran.
#[derive(Default)]
struct Seen {
    /// Its standard input, whose offset this process shares.
    input: Option<File>,
    cpu_time: Duration,
    share_read: f64,
    reading_time: Duration,
}

impl Seen {
    fn share_read(&self) -> f64 {
        let share = |mut file: &File| {
            Some(file.stream_position().ok()? as f64 / file.metadata().ok()?.len().max(1) as f64)
        };
        self.input.as_ref().and_then(share).unwrap_or(0.0)
    }

    fn update(&mut self, cpu_time: Duration) {
        let share_read = self.share_read();
        if share_read > self.share_read {
            (self.share_read, self.reading_time) = (share_read, self.cpu_time);
        }
        self.cpu_time = self.cpu_time.max(cpu_time);
    }
}

pub(crate) fn main() -> ! {
    kernel::become_supervisor();
    // If this fails, a signal ends the supervisor as SIGKILL would.
    let _ = interrupt::catch_interrupts();
    let mut line = String::new();
    let job =
        io::stdin().read_line(&mut line).and_then(|_| Ok(serde_json::from_str::<Job>(&line)?));
    let replied = job.and_then(|job| {
        let reply = supervise(&job)?;
        if let (Reply::Stopped, Some(folder)) = (&reply, &job.folder) {
            // The caller may not be there to do it.
            scratch::remove(folder.as_ref());
        }
        tell(&reply)
    });
    process::exit(if replied.is_ok() { 0 } else { 2 })
}

fn tell(reply: &Reply) -> io::Result<()> {
    io::stdout().write_all((serde_json::to_string(reply)? + "\n").as_bytes())
}

fn supervise(job: &Job) -> io::Result<Reply> {
    let start = Instant::now();
    let spawn = |input: Option<File>| Ok((launch::command(job, input.as_ref())?.spawn()?, input));
    let (mut child, input) = match job.input.as_ref().map(File::open).transpose().and_then(spawn) {
        Ok(started) => started,
        Err(error) => return Ok(Reply::CannotStart(error.raw_os_error().unwrap_or(libc::EINVAL))),
    };
    let group = Pid::from_child(&child);
    // A caller that is gone is noticed below.
    let _ = tell(&Reply::Started(group.as_raw_nonzero().get()));
    let (events, inbox) = mpsc::channel();
    let flooded = |events: Sender<Event>| move || drop(events.send(Event::Flooded));
    let head = if matches!(job.role, Role::Compiler) { COMPILER_HEAD } else { STDERR_HEAD };
    let stdout =
        Capture::start(child.stdout.take(), OUTPUT_LIMIT, OUTPUT_LIMIT, flooded(events.clone()));
    let stderr = Capture::start(child.stderr.take(), head, STDERR_LIMIT, flooded(events.clone()));
    listen(&child, events);

    let mut seen = Seen { input, ..Seen::default() };
    let (stop, end) = watch(&inbox, start, job, &mut seen);
    // The program is not yet reaped, so its id cannot have passed to another group.
    let _ = kill_process_group(group, Signal::KILL);
    let _ = child.kill();
    let status = child.wait()?;
    process_tree::end_all();
    // A signal to a whole session may reach the program first, and must not pass for its crash.
    if stop == Stop::Interrupted || interrupt::interrupted() {
        return Ok(Reply::Stopped);
    }

    let (stdout, stderr, usage) = (stdout.finish(), stderr.finish(), process_tree::final_usage());
    // The system keeps no account of a child whose parent ignores SIGCHLD.
    let cpu_time = usage.cpu_time.max(seen.cpu_time);
    let too_slow = job.cpu_limit().is_some_and(|limit| cpu_time > limit);
    let late = too_slow || stop == Stop::WallClock;
    let ending = if stdout.total > OUTPUT_LIMIT
        || stderr.total > STDERR_LIMIT
        || late && stdout.total.max(stderr.total) > STILL_WRITING
        || status.signal() == Some(libc::SIGXFSZ)
    {
        Ending::OutputLimit
    } else if usage.memory_bytes > job.limits.memory_bytes {
        Ending::MemoryLimit
    } else if too_slow {
        Ending::CpuLimit
    } else if late {
        Ending::WallLimit
    } else if status.success() {
        Ending::Success
    } else {
        Ending::Failure { how: describe(status), bad_access: is_bad_access(status) }
    };
    let (elapsed, memory_bytes) = (end - start, usage.memory_bytes);
    let (stdout, stderr) = (stdout.into_bytes(), stderr.into_bytes());
    let (share_read, reading_time) = (seen.share_read(), seen.reading_time);
    Ok(Reply::Finished(Run {
        elapsed,
        cpu_time,
        memory_bytes,
        ending,
        stdout,
        share_read,
        reading_time,
        stderr,
    }))
}

/// Reports when the program exits, and when the caller closes this process's standard input.
fn listen(child: &Child, events: Sender<Event>) {
    let (id, exits) = (Pid::from_child(child), events.clone());
    thread::spawn(move || {
        let exited = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        let _ = rustix::io::retry_on_intr(|| waitid(WaitId::Pid(id), exited));
        exits.send(Event::Exited(Instant::now()))
    });
    thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        events.send(Event::CallerGone)
    });
}

/// Waits until the program exits or must be stopped. Returns why, and when.
fn watch(inbox: &Receiver<Event>, start: Instant, job: &Job, seen: &mut Seen) -> (Stop, Instant) {
    let stop = loop {
        let left = job.wall_limit().checked_sub(start.elapsed());
        // The system counts CPU time in steps of 10 ms.
        let cpu_left = job.cpu_limit().map(|limit| limit.saturating_sub(seen.cpu_time) + TICK / 10);
        match inbox.recv_timeout(left.into_iter().chain(cpu_left).fold(TICK, Duration::min)) {
            Ok(Event::Exited(moment)) => return (Stop::Done, moment),
            Ok(Event::Flooded) => break Stop::Done,
            Ok(Event::CallerGone) => break Stop::Interrupted,
            Err(_) if interrupt::interrupted() => break Stop::Interrupted,
            Err(_) => {}
        }
        let usage = process_tree::usage();
        seen.update(usage.cpu_time);
        if usage.memory_bytes > job.limits.memory_bytes
            || job.cpu_limit().is_some_and(|limit| seen.cpu_time > limit)
        {
            break Stop::Done;
        }
        // On a busy machine, the time spent queueing for a core is not the program's doing.
        if let Some(overtime) = start.elapsed().checked_sub(job.wall_limit())
            && (matches!(job.role, Role::Program) || overtime >= process_tree::time_in_queue())
        {
            break Stop::WallClock;
        }
    };
    (stop, Instant::now())
}

/// A full stack shows in this way. A shell passes its child's signal on as a status above 128.
fn is_bad_access(status: ExitStatus) -> bool {
    let signal = status.signal().or(status.code().map(|code| code - 128));
    matches!(signal, Some(libc::SIGSEGV | libc::SIGBUS))
}

fn describe(status: ExitStatus) -> String {
    let Some(signal) = status.signal() else {
        return format!("exit status {}", status.code().unwrap_or_default());
    };
    let meaning = match signal {
        libc::SIGSEGV => " (SIGSEGV: a bad memory access or a full stack)",
        libc::SIGABRT => " (SIGABRT: a failed assertion or an uncaught exception)",
        libc::SIGFPE => " (SIGFPE: a division by zero)",
        libc::SIGBUS => " (SIGBUS: a bad memory access)",
        libc::SIGILL => " (SIGILL: undefined behaviour, such as a missing return)",
        libc::SIGKILL => " (SIGKILL)",
        _ => "",
    };
    format!("signal {signal}{meaning}")
}

impl Job {
    fn cpu_limit(&self) -> Option<Duration> {
        matches!(self.role, Role::Solution { .. }).then_some(self.limits.time)
    }

    fn wall_limit(&self) -> Duration {
        let cap = |limit: Duration| limit.saturating_mul(2).saturating_add(Duration::from_secs(1));
        self.cpu_limit().map_or(self.limits.time, cap)
    }
}
