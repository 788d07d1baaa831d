//! The processes below the supervisor: their memory, and their end.
//!
//! Linux lists them all in `/proc`. Elsewhere the list is empty, so only the program's process
//! group is ended, and its memory is known only afterwards.

use std::{fs, mem::MaybeUninit, thread, time::Duration};

use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, wait};

struct Process {
    id: Pid,
    parent: Option<Pid>,
    resident_pages: u64,
}

/// Makes orphans below this process its children, where the system can.
pub(super) fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_child_subreaper(Some(getpid()));
}

/// The resident memory, now, of the largest process below this one.
pub(super) fn largest_resident_bytes() -> u64 {
    let pages = descendants().iter().map(|process| process.resident_pages).max();
    pages.unwrap_or(0) * rustix::param::page_size() as u64
}

/// Kills and reaps whatever is still below this process.
pub(super) fn end_all() {
    // `wait` fails once no child is left. The bound is for a child that may not be signalled.
    for _ in 0..2_000 {
        loop {
            match wait(WaitOptions::NOHANG) {
                Ok(Some(_)) => {}
                Ok(None) => break,
                Err(_) => return,
            }
        }
        for process in descendants() {
            let _ = kill_process(process.id, Signal::KILL);
        }
        thread::sleep(Duration::from_millis(1));
    }
}

/// The peak resident memory of the largest process that has been reaped.
#[allow(unsafe_code)]
pub(super) fn peak_resident_bytes() -> u64 {
    let mut usage = MaybeUninit::<libc::rusage>::zeroed();
    // SAFETY: the pointer is to a whole `rusage`. That is a struct of integers, so it is valid
    // both as zeros and as `getrusage` fills it. The judge's test
    // `memory_is_the_solutions_own` checks the figure.
    let usage = unsafe {
        libc::getrusage(libc::RUSAGE_CHILDREN, usage.as_mut_ptr());
        usage.assume_init()
    };
    let unit = if cfg!(target_vendor = "apple") { 1 } else { 1_024 };
    u64::try_from(usage.ru_maxrss).unwrap_or(0) * unit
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
    Some(Process { id, parent, resident_pages: fields.nth(19)?.parse().ok()? })
}
