//! Testing for IOI 2015 "Boxes with Souvenirs".
//!
//! - [`generate`] makes inputs from a seed and a shape.
//! - [`stress`] cross-checks solvers on many inputs.
//! - [`shrink_until`] makes a failing input small.
//!
//! This crate knows no particular solver. It is handed `&dyn Solver`s, so a test can hand it a
//! wrong one. It starts no process.
//!
//! This crate is internal: its public items may change in any release.

mod answer;
pub mod generate;
mod shrink;
pub mod stress;

pub use answer::{agreed_answer, timed_answer};
pub use shrink::{is_printable, shrink_until};
