//! Runs a program under limits, and leaves no process behind. This needs Unix, and is no sandbox.

pub use boxes_process::{Job, Limits, Run, require_support, supervise_if_asked, this_program};
