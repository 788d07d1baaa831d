//! The supervisor's side of a run: start the program, watch it, end it and report.

use std::{
    fs::File,
    io::{self, Write},
    os::unix::process::{CommandExt, ExitStatusExt},
    process::{self, Child, Command, ExitStatus, Stdio},
    sync::mpsc::{self, Receiver, Sender},
    thread,
    time::{Duration, Instant},
};

use boxes_core::Error;
use rustix::process::{
    Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, getrlimit, kill_process_group, setrlimit,
    waitid,
};

use super::{Ending, Job, Limits, OUTPUT_LIMIT, Run, capture::Capture, family};

/// Enough for a line of debugging about each of a few million teams.
const STDERR_LIMIT: u64 = 128 << 20;
const STDERR_HEAD: u64 = 16 << 10;
/// Unbuffered output is too slow to reach the limits in time. A program that has written this
/// much when its time is up is taken to be writing without end.
const STILL_WRITING: u64 = 256 << 10;
const LARGEST_FILE: u64 = 128 << 20;
/// How often memory is measured.
const TICK: Duration = Duration::from_millis(25);

enum Event {
    Exited(Instant),
    Flooded,
    CallerGone,
}

pub(super) fn main() -> ! {
    let mut line = String::new();
    let job =
        io::stdin().read_line(&mut line).and_then(|_| Ok(serde_json::from_str::<Job>(&line)?));
    let replied = job.and_then(|job| {
        let program = job.command.first().cloned().unwrap_or_default();
        let outcome = supervise(&job).map_err(|error| {
            Error::io(format_args!("cannot run {}", program.display()), &error).to_string()
        });
        let mut out = io::stdout();
        out.write_all(&serde_json::to_vec(&outcome)?).and_then(|()| out.flush())
    });
    process::exit(if replied.is_ok() { 0 } else { 2 })
}

fn supervise(job: &Job) -> io::Result<Run> {
    family::adopt_orphans();
    let mut command = command(job)?;
    let start = Instant::now();
    let mut child = command.spawn()?;
    let (events, inbox) = mpsc::channel();
    let flooded = |events: Sender<Event>| move || drop(events.send(Event::Flooded));
    let stdout =
        Capture::start(child.stdout.take(), OUTPUT_LIMIT, OUTPUT_LIMIT, flooded(events.clone()));
    let stderr =
        Capture::start(child.stderr.take(), STDERR_HEAD, STDERR_LIMIT, flooded(events.clone()));
    listen(&child, events);

    let elapsed = watch(&inbox, start, job.limits) - start;
    // The program is not yet reaped, so its id cannot have passed to another group.
    let _ = kill_process_group(Pid::from_child(&child), Signal::KILL);
    let _ = child.kill();
    let status = child.wait()?;
    family::end_all();

    let (stdout, stderr) = (stdout.finish(), stderr.finish());
    let (memory_bytes, late) = (family::peak_resident_bytes(), elapsed >= job.limits.time);
    let ending = if stdout.total > OUTPUT_LIMIT
        || stderr.total > STDERR_LIMIT
        || late && stdout.total.max(stderr.total) > STILL_WRITING
        || status.signal() == Some(libc::SIGXFSZ)
    {
        Ending::OutputLimit
    } else if memory_bytes > job.limits.memory_bytes {
        Ending::MemoryLimit
    } else if late {
        Ending::TimeLimit
    } else if status.success() {
        Ending::Success
    } else {
        Ending::Failure(describe(status))
    };
    let (stdout, stderr_head, stderr_tail) = (stdout.head, stderr.head, stderr.tail);
    Ok(Run { elapsed, memory_bytes, ending, stdout, stderr_head, stderr_tail })
}

fn command(job: &Job) -> io::Result<Command> {
    let (program, arguments) = job.command.split_first().ok_or(io::ErrorKind::InvalidInput)?;
    let stdin = job.input.as_ref().map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from);
    let mut command = Command::new(program);
    command.args(arguments).stdin(stdin).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.process_group(0).envs(job.scratch.iter().map(|scratch| ("TMPDIR", scratch)));
    if let Some(folder) = &job.folder {
        command.current_dir(folder);
    }
    if !job.is_compiler {
        restrict(&mut command, job.limits);
    }
    Ok(command)
}

/// The address space is left unlimited: a limit on it turns `MLE` into a crash, and stops the
/// sanitisers from starting.
#[allow(unsafe_code)]
fn restrict(command: &mut Command, limits: Limits) {
    let wanted = [
        (Resource::Stack, limits.stack_bytes()),
        (Resource::Fsize, LARGEST_FILE),
        (Resource::Core, 0),
    ];
    let apply = move || {
        for (resource, value) in wanted {
            // If the system refuses, the run goes on with the limit that it has.
            let _ = setrlimit(resource, Rlimit { current: Some(value), ..getrlimit(resource) });
        }
        Ok(())
    };
    // SAFETY: between fork and exec, `apply` makes only the getrlimit and setrlimit system calls.
    // It neither allocates nor locks. The judge's test `the_stack_is_as_large_as_the_memory_limit`
    // checks its effect.
    unsafe { command.pre_exec(apply) };
}

/// Reports when the program exits, and when the caller closes this process's standard input.
fn listen(child: &Child, events: Sender<Event>) {
    let (id, exits) = (Pid::from_child(child), events.clone());
    thread::spawn(move || {
        let _ = waitid(WaitId::Pid(id), WaitIdOptions::EXITED | WaitIdOptions::NOWAIT);
        exits.send(Event::Exited(Instant::now()))
    });
    thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        events.send(Event::CallerGone)
    });
}

/// Waits until the program exits or must be stopped, and returns that moment.
fn watch(inbox: &Receiver<Event>, start: Instant, limits: Limits) -> Instant {
    while let Some(left) = limits.time.checked_sub(start.elapsed()) {
        match inbox.recv_timeout(left.min(TICK)) {
            Ok(Event::Exited(moment)) => return moment,
            Ok(Event::Flooded | Event::CallerGone) => break,
            Err(_) if family::largest_resident_bytes() > limits.memory_bytes => break,
            Err(_) => {}
        }
    }
    Instant::now()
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
