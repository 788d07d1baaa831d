//! Watches a running program: its output, what it uses, and its end.

use std::{
    fs::File,
    io::{self, Read, Seek},
    os::{
        fd::{AsFd, BorrowedFd},
        unix::net::UnixStream,
    },
    process::Child,
    time::{Duration, Instant},
};

use rustix::{
    event::{PollFd, PollFlags, poll},
    process::{Pid, WaitId, WaitIdOptions, waitid},
};

use super::{capture::Capture, process_tree};
use crate::{Job, OUTPUT_LIMIT, Role, interrupt};

/// Enough for a line of debugging about each of a few million teams.
const STDERR_LIMIT: u64 = 128 << 20;
const STDERR_HEAD: u64 = 16 << 10;
/// A compiler's first error may follow a great many warnings.
const COMPILER_HEAD: u64 = 32 << 20;
/// How often memory and CPU time are measured. Each time reads all of `/proc`, which a short run is
/// spared.
const TICK: Duration = Duration::from_millis(100);
/// The system counts CPU time in steps of this.
const CPU_STEP: Duration = Duration::from_millis(10);

/// Why the watch on a program ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// It exited, or broke a limit that its own figures show.
    Done,
    WallClock,
    Interrupted,
}

pub(super) struct Watch {
    pub(super) stdout: Capture,
    pub(super) stderr: Capture,
    /// Its standard input, whose offset this process shares.
    input: Option<File>,
    /// The most CPU time that it was seen to have had.
    pub(super) cpu_time: Duration,
    /// Its CPU time when it was last seen to be reading, and how far it had come.
    pub(super) reading_time: Duration,
    share_seen: f64,
}

impl Watch {
    pub(super) fn new(job: &Job, child: &mut Child, input: Option<File>) -> Self {
        let head = if matches!(job.role, Role::Compiler) { COMPILER_HEAD } else { STDERR_HEAD };
        let (stdout, stderr) = (
            Capture::new(child.stdout.take(), OUTPUT_LIMIT),
            Capture::new(child.stderr.take(), head),
        );
        let (cpu_time, reading_time, share_seen) = Default::default();
        Self { stdout, stderr, input, cpu_time, reading_time, share_seen }
    }

    /// Waits until the program exits or must be stopped. A byte on `exits` says that some child has
    /// exited. The program is left to be reaped.
    pub(super) fn until_stop(
        &mut self,
        job: &Job,
        program: Pid,
        start: Instant,
        mut exits: &UnixStream,
    ) -> Stop {
        let (mut buffer, mut next_look) = ([0; 1 << 16], self.next_look(job, Duration::ZERO));
        loop {
            let wait = next_look.saturating_sub(start.elapsed());
            let [child_exited, caller_gone] =
                self.read_output([exits.as_fd(), io::stdin().as_fd()], wait, &mut buffer);
            if caller_gone || interrupt::interrupted() {
                return Stop::Interrupted;
            } else if self.is_flooded()
                || child_exited && exits.read(&mut buffer).is_ok() && has_exited(program)
            {
                return Stop::Done;
            } else if start.elapsed() >= next_look {
                if let Some(stop) = self.look(job, start.elapsed()) {
                    return stop;
                }
                next_look = self.next_look(job, start.elapsed());
            }
        }
    }

    /// Reads what is left of the output. It waits only briefly for the streams to close: outside
    /// Linux, a process that left its group may hold them open.
    pub(super) fn drain(&mut self) {
        let (mut buffer, start) = ([0; 1 << 16], Instant::now());
        while (self.stdout.stream.is_some() || self.stderr.stream.is_some())
            && !self.is_flooded()
            && let Some(wait) = Duration::from_secs(1).checked_sub(start.elapsed())
        {
            self.read_output([], wait, &mut buffer);
        }
    }

    pub(super) fn is_flooded(&self) -> bool {
        self.stdout.total > OUTPUT_LIMIT || self.stderr.total > STDERR_LIMIT
    }

    /// How much of its input it has read, from 0 to 1.
    pub(super) fn share_read(&self) -> f64 {
        let share = |mut file: &File| {
            Some(file.stream_position().ok()? as f64 / file.metadata().ok()?.len().max(1) as f64)
        };
        self.input.as_ref().and_then(share).unwrap_or(0.0)
    }

    /// Waits for output or for any of `others`, reads the output, and returns which others are ready.
    fn read_output<const N: usize>(
        &mut self,
        others: [BorrowedFd<'_>; N],
        wait: Duration,
        buffer: &mut [u8],
    ) -> [bool; N] {
        let streams = [&self.stdout, &self.stderr]
            .into_iter()
            .flat_map(|capture| &capture.stream)
            .map(AsFd::as_fd);
        let mut files: Vec<PollFd<'_>> = others
            .into_iter()
            .chain(streams)
            .map(|file| PollFd::from_borrowed_fd(file, PollFlags::IN))
            .collect();
        // A signal ends the wait with nothing ready.
        let _ = poll(&mut files, wait.try_into().ok().as_ref());
        let ready: Vec<bool> = files.iter().map(|file| !file.revents().is_empty()).collect();
        let open = [&mut self.stdout, &mut self.stderr]
            .into_iter()
            .filter(|capture| capture.stream.is_some());
        for (capture, _) in open.zip(&ready[N..]).filter(|&(_, &is_ready)| is_ready) {
            capture.read(buffer);
        }
        std::array::from_fn(|index| ready[index])
    }

    /// When to measure next: after a tick, or as soon as a limit on time could be broken.
    fn next_look(&self, job: &Job, now: Duration) -> Duration {
        let cpu_left = job.cpu_limit().map(|limit| limit.saturating_sub(self.cpu_time) + CPU_STEP);
        now + job
            .wall_limit()
            .checked_sub(now)
            .into_iter()
            .chain(cpu_left)
            .fold(TICK, Duration::min)
    }

    fn look(&mut self, job: &Job, now: Duration) -> Option<Stop> {
        let (usage, share_read) = (process_tree::usage(), self.share_read());
        if share_read > self.share_seen {
            (self.share_seen, self.reading_time) = (share_read, self.cpu_time);
        }
        self.cpu_time = self.cpu_time.max(usage.cpu_time);
        if usage.memory_bytes > job.limits.memory_bytes
            || job.cpu_limit().is_some_and(|limit| self.cpu_time > limit)
        {
            return Some(Stop::Done);
        }
        // On a busy machine, the time spent queueing for a core is not the program's doing.
        let overtime = now.checked_sub(job.wall_limit())?;
        (matches!(job.role, Role::Program) || overtime >= process_tree::time_in_queue())
            .then_some(Stop::WallClock)
    }
}

fn has_exited(program: Pid) -> bool {
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT | WaitIdOptions::NOHANG;
    !matches!(waitid(WaitId::Pid(program), options), Ok(None))
}

impl Job {
    pub(super) fn cpu_limit(&self) -> Option<Duration> {
        matches!(self.role, Role::Solution { .. }).then_some(self.limits.time)
    }

    fn wall_limit(&self) -> Duration {
        let cap = |limit: Duration| limit.saturating_mul(2).saturating_add(Duration::from_secs(1));
        self.cpu_limit().map_or(self.limits.time, cap)
    }
}
