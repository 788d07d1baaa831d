//! Runs one program under limits, in a sandbox, and leaves no process behind. This needs Unix.
//!
//! This crate is internal: its public items may change in any release.
//!
//! Each run goes through a *supervisor*: a copy of the calling executable, which starts the
//! program, watches it and reports back. That extra process buys three things:
//!
//! - The peak memory is the program's own. A child inherits its parent's peak, and the caller may
//!   be holding a 99 MB input.
//! - On Linux the supervisor adopts the program's orphans, so it can end every one of them.
//! - If the caller dies in any way, the supervisor's standard input closes, and it ends the run.
//!
//! If the supervisor itself is killed, Linux kills the program with it, and the caller kills the
//! program's group. Whatever outlives all that has a limit on CPU time.

#![allow(clippy::missing_errors_doc, reason = "every error here is a fault of the machine")]

pub mod excerpt;
pub mod interrupt;
mod job;
mod os;
mod sandbox;
pub mod scratch;
mod supervisors;

pub use job::{Ending, Job, LARGEST_FILE, Limits, OUTPUT_LIMIT, Role, Run};
pub use os::{
    Catching, catch_interrupts, folders, free_disk_bytes, free_memory_bytes,
    interrupt_when_output_closes, memory_cap_bytes, process_cap, raise_soft_memory_limits,
    require_support, this_program,
};
pub use sandbox::{Access, Sandbox};
pub use supervisors::{Supervisors, supervise_if_asked};
