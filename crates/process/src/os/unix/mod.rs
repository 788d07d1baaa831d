//! Unix. What Linux does better than the rest is in `linux.rs`, and its stand-in is `other.rs`.

mod capture;
mod client;
#[cfg_attr(
    not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))),
    path = "unconfined.rs"
)]
mod confine;
pub mod folders;
#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "other.rs")]
mod kernel;
mod launch;
mod process_tree;
mod signals;
mod supervisor;
mod watch;

pub(crate) use std::os::unix::fs::symlink;
use std::path::Path;

use boxes_core::Error;
pub(crate) use client::Supervisor;
pub(crate) use confine::can_confine;
pub use kernel::{free_memory_bytes, this_program};
use rustix::{
    event::{PollFd, PollFlags, poll},
    process::{Resource, Rlimit, getrlimit, setrlimit},
};
pub(crate) use signals::stop_signals;
pub(crate) use supervisor::main as supervise;

/// The limits on memory that `ulimit -v` and `ulimit -d` set.
const MEMORY_CAPS: [Resource; 2] = [Resource::As, Resource::Data];

/// Fails on a system that cannot run a job.
pub fn require_support() -> Result<(), Error> {
    Ok(())
}

/// Raises any soft limit on the memory of this process and its children, since a job has a limit of its own.
pub fn raise_soft_memory_limits() {
    for resource in MEMORY_CAPS {
        let maximum = getrlimit(resource).maximum;
        let _ = setrlimit(resource, Rlimit { current: maximum, maximum });
    }
}

/// The bytes that are free on the disk of this folder, if the system says.
pub fn free_disk_bytes(folder: &Path) -> Option<u64> {
    let disk = rustix::fs::statvfs(folder).ok()?;
    Some(disk.f_bavail.saturating_mul(disk.f_frsize))
}

/// Waits until nobody can read standard output any more. Returns `false` if the system cannot tell.
pub(crate) fn wait_until_output_closes() -> bool {
    let stdout = std::io::stdout();
    // With no event to wait for, macOS never reports a closed pipe. This event never comes on a pipe.
    let mut watched = [PollFd::new(&stdout, PollFlags::RDBAND)];
    while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
    watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}

/// The hard limit on the stack, if there is one.
pub(crate) fn largest_stack() -> Option<u64> {
    getrlimit(Resource::Stack).maximum
}

/// How many processes and threads the user may have, if that is so few that parallel jobs can use them up.
pub fn process_cap() -> Option<u64> {
    getrlimit(Resource::Nproc).current.filter(|&most| most < 1_000)
}

/// The hard limit on the memory that a process may reserve, if there is one.
pub fn memory_cap_bytes() -> Option<u64> {
    MEMORY_CAPS.into_iter().filter_map(|resource| getrlimit(resource).maximum).min()
}

#[cfg(test)]
mod tests {
    #[test]
    fn some_memory_is_free() {
        assert!((64 << 20..1 << 50).contains(&super::free_memory_bytes().unwrap()));
    }
}
