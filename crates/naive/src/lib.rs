//! The solvers for subtasks 1 to 3 of IOI 2015 "Boxes with Souvenirs".
//!
//! | Solver | Subtask | Needs | Time |
//! |---|---|---|---|
//! | [`OneByOne`] | 1 | K = 1 | O(N) |
//! | [`OneTrip`] | 2 | K ≥ N | O(N) |
//! | [`Naive`] | 3 | N ≤ 16 | O(3^N) |
//!
//! Each one's module derives its method.

pub mod one_by_one;
pub mod one_trip;
pub mod partitions;

use boxes_core::{Error, Solver};
pub use one_by_one::OneByOne;
pub use one_trip::OneTrip;
pub use partitions::Naive;

/// The fewest seconds to serve `n` teams at `positions`, `k` at a time, in a hall of `l` sections,
/// by trying every partition of the teams into trips.
///
/// # Errors
///
/// Unless 1 ≤ `n` ≤ 16, `k` ≥ 1, 1 ≤ `l` < 2^31, and `positions` holds `n` sections below `l` in
/// non-decreasing order.
///
/// # Complexity
///
/// O(3^N) time and O(2^N) memory.
///
/// # Example
///
/// ```
/// assert_eq!(boxes_naive::delivery(3, 2, 8, &[1, 2, 5])?, 10);
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> Result<u64, Error> {
    Naive.delivery(n, k, l, positions)
}
