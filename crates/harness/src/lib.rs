//! Testing for IOI 2015 "Boxes with Souvenirs".
//!
//! - [`generate`] makes inputs from a seed and a shape.
//! - [`stress`] cross-checks solvers on many inputs.
//! - [`judge`] scores programs by subtask, and [`process`] runs them under limits.
//! - [`folder`] finds the inputs and answers in a folder of tests.
//! - [`shrink()`] makes a failing input small.
//!
//! This crate knows no particular solver. It is handed `&dyn Solver`s, so a test can hand it a
//! wrong one.

mod answer;
pub mod folder;
pub mod generate;
pub mod judge;
pub mod process;
mod shrink;
pub mod stress;

pub use answer::{agreed_answer, timed_answer};
pub use boxes_process::catch_interrupts;
use boxes_process::excerpt;
#[doc(hidden)]
pub use boxes_process::{catching_interrupts, interrupt, interrupt_when_output_closes};
pub use shrink::{is_printable, shrink};
