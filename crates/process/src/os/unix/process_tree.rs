//! The processes below the supervisor: what they use, and their end.
//!
//! Linux lists them all in `/proc`. Elsewhere the list is empty, so only the program's process
//! group is ended, and its memory and CPU time are known only afterwards.

use std::{
    fs, io, mem::MaybeUninit, os::unix::process::ExitStatusExt, process::ExitStatus, thread,
    time::Duration,
};

use rustix::process::{Pid, Signal, getpid, kill_process};

use super::kernel::MEMORY_UNIT;

struct Process {
    id: Pid,
    parent: Option<Pid>,
    resident_pages: u64,
    /// The CPU time of its threads, and of the children that it has reaped.
    clock_ticks: u64,
}

/// What the processes use.
pub(super) struct Usage {
    /// That of all of them together.
    pub(super) cpu_time: Duration,
    /// The resident memory of the largest.
    pub(super) memory_bytes: u64,
}

/// What the processes below this one use now.
pub(super) fn usage() -> Usage {
    let processes = descendants();
    let pages = processes.iter().map(|process| process.resident_pages).max().unwrap_or(0);
    let ticks: u64 = processes.iter().map(|process| process.clock_ticks).sum();
    Usage {
        cpu_time: Duration::from_millis(1_000 * ticks / rustix::param::clock_ticks_per_second()),
        memory_bytes: pages * rustix::param::page_size() as u64,
    }
}

/// The longest that any thread below this process has been ready to run, with no core to run on.
pub(super) fn time_in_queue() -> Duration {
    let threads = descendants().into_iter().flat_map(|process| {
        fs::read_dir(format!("/proc/{}/task", process.id.as_raw_nonzero())).into_iter().flatten()
    });
    let nanoseconds = threads.flatten().filter_map(|thread| {
        fs::read_to_string(thread.path().join("schedstat")).ok()?.split(' ').nth(1)?.parse().ok()
    });
    Duration::from_nanos(nanoseconds.max().unwrap_or(0))
}

/// Reaps `program`, which has ended or been killed, and then kills and reaps whatever is still
/// below this process. Returns the program's status, and what they all used.
pub(super) fn end_all(program: Pid) -> io::Result<(ExitStatus, Usage)> {
    let mut usage = Usage { cpu_time: Duration::ZERO, memory_bytes: 0 };
    let status = loop {
        match reap(program.as_raw_nonzero().get(), 0, &mut usage) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            reaped => break reaped?.unwrap_or_default(),
        }
    };
    // Reaping fails once no child is left. The bound is for a child that may not be signalled.
    let mut rounds = 0..2_000;
    while let Ok(reaped) = reap(-1, libc::WNOHANG, &mut usage) {
        if reaped.is_none() {
            let Some(_) = rounds.next() else { break };
            for process in descendants() {
                let _ = kill_process(process.id, Signal::KILL);
            }
            thread::sleep(Duration::from_millis(1));
        }
    }
    Ok((status, usage))
}

/// Reaps a child, if one has ended, and adds what it used to `total`, with its memory at its peak.
#[allow(unsafe_code)]
fn reap(
    id: libc::pid_t,
    options: libc::c_int,
    total: &mut Usage,
) -> io::Result<Option<ExitStatus>> {
    let (mut status, mut usage) = (0, MaybeUninit::<libc::rusage>::zeroed());
    // SAFETY: the pointers are to a whole `int` and a whole `rusage`. That is a struct of integers,
    // so it is valid both as zeros and as `wait4` fills it. The judge's tests
    // `memory_is_the_solutions_own` and `the_limit_is_on_cpu_time` check the figures.
    let (reaped, usage) =
        unsafe { (libc::wait4(id, &mut status, options, usage.as_mut_ptr()), usage.assume_init()) };
    if reaped < 0 {
        return Err(io::Error::last_os_error());
    }
    let duration = |time: libc::timeval| {
        Duration::from_secs(time.tv_sec as u64) + Duration::from_micros(time.tv_usec as u64)
    };
    total.cpu_time += duration(usage.ru_utime) + duration(usage.ru_stime);
    total.memory_bytes =
        total.memory_bytes.max(u64::try_from(usage.ru_maxrss).unwrap_or(0) * MEMORY_UNIT);
    Ok((reaped > 0).then(|| ExitStatus::from_raw(status)))
}

fn descendants() -> Vec<Process> {
    let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
    let mut others: Vec<Process> = entries.filter_map(|entry| describe(&entry)).collect();
    let (mut found, mut parents) = (Vec::new(), vec![getpid()]);
    while let Some(parent) = parents.pop() {
        for child in others.extract_if(.., |process| process.parent == Some(parent)) {
            parents.push(child.id);
            found.push(child);
        }
    }
    found
}

fn describe(entry: &fs::DirEntry) -> Option<Process> {
    let id = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
    let stat = fs::read(entry.path().join("stat")).ok()?;
    // The fields that follow the name, which is in brackets and may hold anything.
    let fields = str::from_utf8(stat.rsplit(|&byte| byte == b')').next()?).ok()?;
    let mut fields = fields.split_whitespace();
    let parent = Pid::from_raw(fields.nth(1)?.parse().ok()?);
    let clock_ticks = fields.by_ref().skip(9).take(4).flat_map(str::parse::<u64>).sum();
    Some(Process { id, parent, clock_ticks, resident_pages: fields.nth(6)?.parse().ok()? })
}
