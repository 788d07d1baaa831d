//! Testing for IOI 2015 "Boxes with Souvenirs".
//!
//! - [`generate`] makes inputs from a seed and a shape.
//! - [`stress`] cross-checks solvers on many inputs.
//! - [`judge`] scores programs by subtask, and [`process`] runs them under limits.
//! - [`shrink()`] makes a failing input small.
//!
//! This crate knows no particular solver. It is handed `&dyn Solver`s, so a test can hand it a
//! wrong one.

pub mod generate;
mod interrupt;
pub mod judge;
pub mod process;
mod shrink;
pub mod stress;

use boxes_core::{Cpu, Error, ErrorKind, Instance, Seconds, Solver};
pub use interrupt::catch_interrupts;
pub use shrink::shrink;

/// The answer that two or more of `solvers` give, and none contradicts.
///
/// # Errors
///
/// [`ErrorKind::Disagreement`] if they differ or fewer than two accept the input; or a solver's
/// own error.
pub fn agreed_answer(solvers: &[&dyn Solver], instance: &Instance<'_>) -> Result<Seconds, Error> {
    let accepting = solvers.iter().filter(|solver| solver.accepts(instance.header()));
    let answers = accepting.map(|solver| solver.solve(instance, Cpu::detect()));
    match answers.collect::<Result<Vec<_>, _>>()?.as_slice() {
        [first, rest @ ..] if !rest.is_empty() && rest.iter().all(|other| other == first) => {
            Ok(*first)
        }
        answers => {
            let header = instance.header();
            let cause =
                format!("the input `{header}` has no agreed answer: solvers gave {answers:?}");
            Err(Error::new(ErrorKind::Disagreement, cause))
        }
    }
}
