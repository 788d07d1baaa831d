//! What stands in for `linux.rs` on macOS and every other Unix.

use std::{io, os::fd::OwnedFd, path::PathBuf};

pub(super) const NO_CORE_DUMP: u64 = 0;
pub(super) const MEMORY_UNIT: u64 = if cfg!(target_vendor = "apple") { 1 } else { 1_024 };

/// The path of this very executable.
pub fn this_program() -> io::Result<PathBuf> {
    std::env::current_exe()
}

pub(super) fn become_supervisor() {}

/// macOS drops what is unread when a terminal closes.
pub(super) fn terminal() -> Option<(OwnedFd, OwnedFd)> {
    None
}

pub(super) fn die_with_parent() {}

/// The bytes of memory that are taken to be free: half of all there is.
#[allow(unsafe_code)]
pub fn free_memory_bytes() -> Option<u64> {
    // SAFETY: `sysconf` takes no pointer. The test `some_memory_is_free` checks the figure.
    let pages = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) };
    Some(u64::try_from(pages).ok()? * rustix::param::page_size() as u64 / 2)
}
