//! What stands in for `linux.rs` on macOS and every other Unix.

use std::{io, path::PathBuf};

pub(super) const NO_CORE_DUMP: u64 = 0;
pub(super) const MEMORY_UNIT: u64 = if cfg!(target_vendor = "apple") { 1 } else { 1_024 };

/// The path of this very executable.
pub fn this_program() -> io::Result<PathBuf> {
    std::env::current_exe()
}

pub(super) fn become_supervisor() {}

pub(super) fn die_with_parent() {}
