//! The list of solvers for IOI 2015 "Boxes with Souvenirs". The `boxes` command takes its flags,
//! help, comparisons and judging from it, and so does the stress test.
//!
//! This crate is internal: its public items may change in any release.
//!
//! ```
//! for solver in boxes_cli::solvers() {
//!     assert_eq!(solver.delivery(1, 1, 8, &[5])?, 6, "{}", solver.name());
//! }
//! # Ok::<(), boxes_core::Error>(())
//! ```

pub mod console;
pub mod explain;
pub mod parse;
mod with;

pub use with::With;

use boxes_core::{Solver, Subtask};
pub use boxes_dp_linear::plan;
use boxes_dp_linear::{DpLinear, DpRolling, DpTables};
use boxes_dp_nk::DpNk;
use boxes_naive::{Naive, OneByOne, OneTrip};

/// Every solver, from the simplest to the fastest, with the subtasks that `--subtask` chooses it for.
/// The first match wins, so each subtask is listed once.
const SOLVERS: &[(&dyn Solver, &[u8])] = &[
    (&OneByOne, &[1]),
    (&OneTrip, &[2]),
    (&Naive, &[3]),
    (&DpNk, &[4, 5]),
    (&DpTables, &[]),
    (&DpLinear, &[6]),
];

/// The solver to use when nothing chooses another. It accepts every input.
pub const DEFAULT_SOLVER: &dyn Solver = &DpLinear;

/// The solvers that must agree on the answer to each of the judge's tests.
pub const REFERENCE_SOLVERS: &[&dyn Solver] = &[&DpLinear, &DpRolling];

/// Every solver, from the simplest to the fastest.
pub fn solvers() -> impl Iterator<Item = &'static dyn Solver> {
    SOLVERS.iter().map(|&(solver, _)| solver)
}

/// The solver that is written to earn `subtask`.
pub fn solver_for(subtask: Subtask) -> &'static dyn Solver {
    let chosen = SOLVERS.iter().find(|(_, subtasks)| subtasks.contains(&subtask.number()));
    chosen.map_or(DEFAULT_SOLVER, |&(solver, _)| solver)
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_subtask_is_listed_once() {
        let mut listed: Vec<u8> = super::SOLVERS.iter().flat_map(|row| row.1).copied().collect();
        listed.sort_unstable();
        assert_eq!(listed, [1, 2, 3, 4, 5, 6]);
    }
}
